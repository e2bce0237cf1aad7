package line

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"olstelnet/ols/arpanet"
	"olstelnet/ols/internal/ascii"
)

// NewLine, in display text, is a return and a line down with no cue.
const NewLine = '\v'

// A filter turns a host's bytes into display text by Figure 2, and swallows
// escape sequences. Letters keep their case, and a character beyond ASCII stays whole.
type filter struct {
	modern   bool
	parity   arpanet.Parity
	partial  []byte // of what may be a UTF-8 character
	sequence sequence
	begun    int  // counts sequences
	overlong bool // one has passed maxSequence

	col, row int  // as far as they are known; the row is the last that the host named
	last     rune // that was shown

	stray, foreign int // bytes with a high bit that were no UTF-8; characters beyond ASCII
}

func (f *filter) set(settings arpanet.Line) {
	was := f.parity
	if f.modern, f.parity = settings.Text == arpanet.TextModern, settings.Parity; f.parity == arpanet.ParityAuto && !f.modern {
		f.parity = arpanet.ParityStrip
	}
	if f.parity != was {
		f.stray, f.foreign = 0, 0
	}
}

// reset forgets what is half read.
func (f *filter) reset() { f.sequence.state, f.partial = outside, nil }

// append adds the display text for wire to dst.
func (f *filter) append(dst, wire []byte) []byte {
	dst = slices.Grow(dst, len(wire))
	for len(wire) > 0 {
		if f.sequence.state == outside && len(f.partial) == 0 {
			if dst, wire = f.appendLines(dst, wire); len(wire) == 0 {
				break
			}
			if n := ascii.Run(wire); n > 0 {
				f.col, f.last = f.col+n, rune(wire[n-1])
				if dst, wire = append(dst, wire[:n]...), wire[n:]; len(wire) == 0 {
					break
				}
			}
		}
		if b := wire[0]; len(f.partial) == 0 && (b < utf8.RuneSelf || f.parity == arpanet.ParityStrip) {
			dst = f.step(dst, rune(b&0x7F))
		} else {
			f.partial = append(f.partial, b)
			dst = f.decode(dst, false)
		}
		wire = wire[1:]
	}
	return dst
}

// appendLines is the short way for a flood: it takes the lines of plain ASCII and CR LF at the front of wire.
func (f *filter) appendLines(dst, wire []byte) (_, rest []byte) {
	lf := byte('\n')
	if f.modern {
		lf = NewLine
	}
	for {
		n := ascii.Run(wire)
		if n+1 >= len(wire) || wire[n] != '\r' || wire[n+1] != '\n' {
			return dst, wire
		}
		if f.col = 0; n > 0 {
			f.last = rune(wire[n-1])
		}
		dst, wire = append(append(dst, wire[:n]...), '\r', lf), wire[n+2:]
	}
}

// flush gives up all that is half read.
func (f *filter) flush(dst []byte) []byte { return f.abandon(f.decode(dst, true)) }

// decode takes what it can of partial, or all of it.
func (f *filter) decode(dst []byte, all bool) []byte {
	for len(f.partial) > 0 && (all || utf8.FullRune(f.partial)) {
		r, size := utf8.DecodeRune(f.partial)
		switch b := f.partial[0]; {
		case size > 1:
			f.foreign++
		case r != utf8.RuneError:
		case f.parity != arpanet.ParityKeep:
			r, f.stray = rune(b&0x7F), f.stray+1
		case isC1(rune(b)):
			r, f.stray = rune(b), f.stray+1
		default:
			r, f.stray = '?', f.stray+1
		}
		f.partial = f.partial[:copy(f.partial, f.partial[size:])]
		dst = f.step(dst, r)
	}
	return dst
}

// character adds what one character outside any sequence shows as.
func (f *filter) character(dst []byte, r rune) []byte {
	switch {
	case r == '\r':
		f.col = 0
		return append(dst, '\r')
	case r == '\n' && f.modern:
		f.col = 0
		return append(dst, NewLine)
	case r == '\n', r == ascii.ENQ, r == ascii.ACK, r == ascii.BEL, r == ascii.NAK:
		return append(dst, byte(r))
	case r == '\b' && f.modern:
		f.col = max(0, f.col-1)
		return append(dst, '\b')
	case r == '\t' && f.modern:
		f.col, f.last = f.col/8*8+8, ' '
		return append(dst, '\t')
	case (r == '\f' || r == '\v') && f.modern, unicode.In(r, unicode.Zl, unicode.Zp):
		return f.freshLine(dst)
	case r < ' ' || r == ascii.DEL:
		return dst
	case unicode.IsSpace(r):
		r = ' '
	case !unicode.IsGraphic(r):
		r = '?'
	}
	f.col, f.last = f.col+1, r
	return utf8.AppendRune(dst, r)
}

func (f *filter) freshLine(dst []byte) []byte {
	if f.col == 0 {
		return dst
	}
	f.col = 0
	return append(dst, NewLine)
}

// appendEcho adds the local echo of a code that was sent. The cue and the
// strip are for what the host sends, so an echo has neither.
func appendEcho(dst []byte, code byte, text arpanet.Text) []byte {
	f := filter{modern: text == arpanet.TextModern}
	switch code {
	case '\r':
		return append(dst, NewLine)
	case ascii.ENQ, ascii.ACK, ascii.BEL, ascii.NAK:
		return dst
	case ascii.DEL:
		code = '\b'
	}
	return f.character(dst, rune(code))
}
