package kit

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"olstelnet/keyboard"
)

// A typing turns a caller's bytes into ASCII. A high bit is parity, except in a UTF-8
// character, whose bytes must not act as the controls that they would be without it.
type typing struct {
	partial []byte
	parity  bool // the caller has sent it, so the rest of a character is not waited for
}

func (t *typing) ascii(wire []byte) (text []byte) {
	for wire, t.partial = append(t.partial, wire...), nil; len(wire) > 0; {
		r, size := utf8.DecodeRune(wire)
		switch {
		case size > 1:
			text = append(text, Fold(string(r))...)
		case !utf8.FullRune(wire) && !t.parity:
			t.partial = wire
			return text
		default:
			text, t.parity = append(text, wire[0]&0x7F), t.parity || r == utf8.RuneError
		}
		wire = wire[size:]
	}
	return text
}

// Fold gives the nearest that a teletype has to text: no accents, and "_" for a character that it has nothing like.
func Fold(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r < utf8.RuneSelf:
			return r
		case unicode.Is(unicode.Mn, r):
			return -1
		}
		return '_'
	}, norm.NFD.String(keyboard.Plain(text)))
}
