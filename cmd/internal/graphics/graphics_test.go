package graphics

import (
	"bytes"
	"encoding/base64"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi/sixel"

	"olstelnet/scope"
	"olstelnet/scope/tube"
)

// A rig is a tube of 1000x600 pixels, full of text.
type rig struct {
	scope    *scope.Scope
	phosphor tube.Phosphor
	tube     *tube.Tube
	now      time.Time
	out      []byte
}

var place = Place{Origin: image.Pt(1, 2), Cell: image.Pt(10, 20)}

func newRig() *rig {
	r := &rig{scope: scope.New(scope.Size{Cols: 100, Rows: 30}, scope.Overprint), now: time.Unix(1, 0)}
	r.scope.Print(bytes.Repeat([]byte("THE QUICK BROWN FOX JUMPS OVER 13 LAZY DOGS. "), 62))
	r.tube = tube.New(r.scope.Size(), image.Pt(1000, 600))
	return r
}

func (r *rig) frame(e Encoder, whole bool) []byte {
	r.now = r.now.Add(time.Second)
	look := r.phosphor.Look(r.scope, r.now)
	if whole { // a change of flood has every pixel painted again
		look.Flood = int(r.now.Unix() % 2)
	}
	r.out = e.Append(r.out[:0], r.tube.Image(), r.tube.Draw(look), place)
	return r.out
}

var (
	placed     = regexp.MustCompile(`\x1b\[(\d+);(\d+)H((?:\x1b[P_][^\x1b]*\x1b\\)+)`)
	repeat     = regexp.MustCompile(`!\d+.`)
	kittyChunk = regexp.MustCompile(`;([^\x1b]*)`)
)

// show is a terminal: it decodes what it is sent on to screen.
func show(t *testing.T, screen *image.RGBA, sent []byte) {
	for _, m := range placed.FindAllStringSubmatch(string(sent), -1) {
		var img image.Image
		var err error
		if _, data, isSixel := strings.Cut(m[3], "P0;1q"); isSixel {
			// That decoder loses the sixels that follow a repeat, so repeats are written out for it.
			data = repeat.ReplaceAllStringFunc(data, func(run string) string {
				n, _ := strconv.Atoi(run[1 : len(run)-1])
				return strings.Repeat(run[len(run)-1:], n)
			})
			img, err = new(sixel.Decoder).Decode(strings.NewReader(strings.TrimSuffix(data, "\x1b\\")))
		} else {
			for _, chunk := range kittyChunk.FindAllStringSubmatch(m[3], -1) {
				data += chunk[1]
			}
			img, err = png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(strings.TrimPrefix(data, m[3]))))
		}
		if err != nil {
			t.Fatal(err)
		}
		row, _ := strconv.Atoi(m[1])
		col, _ := strconv.Atoi(m[2])
		at := image.Pt((col-1-place.Origin.X)*place.Cell.X, (row-1-place.Origin.Y)*place.Cell.Y)
		draw.Draw(screen, img.Bounds().Add(at), img, image.Point{}, draw.Over)
	}
}

func TestWhatIsSentIsThePicture(t *testing.T) {
	for _, tt := range []struct {
		Encoder
		slack int // sixels have fewer shades
	}{{new(Sixel), 32}, {new(Kitty), 0}} {
		r := newRig()
		screen := image.NewRGBA(r.tube.Image().Rect)
		show(t, screen, r.frame(tt, false))
		for _, letter := range "WM#@ 8&" {
			r.scope.Strike(letter)
			sent := r.frame(tt, false)
			if show(t, screen, sent); len(sent) > 4096 {
				t.Errorf("%T: one character took %d bytes", tt.Encoder, len(sent))
			}
		}
		for i, shade := range r.tube.Image().Pix {
			got, want := screen.RGBAAt(i%1000, i/1000), r.tube.Image().Palette[shade].(color.RGBA)
			if d := int(got.G) - int(want.G); max(d, -d) > tt.slack || got.A != 255 {
				t.Fatalf("%T: pixel %d,%d is %v, want %v", tt.Encoder, i%1000, i/1000, got, want)
			}
		}
	}
}

func BenchmarkTube(b *testing.B) {
	for _, whole := range []bool{false, true} {
		for name, e := range map[string]Encoder{"sixel": new(Sixel), "kitty": new(Kitty)} {
			b.Run(map[bool]string{false: "character/", true: "frame/"}[whole]+name, func(b *testing.B) {
				r, most := newRig(), 0
				r.frame(e, false)
				for b.Loop() {
					col, _ := r.scope.Beam()
					if col > 90 { // along one full line, again and again
						r.scope.Return()
						r.frame(e, false)
					}
					r.scope.Strike(rune('A' + col%26))
					most = max(most, len(r.frame(e, whole)))
				}
				b.ReportMetric(float64(most), "max-bytes")
			})
		}
	}
}
