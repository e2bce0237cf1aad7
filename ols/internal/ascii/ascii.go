// Package ascii is the inner loops over a host's text, and the codes that the console acts on.
package ascii

import "encoding/binary"

// The control codes that Go has no escape for, and BEL to go with them.
const (
	ENQ = 0x05
	ACK = 0x06
	BEL = 0x07
	NAK = 0x15
	ESC = 0x1B
	DEL = 0x7F
)

// A flood is bounded by these loops, so they take eight bytes at a time.
const (
	ones  = 0x0101010101010101
	highs = 0x80 * ones
)

// IsPrintable reports whether b is a space or has a glyph.
func IsPrintable(b byte) bool { return b >= ' ' && b <= '~' }

// Upper gives a small letter's capital, and any other byte as it is.
func Upper(b byte) byte {
	if b >= 'a' && b <= 'z' {
		return b - ('a' - 'A')
	}
	return b
}

// Run counts the printable ASCII at the front of text. A byte's high bit
// shows if it is beyond ASCII, if taking a space from it borrows, or if it is DEL.
func Run(text []byte) (n int) {
	for ; len(text)-n >= 8; n += 8 {
		if word := binary.LittleEndian.Uint64(text[n:]); (word|(word-' '*ones)|(word+ones))&highs != 0 {
			break
		}
	}
	for n < len(text) && IsPrintable(text[n]) {
		n++
	}
	return n
}

// AppendUpper appends ASCII text in capitals.
func AppendUpper(dst, text []byte) []byte {
	for ; len(text) >= 8; text = text[8:] {
		word := binary.LittleEndian.Uint64(text)
		small := (word + (0x80-'a')*ones) &^ (word + (0x7F-'z')*ones) & highs
		dst = binary.LittleEndian.AppendUint64(dst, word-small>>2)
	}
	for _, b := range text {
		dst = append(dst, Upper(b))
	}
	return dst
}
