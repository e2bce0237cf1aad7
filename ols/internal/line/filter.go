package line

import (
	"math/bits"
	"unicode/utf8"

	"olstelnet/ols/arpanet"
	"olstelnet/ols/internal/ascii"
)

// maxSequence bounds an ANSI sequence. One that runs past it is shown as
// text after all, so that a host which never ends one is still heard.
const maxSequence = 4096

// NewLine, in display text, is a return and a line down with no cue.
const NewLine = '\v'

type filterState uint8

const (
	plain filterState = iota
	afterESC
	inCSI
	inCharset
	inOSC
	inDCS
	inStringAfterESC
)

// A filter turns a host's bytes into display text by Figure 2, and swallows
// ANSI sequences.
type filter struct {
	modern   bool
	state    filterState
	sequence []byte
	trailing int  // bytes still to come of a UTF-8 character
	overlong bool // a sequence has passed maxSequence
}

func newFilter(text arpanet.Text) filter { return filter{modern: text == arpanet.TextModern} }

// append adds the display text for wire to dst.
func (f *filter) append(dst, wire []byte) []byte {
	for len(wire) > 0 {
		if f.state == plain && f.trailing == 0 {
			n := ascii.Run(wire)
			if dst, wire = ascii.AppendUpper(dst, wire[:n]), wire[n:]; len(wire) == 0 {
				break
			}
		}
		b := wire[0]
		if !f.modern {
			b &= 0x7F
		}
		dst, wire = f.step(dst, b), wire[1:]
	}
	return dst
}

func (f *filter) step(dst []byte, b byte) []byte {
	was := f.state
	f.state = plain
	switch was {
	case inStringAfterESC, afterESC:
		if was == inStringAfterESC && b == '\\' {
			return dst
		}
		if f.state = opens(b); f.state != plain {
			f.sequence = f.sequence[:0]
			return dst
		}
	case inCSI, inCharset:
		switch {
		case b >= ' ' && (b < '0' || was == inCSI && b < '@'):
			return f.swallow(dst, was, b)
		case b >= '0' && b <= '~':
			return dst
		}
	case inOSC, inDCS:
		switch {
		case b == ascii.ESC:
			f.state = inStringAfterESC
			return dst
		case was == inOSC && b == ascii.BEL:
			return dst
		}
		return f.swallow(dst, was, b)
	case plain:
	}
	if b == ascii.ESC {
		f.state, f.trailing = afterESC, 0
		return dst
	}
	return f.character(dst, b)
}

// opens gives the kind of sequence that b begins after an ESC.
func opens(b byte) filterState {
	switch b {
	case '[':
		return inCSI
	case ']':
		return inOSC
	case 'P':
		return inDCS
	case '(', ')', '*', '+':
		return inCharset
	}
	return plain
}

func (f *filter) swallow(dst []byte, state filterState, b byte) []byte {
	if f.sequence = append(f.sequence, b); len(f.sequence) <= maxSequence {
		f.state = state
		return dst
	}
	f.overlong = true
	for _, b := range f.sequence {
		dst = f.character(dst, b)
	}
	return dst
}

// character adds what one byte outside any sequence shows as.
func (f *filter) character(dst []byte, b byte) []byte {
	if f.trailing > 0 && b&0xC0 == 0x80 {
		f.trailing--
		return dst
	}
	f.trailing = 0
	switch {
	case ascii.IsPrintable(b):
		return append(dst, ascii.Upper(b))
	case b >= 0x80:
		if ones := bits.LeadingZeros8(^b); ones <= utf8.UTFMax {
			f.trailing = ones - 1
		}
		return append(dst, '?')
	case b == '\n' && f.modern:
		return append(dst, NewLine)
	case b == '\r', b == '\n', b == ascii.ENQ, b == ascii.ACK, b == ascii.BEL, b == ascii.NAK, f.modern && (b == '\b' || b == '\t'):
		return append(dst, b)
	}
	return dst
}

// appendEcho adds the local echo of a code that was sent. The cue and the
// strip are for what the host sends, so an echo has neither.
func appendEcho(dst []byte, code byte, text arpanet.Text) []byte {
	f := newFilter(text)
	switch code {
	case '\r':
		return append(dst, NewLine)
	case ascii.ENQ, ascii.ACK, ascii.BEL, ascii.NAK:
		return dst
	case ascii.DEL:
		code = '\b'
	}
	return f.character(dst, code)
}
