package line

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"olstelnet/ols/arpanet"
)

func filtered(text arpanet.Text, pieces ...[]byte) (out []byte) {
	return filteredBy(arpanet.Line{Text: text}, pieces...)
}

func filteredBy(settings arpanet.Line, pieces ...[]byte) (out []byte) {
	var f filter
	f.set(settings)
	for _, p := range pieces {
		out = f.append(out, p)
	}
	return f.flush(out)
}

func TestFilterAtEveryCut(t *testing.T) {
	for _, tt := range []struct{ wire, old, modern string }{
		{"a\x00\x7f\v\f\bb\tc", "ABC", "A\v\bB\tC"},
		{"\x05\x06\a\x15\r\n", "\x05\x06\a\x15\r\n", "\x05\x06\a\x15\r\v"},
		{"\xe1\x8d", "A\r", "A\r"},
		{"é€😀x", "C)B,PX", "É€😀X"},
		{"\xff\x80\xc3x", "CX", "CX"},
		{"a\x1b[1;31mb\x1b[?25lc", "ABC", "ABC"},
		{"\x1b]0;title\aa\x1b]8;;x\x1b\\b", "AB", "AB"},
		{"\x1bPq#0\a\n\x1b\\a\x1b(Bb\x1b)0c", "ABC", "ABC"},
		{"\x1bca\x1b\x1b[mb\x1b\rc", "CAB\rC", "AB\rC"},
		{"\x1b[1\rb", "\rB", "\rB"},
		{"\x1b]x\x1b[mb", "B", "B"},
	} {
		for text, want := range map[arpanet.Text]string{arpanet.Text1971: tt.old, arpanet.TextModern: tt.modern} {
			for cut := range len(tt.wire) {
				if got := filtered(text, []byte(tt.wire[:cut]), []byte(tt.wire[cut:])); strings.ToUpper(string(got)) != want {
					t.Fatalf("%q as text %d, cut at %d: got %q, want %q", tt.wire, text, cut, got, want)
				}
			}
		}
	}
}

func TestEveryByteAtEveryPlaceInAWord(t *testing.T) {
	for b := range 256 {
		for at := range 9 {
			wire := []byte("`az{@AZ[~ !.......")
			wire[at] = byte(b)
			if whole, cut := filtered(arpanet.TextModern, wire), filtered(arpanet.TextModern, slices.Collect(slices.Chunk(wire, 1))...); !bytes.Equal(whole, cut) {
				t.Fatalf("%q gives %q whole, and %q a byte at a time", wire, whole, cut)
			}
		}
	}
}

func FuzzFilter(f *testing.F) {
	f.Add([]byte("a\x1b[1mb\x1b]0;t\a\x1bPq\x1b\\\xc3\xa9\x1b(B\r\n"))
	f.Fuzz(func(t *testing.T, wire []byte) {
		for _, text := range []arpanet.Text{arpanet.Text1971, arpanet.TextModern} {
			whole := filtered(text, wire)
			if cut := filtered(text, slices.Collect(slices.Chunk(wire, 1))...); !bytes.Equal(whole, cut) || len(whole) > maxMove*len(wire) {
				t.Fatalf("whole gives %q, cut gives %q", whole, cut)
			}
			for _, b := range string(whole) {
				if !utf8.Valid(whole) || !unicode.IsGraphic(b) && !strings.ContainsRune("\r\n\v\b\t\x05\x06\a\x15", b) {
					t.Fatalf("%#x got through", b)
				}
			}
		}
	})
}

func TestASequenceIsSwallowedUpTo4096Bytes(t *testing.T) {
	for size, shown := range map[int]int{4096: 0, 4097: 4097} {
		if got := filtered(arpanet.TextModern, []byte("\x1b]"), bytes.Repeat([]byte("x"), size), []byte("\x18")); len(got) != shown {
			t.Errorf("of %d bytes, %d show", size, len(got))
		}
	}
}

func TestParity(t *testing.T) {
	const login = "\x0a\x8d\xbb\x6c\x6f\xe7\x69\xee\x3a\xa0\x8d\x0aa\tb\r\n"
	for _, tt := range []struct {
		line       arpanet.Line
		wire, want string
	}{
		{arpanet.Line{Text: arpanet.TextModern}, login, "\v\r;login: \r\va\tb\r\v"},
		{arpanet.Line{Text: arpanet.TextModern}, "é\u0081\xe2\x82y\xc5", "é?byE"},
		{arpanet.Line{Text: arpanet.TextModern}, "a\x9b\xdb1\xedb", "ab"},
		{arpanet.Line{Text: arpanet.TextModern, Parity: arpanet.ParityStrip}, "é", "C)"},
		{arpanet.Line{Text: arpanet.TextModern, Parity: arpanet.ParityKeep}, "é\xe1b", "é?b"},
		{arpanet.Line{Parity: arpanet.ParityKeep}, "a\x9b1mb", "ab"},
		{arpanet.Line{Parity: arpanet.ParityKeep}, "é\xe1b\t", "é?b"},
	} {
		for cut := range len(tt.wire) {
			if got := filteredBy(tt.line, []byte(tt.wire[:cut]), []byte(tt.wire[cut:])); string(got) != tt.want {
				t.Fatalf("%q with %+v, cut at %d: got %q, want %q", tt.wire, tt.line, cut, got, tt.want)
			}
		}
	}
}

func TestSequencesNeitherLeakNorJoinWords(t *testing.T) {
	for want, sequences := range map[string][]string{
		"ab": {
			"\x1b7", "\x1b=", "\x1b>", "\x1b#8", "\x1b%G", "\x1b F", "\x1b$(C", "\x1b\\", "\x1bN", "\x1b[?25l", "\x1b[2 q", "\x1b[K", "\x1b[>4;2m", "\x1b[38:5:1m",
			"\x1b\x00[1\x13;\x7f2\x11m", "\x1b[1\x18", "\x1b(\x1a", "\x1b]0;t\x18", "\x1bP1$r0m\x1b\\", "\x1bXs\x1b\\", "\x1b^p\x1b\\", "\x1b_a\x1b\\",
			"\u009b1m", "\u0090q\u009c", "\u009d0;é\a", "\u0098s\u009c", "\u009ep\x1b\\", "\u009fa\u009c", "\x1b[2G",
		},
		"a b":                               {"\x1b[C", "\x1b[0C", "\x1b[a", "\x1b[3G", "\x1b[3`", "\x1b[A", "\x1b[9D", "\x1bM", "\x1b8", "\x1b[u", " \x1b[A", "\u00a0", "\u3000"},
		"a   b":                             {"\x1b[3C", " \x1b[2b"},
		"a       b":                         {"\x1b[I"},
		"a\vb":                              {"\f", "\v", "\x1bD", "\x1bE", "\u0085", "\u2028", "\x1bc", "\x1b[B", "\x1b[E", "\x1b[F", "\x1b[5d", "\x1b[e", "\x1b[G", "\x1b[H", "\x1b[2J\x1b[H\f"},
		"a\v  b":                            {"\x1b[7;3H", "\x1b[7;1f\x1b[7;3H"},
		"a\ab":                              {"\x1b[1\am"},
		"a1\v2b":                            {"\x1bP1\n2\x1b[m"},
		"a1\vb":                             {"\x1bP1\n", "\x1b_1\n"},
		"a" + strings.Repeat(" ", 80) + "b": {"\x1b[81C", "\x1b[99999999999999999999C"},
	} {
		for _, sequence := range sequences {
			for wire, cut := []byte("a"+sequence+"b"), 0; cut < len(wire); cut++ {
				if got := filtered(arpanet.TextModern, wire[:cut], wire[cut:]); string(got) != want {
					t.Fatalf("%q cut at %d: got %q, want %q", wire, cut, got, want)
				}
			}
		}
	}
}
