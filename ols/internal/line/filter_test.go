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
		{"a\x00\x7f\v\f\bb\tc", "ABC", "A\bB\tC"},
		{"\x05\x06\a\x15\r\n", "\x05\x06\a\x15\r\n", "\x05\x06\a\x15\r\v"},
		{"\xe1\x8d", "A\r", "A\r"},
		{"é€😀x", "C)B,PX", "É€😀X"},
		{"\xff\x80\xc3x", "CX", "CX"},
		{"a\x1b[1;31mb\x1b[?25lc", "ABC", "ABC"},
		{"\x1b]0;title\aa\x1b]8;;x\x1b\\b", "AB", "AB"},
		{"\x1bPq#0\a\n\x1b\\a\x1b(Bb\x1b)0c", "ABC", "ABC"},
		{"\x1bca\x1b\x1b[mb\x1b\rc", "CAB\rC", "CAB\rC"},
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
			if cut := filtered(text, slices.Collect(slices.Chunk(wire, 1))...); !bytes.Equal(whole, cut) || len(whole) > len(wire) {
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
		if got := filtered(arpanet.TextModern, []byte("\x1b]"), bytes.Repeat([]byte("x"), size)); len(got) != shown {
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
		{arpanet.Line{Text: arpanet.TextModern}, "é\u009b\xe2\x82y\xc5", "é?byE"},
		{arpanet.Line{Text: arpanet.TextModern}, "a\x9b\xdb1\xedb", "ab"},
		{arpanet.Line{Text: arpanet.TextModern, Parity: arpanet.ParityStrip}, "é", "C)"},
		{arpanet.Line{Text: arpanet.TextModern, Parity: arpanet.ParityKeep}, "é\xe1b", "é?b"},
		{arpanet.Line{Parity: arpanet.ParityKeep}, "é\xe1b\t", "é?b"},
	} {
		for cut := range len(tt.wire) {
			if got := filteredBy(tt.line, []byte(tt.wire[:cut]), []byte(tt.wire[cut:])); string(got) != tt.want {
				t.Fatalf("%q with %+v, cut at %d: got %q, want %q", tt.wire, tt.line, cut, got, tt.want)
			}
		}
	}
}
