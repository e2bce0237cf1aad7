// Package ascii is the inner loops over a host's text, and the codes that the console acts on.
package ascii

import (
	"encoding/binary"
	"math/bits"
)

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

// Run counts the printable ASCII at the front of text.
func Run(text []byte) int {
	rest := text
	for ; len(rest) >= 16; rest = rest[16:] {
		if low, high := unprintable(rest), unprintable(rest[8:]); low|high != 0 {
			n := bits.TrailingZeros64(low) / 8
			if low == 0 {
				n += bits.TrailingZeros64(high) / 8
			}
			return len(text) - len(rest) + n
		}
	}
	for len(rest) > 0 && IsPrintable(rest[0]) {
		rest = rest[1:]
	}
	return len(text) - len(rest)
}

// unprintable sets the high bit of the first such byte of eight, and perhaps of later ones. It
// shows if the byte is beyond ASCII, if taking a space from it borrows, or if it is DEL.
func unprintable(text []byte) uint64 {
	word := binary.LittleEndian.Uint64(text)
	return (word | (word - ' '*ones) | (word + ones)) & highs
}

// Capitalise puts the small letters of text in capitals, in place.
func Capitalise(text []byte) {
	for ; len(text) >= 8; text = text[8:] {
		word := binary.LittleEndian.Uint64(text)
		low := word &^ highs
		small := (low + (0x80-'a')*ones) &^ (low + (0x7F-'z')*ones) &^ word & highs
		binary.LittleEndian.PutUint64(text, word-small>>2)
	}
	for i, b := range text {
		text[i] = Upper(b)
	}
}
