package scope

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// write plays text on s as a teletype would, and returns what was not taken.
func write(s *Scope, text string) string {
	for i, r := range text {
		switch r {
		case '\r':
			s.Return()
			s.StrikeCue()
		case '\n':
			s.LineDown()
		default:
			if s.Print([]byte{byte(r)}) == 0 {
				return text[i:]
			}
		}
	}
	return ""
}

func textArea(s *Scope) string { return strings.Join(s.Lines()[StripRows:], "|") }

func TestText(t *testing.T) {
	for _, tt := range []struct {
		name             string
		full             Full
		text, want, left string
	}{
		{"upper case", Overprint, "Hello {~}", "HELLO {~}||", ""},
		{"cue", Overprint, "a\r", "A|_|", ""},
		{"a letter shows over the cue", Overprint, "a\r\nb", "A|B|", ""},
		{"LF keeps the column", Overprint, "ab\nc", "AB|  C|", ""},
		{"a space rubs nothing out", Overprint, "abc\r x", "AXC|_|", ""},
		{"long line", Overprint, "0123456789abcdefg", "0123456789ABCDEF|G|", ""},
		{"exact line", Overprint, "0123456789abcdef\r\ng", "0123456789ABCDEF|G|", ""},
		{"overprint", Overprint, "one\r\n2\r\n3\r\n4", "4NE|2|3", ""},
		{"pause", Pause, "1\r\n2\r\n3\r\n45", "1|2|3", "45"},
		{"erase waits for a mark", AutoErase, "1\r\n2\r\n3\r\n", "1|2|3", ""},
		{"erase", AutoErase, "one\r\n2\r\n3\r\n4", "4||", ""},
	} {
		s := New(Size{16, 5}, tt.full)
		if left := write(s, tt.text); textArea(s) != tt.want || left != tt.left {
			t.Errorf("%s: got %q with %q left, want %q with %q", tt.name, textArea(s), left, tt.want, tt.left)
		}
	}
}

func TestCellKeepsEveryMarkByPage(t *testing.T) {
	s := New(Size{16, 4}, Overprint)
	write(s, "a\rb\n\r\nc\ra")
	c := s.Cell(0, 2)
	bright, dim := string(slices.Collect(c.Bright.All())), string(slices.Collect(c.Dim.All()))
	if bright != "AC"+string(Cue) || dim != "B" || c.Last != 'A' || !s.Overprinting() {
		t.Errorf("bright %q, dim %q, last %q", bright, dim, c.Last)
	}
	s.Erase()
	if c := s.Cell(0, 2); c != (Cell{Last: ' '}) || s.Overprinting() {
		t.Errorf("after an erase the cell is %+v", c)
	}
}

// The scope against the plainest model of it: a list of strikes for each cell.
func TestAgainstAModel(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 6))
	s := New(Size{16, 5}, Overprint)
	type strike struct {
		r    rune
		page uint64
	}
	model := map[[2]int][]strike{}
	for step := range 3000 {
		switch act := random.IntN(60); {
		case act == 0:
			s.Erase()
			clear(model)
		case act < 12:
			s.LineDown()
		case act < 30:
			s.Return()
		default:
			r := rune("AB~ "[random.IntN(4)])
			s.Print([]byte{byte(r)})
			if at := [2]int{s.col - 1, s.row}; r != ' ' {
				model[at] = append(model[at], strike{r, s.page})
			}
		}
		for at, strikes := range model {
			var bright, ever Marks
			for _, k := range strikes {
				if ever.add(glyphOf(k.r)); k.page == s.page {
					bright.add(glyphOf(k.r))
				}
			}
			if c := s.Cell(at[0], at[1]); c.Bright != bright || c.Dim != ever.Without(bright) || c.Last != strikes[len(strikes)-1].r {
				t.Fatalf("step %d: %v is %+v after %v", step, at, c, strikes)
			}
		}
	}
}

func TestEveryGlyphIsAMarkOfItsOwn(t *testing.T) {
	s := New(Size{16, 4}, Overprint)
	for _, r := range Glyphs() {
		s.Strike(r)
		s.Back()
	}
	if got := slices.Collect(s.Cell(0, 2).Bright.All()); !slices.Equal(got, Glyphs()) {
		t.Errorf("got %q", string(got))
	}
}

func TestStripStaysBrightAndLeavesTheBeam(t *testing.T) {
	s := New(Size{25, 4}, Overprint)
	write(s, "a")
	for _, g := range []Signal{NAK, BEL, ACK, ENQ} {
		s.Signal(g)
	}
	write(s, "b\n\n")
	if got := strings.Join(s.Lines(), "|"); got != "<ENQ>   <ACK>|<BELL>  <NAK>|AB|" {
		t.Errorf("got %q", got)
	}
	before := s.Cell(1, 1)
	s.Signal(BEL)
	if !before.Bright.Has('B') || s.Cell(1, 1).Stamp == before.Stamp {
		t.Errorf("the label is dim, or a second bell left no stamp: %+v", before)
	}
}

func TestResizeLosesNoMark(t *testing.T) {
	s := New(Size{20, 6}, Overprint)
	write(s, "0123456789abcdefghij\r\n2\r\n3\r\n4")
	want := textArea(s)
	s.Resize(Size{16, 4})
	if col, row := s.Beam(); col != 1 || row != StripRows {
		t.Errorf("the beam is at %d,%d", col, row)
	}
	s.Resize(Size{20, 6})
	if got := textArea(s); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func Example() {
	s := New(Size{Cols: 25, Rows: 4}, Overprint)
	s.Signal(BEL)
	s.Print([]byte("log on*"))
	s.Return()
	s.StrikeCue()
	fmt.Println(strings.Join(s.Lines()[1:], "\n"))
	// Output:
	// <BELL>
	// LOG ON*
	// _
}

func TestMarksAgeByRowAsTheBeamComesBack(t *testing.T) {
	for _, tt := range []struct{ name, text, live, ghosts string }{
		{"one visit", "a\rb", "AB||", "||"},
		{"rows not come back to stay whole", "a\r\nb\r\nc\r\nd", "D|B|C", "A||"},
		{"a cue is not the beam", "a\r\nb\r\nc\r\nd\re", "DE|B|C", "A||"},
		{"a blank line is a visit", "a\r\nb\r\nc\r\n\r\nd", "|D|C", "A|B|"},
		{"only the last visit lives", "a\r\nb\r\nc\r\nd\r\ne\r\nf\r\ng", "G|E|F", "AD|B|C"},
		{"a long line wraps", "a\r\nb\r\nc               d", "D|B|C", "A||"},
	} {
		s := New(Size{16, 5}, Overprint)
		write(s, tt.text)
		var live, ghosts []string
		letters := func(m Marks) string { return strings.Trim(string(slices.Collect(m.All())), string(Cue)) }
		for row := StripRows; row < 5; row++ {
			live, ghosts = append(live, letters(s.Cell(0, row).Live)), append(ghosts, letters(s.Cell(0, row).Ghosts()))
		}
		if strings.Join(live, "|") != tt.live || strings.Join(ghosts, "|") != tt.ghosts {
			t.Errorf("%s: live %q, ghosts %q", tt.name, live, ghosts)
		}
	}
}

func TestAStepUpAndBackIsTheSameVisit(t *testing.T) {
	s := New(Size{16, 5}, Overprint)
	write(s, "\n\n\n\nx")
	s.LineUp()
	if write(s, "2\n"); !s.Cell(0, 3).Live.Has('X') {
		t.Error("a superscript made a ghost of its line")
	}
}

func TestACloneIsApart(t *testing.T) {
	s := New(Size{16, 4}, Overprint)
	write(s, "a\rb")
	c := s.Clone()
	if write(s, "\rc"); textArea(c) != "B|_" || c.Cell(0, 2).Live.Has('C') {
		t.Errorf("the clone has %q", textArea(c))
	}
}
