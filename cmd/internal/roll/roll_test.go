package roll

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"
)

func rollOf(pieces ...string) *Roll {
	r := new(Roll)
	for _, p := range pieces {
		r.Add([]byte(p))
	}
	return r
}

func saved(r *Roll) string {
	var text strings.Builder
	_, _ = r.WriteTo(&text)
	return text.String()
}

func shown(w *Window) string {
	var rows []string
	for _, row := range w.View().Rows {
		text := ""
		for _, run := range row {
			text += fmt.Sprintf([]string{"%s", "(%s)", "[%s]"}[run.Mark], run.Text)
		}
		rows = append(rows, text)
	}
	return strings.Join(rows, "|")
}

func numbered(lines, width int) *Roll {
	r := new(Roll)
	for i := range lines {
		r.Add(fmt.Appendf(nil, "%-*s\n", width, fmt.Sprint("Line ", i+1, " of the quick brown fox")))
	}
	return r
}

func TestBackspaceOverstrikes(t *testing.T) {
	for text, want := range map[string]string{
		"": "", "abx\bc\n": "abc\n", "ab\b \bc": "ac\n", "_\ba b\b_": "a b\n", "a\n\b\bb": "a\nb\n", "éa\b\bxé!": "xé!\n", "abc\b\b\nd": "abc\nd\n",
	} {
		if whole, cut := saved(rollOf(text)), saved(rollOf(strings.Split(text, "")...)); whole != want || cut != want {
			t.Errorf("%q gives %q whole, and %q in pieces", text, whole, cut)
		}
	}
}

func TestItKeepsTheLast100000LinesAndSaysWhenOthersHaveGone(t *testing.T) {
	for _, width := range []int{80, 320} {
		r := numbered(130_000, width)
		note, text, _ := strings.Cut(saved(r), "\n")
		gone, _ := r.Gone()
		if kept := strings.Count(text, "\n"); kept < 100_000 || kept > 102_000 || gone+kept != 130_000 ||
			!strings.HasPrefix(text, fmt.Sprint("Line ", gone+1, " ")) || !strings.Contains(note, fmt.Sprint("starts in line ", gone+1, ".")) {
			t.Errorf("width %d: %d kept, %d gone: %s", width, kept, gone, note)
		}
	}
}

func TestItHoldsAtMost32MiB(t *testing.T) {
	for _, line := range []string{strings.Repeat("€", 999), strings.Repeat("x", 40_000) + "\n"} {
		r, held := new(Roll), 0
		for range (48 << 20) / len(line) {
			r.Add([]byte(line))
		}
		for _, c := range r.chunks {
			if held += cap(c.text); !utf8.Valid(c.text) {
				t.Fatal("a character was cut in two")
			}
		}
		if _, gone := r.Gone(); held > 32<<20 || held < 31<<20 || !gone {
			t.Errorf("it holds %d bytes", held)
		}
	}
}

func TestAWindowFollowsTheEndUntilItIsMoved(t *testing.T) {
	r := rollOf("one\na\tb long line\n\nsix")
	w := r.Window()
	w.Resize(8, 2)
	for i, step := range []struct {
		act  func()
		want string
	}{
		{func() {}, "|six"},
		{func() { r.Add([]byte("\nten\n")) }, "six|ten"},
		{func() { w.Scroll(-3) }, "b long l|ine"},
		{func() { r.Add([]byte("new\n")) }, "b long l|ine"},
		{func() { w.Scroll(-9) }, "one|a       "},
		{func() { w.Scroll(2) }, "b long l|ine"},
		{func() { w.Resize(40, 2) }, "a       b long line|"},
		{func() { w.Scroll(99); r.Add([]byte("end")) }, "new|end"},
		{func() { w.GoTo(Older) }, "one|a       b long line"},
	} {
		if step.act(); shown(w) != step.want {
			t.Fatalf("step %d: %q, want %q", i, shown(w), step.want)
		}
	}
	if v := w.View(); v.First != 1 || v.Last != 2 || v.Lines != 7 || shown(new(Roll).Window()) != "" {
		t.Errorf("the view is %+v", v)
	}
}

func TestSeekGoesRoundInAnyLetterCase(t *testing.T) {
	w := rollOf("Café one\n`@\n.\n.\ncafé CAFÉ\n.\n").Window()
	w.Resize(20, 2)
	for i, step := range []struct {
		found bool
		act   func() bool
		want  string
	}{
		{true, func() bool { return w.Seek("caf") }, "(caf)é [CAF]É|."},
		{true, func() bool { return w.Seek("café") }, "(café) [CAFÉ]|."},
		{true, func() bool { return w.Next(Older) }, "[café] (CAFÉ)|."},
		{true, func() bool { return w.Next(Older) }, "[Café] one|`@"},
		{true, func() bool { return w.Next(Older) }, ".|(café) [CAFÉ]"},
		{true, func() bool { return w.Next(Newer) }, "[Café] one|`@"},
		{true, func() bool { return w.Seek("`") }, "Café one|[`]@"},
		{false, func() bool { return w.Seek("@`") }, "Café one|`@"},
	} {
		if found := step.act(); found != step.found || shown(w) != step.want {
			t.Fatalf("step %d: found %v, %q, want %q", i, found, shown(w), step.want)
		}
	}
}

func TestAWindowOnTextThatHasGoneMovesOn(t *testing.T) {
	r := numbered(3000, 79)
	w := r.Window()
	if w.Resize(80, 3); !w.Seek("line 7 ") || w.View().First != 6 {
		t.Fatalf("it shows %q", shown(w))
	}
	r.Add(bytes.Repeat([]byte("more\n"), 150_000))
	if gone, _ := r.Gone(); w.View().First != gone+1 || w.Next(Newer) {
		t.Errorf("it shows %q", shown(w))
	}
}

func BenchmarkFullRoll(b *testing.B) {
	for _, width := range []int{80, 330} {
		r := numbered(110_000, width)
		b.Run(fmt.Sprint("open-", width), func(b *testing.B) {
			for b.Loop() {
				w := r.Window()
				w.Resize(80, 19)
				w.View()
			}
		})
		b.Run(fmt.Sprint("search-", width), func(b *testing.B) {
			for b.Loop() {
				r.Window().Seek(" of the quick brown cat")
			}
		})
	}
}

func TestTailGivesTheTextFromAnyLine(t *testing.T) {
	r := Roll{Size: 3 * chunkSize}
	all := []string{"", "", "short", strings.Repeat("long ", 30_000)}
	for i := range 9000 {
		all = append(all, strings.Repeat("x", i%50))
	}
	r.Add([]byte(strings.Join(all[:3], "\n")))
	check := func(lines []string, asked ...int) {
		gone, _ := r.Gone()
		for _, after := range asked {
			if before, text := r.Tail(after); before != max(after, gone) || text != strings.Join(lines[before:], "\n") {
				t.Errorf("after %d: %d, %.20q", after, before, text)
			}
		}
	}
	check(all[:3], 0, 1, 2)
	r.Add([]byte("\n" + strings.Join(all[3:], "\n")))
	last := r.last().first
	check(all, 0, 5000, last-1, last, last+1, len(all)-2, len(all)-1)
}
