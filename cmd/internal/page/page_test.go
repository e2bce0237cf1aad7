package page

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"flag"
	"maps"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"go.uber.org/goleak"
	"pgregory.net/rapid"

	"olstelnet/cmd/internal/seat"
	"olstelnet/keyboard"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
	"olstelnet/ols/hosts"
	"olstelnet/scope"
	"olstelnet/scope/tube"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1971")
	goleak.VerifyTestMain(m)
}

// A reader is a page that keeps the latest of each part.
type reader struct {
	*Viewer
	t      *testing.T
	words  Words
	panel  Panel
	tube   Tube
	roll   string
	struck []Cap
	files  []File
}

func sit(t *testing.T) *reader {
	t.Parallel()
	set := hosts.New(hosts.Config{})
	t.Cleanup(set.Close)
	s := New(Config{Console: ols.Config{Network: arpanet.New(arpanet.Config{Hosts: set.BySite()})}})
	ran := make(chan error)
	go func() { ran <- s.Run(t.Context()) }()
	t.Cleanup(func() {
		if err := <-ran; err != nil {
			t.Error(err)
		}
	})
	v, _ := s.Attach()
	return &reader{Viewer: v, t: t}
}

func (r *reader) do(inputs ...Input) *reader {
	for _, in := range inputs {
		if err := r.Do(in); err != nil {
			r.t.Fatal(err)
		}
	}
	return r
}

// keys takes a browser's names for keys, and text in which each character is one.
func (r *reader) keys(keys ...string) *reader {
	for _, key := range keys {
		if namedKeys()[key] != seat.Other {
			r.do(Input{Do: Press, Key: key})
			continue
		}
		for _, char := range key {
			r.do(Input{Do: Press, Key: string(char)})
		}
	}
	return r
}

func (r *reader) until(done func() bool) *reader {
	r.t.Helper()
	ctx, cancel := context.WithTimeout(r.t.Context(), 20*time.Second)
	defer cancel()
	for !done() {
		u, err := r.Next(ctx)
		if err != nil {
			r.t.Fatalf("%v\n%s\n%+v %+v", err, r.roll, r.words, r.words.Line)
		}
		r.words, r.panel, r.tube = *cmp.Or(u.Words, &r.words), *cmp.Or(u.Panel, &r.panel), *cmp.Or(u.Tube, &r.tube)
		r.struck, r.files = append(r.struck, u.Struck...), append(r.files, u.Files...)
		if u.Roll != nil && u.Roll.Anew {
			r.roll = u.Roll.Text
		} else if u.Roll != nil {
			r.roll = r.roll[:strings.LastIndexByte(r.roll, '\n')+1] + u.Roll.Text
		}
	}
	return r
}

func (r *reader) sees(text string) *reader {
	r.t.Helper()
	return r.until(func() bool { return strings.Contains(r.roll+r.words.Notice, text) })
}

func (r *reader) hasLine(before, after string) *reader {
	r.t.Helper()
	return r.until(func() bool { l := r.words.Line; return l != nil && l.Before == before && l.After == after })
}

func TestTypingNamesKeysWhereItWouldDoNothing(t *testing.T) {
	r := sit(t).keys("ix", "Backspace", " lgg", "ArrowLeft", "ArrowLeft", "Delete", "o").hasLine("i lo", "g")
	r.keys("Home", "ArrowLeft", "i").hasLine("i", "i log").keys("Enter", "5", "Enter", "1", "Enter").sees("BBN-TENEX")
	r.keys("login ada", "Enter").sees("(PASSWORD)").keys("Command", `"qz`).hasLine("***", "")
	r.keys(`"`, "Enter", "z", "Enter").sees("INCORRECT")
	if slices.Contains(r.struck, 'z') || !slices.Contains(r.struck, 'd') {
		t.Errorf("the caps that flashed are %c", r.struck)
	}
}

func TestCapsTypeIntoTheCommandLine(t *testing.T) {
	r := sit(t).do(Input{Do: Click, Key: "Command"})
	for _, k := range []keyboard.Key{keyboard.LevelII, keyboard.Log, '6', '5', keyboard.Back, 0xFF} {
		r.do(Input{Do: Strike, Cap: k})
	}
	r.hasLine("ii log 6", "").do(Input{Do: Strike, Cap: keyboard.Return}).sees("SITE NO. = 6")
}

func TestMenusByKeyAndByClick(t *testing.T) {
	r := sit(t).keys("F7", "End", "Home", "ArrowDown")
	r.until(func() bool { return r.panel.Kind == "sites" && r.panel.Chosen == 1 })
	r.do(Input{Do: Choose, Row: 3, Key: "Enter"}).sees("BBN-TENEX")
	r.keys("PageUp", "/").sees("@/")
}

func TestADemoLeavesTheSeatAsItWas(t *testing.T) {
	r := sit(t).keys("ii log", "Enter", "6", "Enter", "1", "Enter").sees("Multics")
	r.do(Input{Do: Demo, Text: "../tour"}).sees("no demo").do(Input{Do: Demo, Text: "output-36"})
	for r.keys("ArrowRight"); !strings.Contains(r.roll, "CODE = 36"); r.keys("ArrowRight") {
		caption := r.words.Hint
		r.until(func() bool {
			return r.words.Hint != caption && r.words.Demo != "" || strings.Contains(r.roll, "CODE = 36")
		})
	}
	r.do(Input{Do: Demo}).sees("Multics").keys("enter guest cnet", "Enter").sees("print welcome")
	if strings.Contains(r.roll, "CODE = 36") || r.words.Demo != "" {
		t.Errorf("the demo %q is left:\n%s", r.words.Demo, r.roll)
	}
}

func TestWhatAPageAsksForIsBounded(t *testing.T) {
	r := sit(t).do(Input{Do: Resize, Cols: 1 << 30, Rows: 1 << 30}, Input{Do: Save, Text: "listing"}).sees("printed nothing")
	r.do(slices.Repeat([]Input{{Do: Save, Text: "roll"}}, 5)...).sees("still on their way")
	if r.tube.Cols != 100 || r.tube.Rows != 50 || len(r.files) != 4 {
		t.Errorf("the scope is %dx%d, and %d files came", r.tube.Cols, r.tube.Rows, len(r.files))
	}
}

func TestAListingAndARollHold1MiB(t *testing.T) {
	st := newStation(Config{}, ols.Config{Network: arpanet.New(arpanet.Config{})}, nil, nil)
	defer st.close(t.Context())
	text := bytes.Repeat([]byte(strings.Repeat("X", 99)+"\n"), 20_000)
	st.desk.Roll.Add(text)
	n, err := st.listing.Write(text)
	if _, kept := st.desk.Roll.Tail(0); n != 1<<20 || err == nil || len(kept) > 1<<20 || len(kept) < 900_000 {
		t.Errorf("the listing took %d (%v), and the roll %d", n, err, len(kept))
	}
	if _, _, _ = st.listing.open(); len(st.listing.text) > 0 {
		t.Error("a full listing does not start again")
	}
}

func TestAnIdleSeatDoesNothing(t *testing.T) {
	r := sit(t).sees("FILE LOADED")
	w := r.s.Watch()
	for len(r.s.own.Wake()) > 0 {
		runtime.Gosched()
	}
	_ = r.s.call(func() {
		timer := time.NewTimer(time.Hour)
		if busy := r.s.advance(time.Now(), timer); busy || timer.Stop() {
			t.Error("it has work, or a timer")
		}
	})
	first, _ := w.Look()
	if tube, standing := w.Look(); first == nil || tube != nil || standing != nil {
		t.Errorf("the teacher is sent %+v, then %+v", first, tube)
	}
}

func TestAnyInputsAreSafe(t *testing.T) {
	r := sit(t)
	verbs := []Verb{Press, Press, Press, Strike, Strike, Point, Click, Paste, Choose, Toggle, Resize, Demo, Save, Name, "other"}
	keys := append(slices.Sorted(maps.Keys(namedKeys())), "", "a", " ", "é", "]", "\xff", "Dead")
	rapid.Check(t, func(t *rapid.T) {
		for range 30 {
			number := func() int { return rapid.IntRange(-3, 300).Draw(t, "") }
			r.do(Input{
				Do: rapid.SampledFrom(verbs).Draw(t, ""), Key: rapid.SampledFrom(keys).Draw(t, ""), Ctrl: number() > 200, Cap: keyboard.Key(rapid.Byte().Draw(t, "")),
				Text: rapid.SampledFrom([]string{"", "roll", "routing", "quit", "é\n"}).Draw(t, ""), Row: number(), Cols: number(), Rows: number(),
				Fault: &Fault{Cause: rapid.SampledFrom([]arpanet.Cause{arpanet.Cut, arpanet.IMPDown, "x"}).Draw(t, ""), IMP: arpanet.IMP(number())},
			})
			if err := r.call(func() { r.update() }); err != nil {
				t.Fatal(err)
			}
		}
	})
}

// A mirror is the tube as a page keeps it.
type mirror struct {
	marks  map[[2]int][]string
	places map[[2]int]bool
}

func (m *mirror) take(t *Tube) {
	if t == nil {
		return
	} else if t.Anew {
		*m = mirror{map[[2]int][]string{}, map[[2]int]bool{}}
	}
	for _, marks := range t.Marks {
		if m.marks[[2]int{marks.Row, int(marks.Age)}] = marks.Layers; len(marks.Layers) == 0 {
			delete(m.marks, [2]int{marks.Row, int(marks.Age)})
		}
	}
	for _, c := range t.Curves {
		for place, rest := 0, c.Places; len(rest) > 0; {
			gap, n := binary.Uvarint(rest)
			place, rest = place+int(gap), rest[n:]
			m.places[[2]int{int(c.Pen), place}] = true
		}
	}
}

func TestTheTubeAsItTravels(t *testing.T) {
	s := scope.New(scope.Size{Cols: 16, Rows: 4}, scope.Overprint)
	var sent tubeCopy
	look := func() *Tube { return sent.update(new(tube.Phosphor).Look(s, time.Time{})) }
	write(s, "AB\r_\n\rOLD\n\r Z")
	s.Draw(scope.Curve{Pen: scope.Dots, Points: []scope.Point{{X: 0, Y: 0}, {X: 4095, Y: 4095}}})
	var m mirror
	m.take(look())
	want := mirror{map[[2]int][]string{{2, 0}: {" Z"}, {2, 2}: {"AB", "_"}, {3, 1}: {"OLD"}}, map[[2]int]bool{{1, 0}: true, {1, 2048*2048 - 1}: true}}
	if !reflect.DeepEqual(m, want) || look() != nil {
		t.Errorf("the page has %v", m)
	}
	s.Draw(scope.Curve{Pen: scope.Dots, Points: []scope.Point{{X: 4, Y: 0}}})
	if got := look(); got.Marks != nil || !slices.Equal(got.Curves[0].Places, []byte{2}) {
		t.Errorf("one more dot is %+v", got)
	}
	if s.Erase(); !look().Erased {
		t.Error("an erase is not told")
	}
}

func write(s *scope.Scope, text string) {
	for _, r := range text {
		switch r {
		case '\n':
			s.LineDown()
		case '\r':
			s.Return()
		default:
			s.Strike(r)
		}
	}
}

func TestChangesAddUpToTheWhole(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := scope.New(scope.Size{Cols: 16, Rows: 5}, scope.Overprint)
		var sent tubeCopy
		var m, whole mirror
		for range 12 {
			switch n := rapid.IntRange(0, 9).Draw(t, ""); n {
			case 0:
				s.Erase()
			case 1:
				s.Resize(scope.Size{Cols: rapid.IntRange(16, 20).Draw(t, ""), Rows: 5})
			case 2, 3:
				s.Draw(scope.Curve{Pen: scope.Pen(n - 1), Points: []scope.Point{{X: rapid.Float64Range(0, 4095).Draw(t, "")}}})
			default:
				write(s, rapid.StringOf(rapid.RuneFrom([]rune("AB¬ \r\n"))).Draw(t, ""))
			}
			m.take(sent.update(new(tube.Phosphor).Look(s, time.Time{})))
		}
		if whole.take(new(tubeCopy).update(new(tube.Phosphor).Look(s, time.Time{}))); !reflect.DeepEqual(m, whole) {
			t.Fatalf("the page has %v, not %v", m, whole)
		}
	})
}
