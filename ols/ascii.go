package ols

import "encoding/binary"

// A flood is bounded by these loops, so they take eight bytes at a time.
const (
	ones  = 0x0101010101010101
	highs = 0x80 * ones
)

func isPrintable(b byte) bool { return b >= ' ' && b <= '~' }

func upper(b byte) byte {
	if b >= 'a' && b <= 'z' {
		return b - ('a' - 'A')
	}
	return b
}

// asciiRun counts the printable ASCII at the front of text. A byte's high bit
// shows if it is beyond ASCII, if taking a space from it borrows, or if it is DEL.
func asciiRun(text []byte) (n int) {
	for ; len(text)-n >= 8; n += 8 {
		if word := binary.LittleEndian.Uint64(text[n:]); (word|(word-' '*ones)|(word+ones))&highs != 0 {
			break
		}
	}
	for n < len(text) && isPrintable(text[n]) {
		n++
	}
	return n
}

// appendUpper appends ASCII text in capitals.
func appendUpper(dst, text []byte) []byte {
	for ; len(text) >= 8; text = text[8:] {
		word := binary.LittleEndian.Uint64(text)
		small := (word + (0x80-'a')*ones) &^ (word + (0x7F-'z')*ones) & highs
		dst = binary.LittleEndian.AppendUint64(dst, word-small>>2)
	}
	for _, b := range text {
		dst = append(dst, upper(b))
	}
	return dst
}
