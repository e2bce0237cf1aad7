package tube

import (
	"bytes"
	"flag"
	"fmt"
	"image"
	"image/png"
	"math/rand/v2"
	"os"
	"slices"
	"testing"
	"time"

	"olstelnet/scope"
)

var update = flag.Bool("update", false, "write the golden images again")

func TestFontAgainstGoldenImages(t *testing.T) {
	s := scope.New(scope.Size{Cols: 25, Rows: 8}, scope.Overprint)
	s.Signal(scope.BEL)
	s.Print([]byte("OLD PAGE"))
	for range 6 {
		s.LineDown()
	}
	s.Return()
	s.Print([]byte("NEW TEXT "))
	for _, r := range scope.Glyphs() {
		s.Strike(r)
	}
	small := New(s.Size(), image.Pt(25*10, 8*20))
	small.Draw(new(Phosphor).Look(s, time.Time{}))
	for name, got := range map[string]*image.Paletted{"large": Picture(s), "small": small.Image()} {
		file := "../../testdata/tube/font-" + name + ".png"
		if *update {
			var data bytes.Buffer
			if err := png.Encode(&data, got); err != nil || os.WriteFile(file, data.Bytes(), 0o644) != nil {
				t.Fatal("cannot write", file)
			}
		}
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		want, err := png.Decode(bytes.NewReader(data))
		// A shade of slack allows for processors that round otherwise.
		if err != nil || !slices.EqualFunc(got.Pix, want.(*image.Paletted).Pix, func(a, b uint8) bool { return max(a, b)-min(a, b) <= 1 }) {
			t.Errorf("%s differs (%v); if that is meant, run with -update and look at it", file, err)
		}
	}
}

func TestEveryGlyphHasItsOwnShape(t *testing.T) {
	p := newPen(image.Pt(20, 28))
	seen := map[string]rune{}
	for _, r := range scope.Glyphs() {
		mask := p.mask(r)
		if other, twice := seen[string(mask)]; twice || slices.Max(mask) < 250 {
			t.Errorf("%q is blank, or the same as %q", r, other)
		}
		seen[string(mask)] = r
	}
}

func TestChangedPartsAreAllThatChanged(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 971))
	s := scope.New(scope.Size{Cols: 16, Rows: 5}, scope.Overprint)
	pixels, now := image.Pt(170, 103), time.Unix(1, 0)
	var phosphor Phosphor
	kept, copied := New(s.Size(), pixels), image.NewPaletted(image.Rectangle{Max: pixels}, nil)
	for step := range 150 {
		[]func(){s.LineDown, s.StrikeCue, s.Return, func() { s.Print([]byte("W_#j")) }, func() { s.Strike('@') }}[random.IntN(5)]()
		if step == 100 {
			s.Erase()
		}
		phosphor.Ghosts = AllGhosts()[step/20%3]
		now = now.Add(70 * time.Millisecond)
		frame := phosphor.Look(s, now)
		for _, r := range kept.Draw(frame) {
			for y := r.Min.Y; y < r.Max.Y; y++ {
				copy(copied.Pix[y*pixels.X:][r.Min.X:r.Max.X], kept.Image().Pix[y*pixels.X+r.Min.X:])
			}
		}
		fresh := New(s.Size(), pixels)
		fresh.pen = kept.pen
		if fresh.Draw(frame); !bytes.Equal(copied.Pix, fresh.Image().Pix) {
			t.Fatalf("step %d: the patched picture differs from one drawn whole", step)
		}
	}
}

func TestFlashesSettle(t *testing.T) {
	for _, tt := range []struct {
		name   string
		calm   bool
		act    func(*scope.Scope)
		frames int
		lasts  time.Duration
	}{
		{"writing", false, func(s *scope.Scope) { s.Strike('A') }, 3, 300 * time.Millisecond},
		{"a second bell", false, func(s *scope.Scope) { s.Signal(scope.BEL) }, 3, 300 * time.Millisecond},
		{"erase", false, (*scope.Scope).Erase, 4, 500 * time.Millisecond},
		{"calm", true, func(s *scope.Scope) { s.Erase(); s.Strike('A') }, 0, 0},
	} {
		s, start := scope.New(scope.Size{Cols: 16, Rows: 4}, scope.Overprint), time.Unix(1, 0)
		s.Signal(scope.BEL)
		p := Phosphor{Calm: tt.calm}
		p.Look(s, start)
		tt.act(s)
		now, frames := start, 0
		for f := p.Look(s, now); f.Flood > 0 || slices.ContainsFunc(f.Spots, func(s Spot) bool { return s.Heat > 0 }); f = p.Look(s, now) {
			now = f.Next
			frames++
		}
		if frames != tt.frames || now.Sub(start) != tt.lasts || !p.Look(s, now).Next.IsZero() {
			t.Errorf("%s: %d frames in %v, then %v", tt.name, frames, now.Sub(start), p.Look(s, now).Next)
		}
	}
}

func ExamplePicture() {
	s := scope.New(scope.Size{Cols: 25, Rows: 18}, scope.Overprint)
	s.Print([]byte("SOCKETS PURGED"))
	fmt.Println(Picture(s).Bounds())
	// Output: (0,0)-(1080,1064)
}

func TestTheLatestScreenfulOutshinesAnyPileOfGhosts(t *testing.T) {
	size := scope.Size{Cols: 16, Rows: 5}
	worn, fresh := scope.New(size, scope.Overprint), scope.New(size, scope.Overprint)
	for _, r := range scope.Glyphs() {
		for range 16 * 3 {
			worn.Strike(r)
		}
	}
	for _, s := range []*scope.Scope{worn, fresh} {
		s.Print(fmt.Appendf(nil, "%-16s%-16s%-16s", "NEW TEXT", "", "AND MORE"))
	}
	clean := Picture(fresh).Pix
	for ghosts, want := range map[Ghosts][2]int{None: {0, 0}, Faint: {4, 8}, Full: {stored * shades / 256, shades}} {
		gain := 0
		for i, shade := range ghosts.Picture(worn).Pix {
			gain = max(gain, int(shade)-int(clean[i]))
		}
		if gain < want[0] || gain > want[1] {
			t.Errorf("%v ghosts add up to %d shades", ghosts, gain)
		}
	}
}
