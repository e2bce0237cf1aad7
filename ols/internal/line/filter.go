package line

import (
	"unicode"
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
// ANSI sequences. Letters keep their case, and a character beyond ASCII stays whole.
type filter struct {
	modern   bool
	parity   arpanet.Parity
	state    filterState
	sequence []rune
	partial  []byte // of what may be a UTF-8 character
	overlong bool   // a sequence has passed maxSequence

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
func (f *filter) reset() { f.state, f.partial = plain, nil }

// append adds the display text for wire to dst.
func (f *filter) append(dst, wire []byte) []byte {
	for len(wire) > 0 {
		if f.state == plain && len(f.partial) == 0 {
			n := ascii.Run(wire)
			if dst, wire = append(dst, wire[:n]...), wire[n:]; len(wire) == 0 {
				break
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

// waiting reports whether the filter holds something that flush would give up on.
func (f *filter) waiting() bool { return len(f.partial) > 0 }

// flush is for when the host has fallen silent.
func (f *filter) flush(dst []byte) []byte { return f.decode(dst, true) }

// decode takes what it can of partial.
func (f *filter) decode(dst []byte, all bool) []byte {
	for len(f.partial) > 0 && (all || utf8.FullRune(f.partial)) {
		r, size := utf8.DecodeRune(f.partial)
		if size > 1 {
			f.foreign++
		} else if r == utf8.RuneError {
			if r, f.stray = '?', f.stray+1; f.parity != arpanet.ParityKeep {
				r = rune(f.partial[0] & 0x7F)
			}
		}
		f.partial = f.partial[:copy(f.partial, f.partial[size:])]
		dst = f.step(dst, r)
	}
	return dst
}

func (f *filter) step(dst []byte, b rune) []byte {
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
		f.state = afterESC
		return dst
	}
	return f.character(dst, b)
}

// opens gives the kind of sequence that b begins after an ESC.
func opens(b rune) filterState {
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

func (f *filter) swallow(dst []byte, state filterState, b rune) []byte {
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

// character adds what one character outside any sequence shows as.
func (f *filter) character(dst []byte, r rune) []byte {
	switch {
	case r == '\n' && f.modern:
		return append(dst, NewLine)
	case r == '\r', r == '\n', r == ascii.ENQ, r == ascii.ACK, r == ascii.BEL, r == ascii.NAK, f.modern && (r == '\b' || r == '\t'):
		return append(dst, byte(r))
	case r < ' ' || r == ascii.DEL:
		return dst
	case !unicode.IsGraphic(r):
		r = '?'
	}
	return utf8.AppendRune(dst, r)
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
