package line

import (
	"slices"
	"strconv"
	"strings"

	"olstelnet/ols/internal/ascii"
)

// The grammar of escape sequences is ECMA-48's, with ECMA-35's for those that are no control function.

const (
	// maxSequence bounds a sequence. One that runs past it is shown as text
	// after all, so that a host which never ends one is still heard.
	maxSequence = 4096

	// maxMove bounds the characters that one sequence stands for.
	maxMove = 80
)

type sequenceState uint8

const (
	outside sequenceState = iota
	afterESC
	inEscape // after an intermediate byte
	inCSI
	inString
	inStringAfterESC
)

// A sequence is the one that is being read.
type sequence struct {
	state      sequenceState
	introducer rune // in its form after ESC
	short      bool // it came as one C1 control
	body       []rune
}

func isC1(r rune) bool { return r >= 0x80 && r <= 0x9F }

// isFill reports whether a line may slip r in anywhere.
func isFill(r rune) bool {
	const xon, xoff = 0x11, 0x13
	return r == 0 || r == xon || r == xoff || r == ascii.DEL
}

func cancels(r rune) bool {
	const can, sub = 0x18, 0x1A
	return r == can || r == sub
}

// step takes one character.
func (f *filter) step(dst []byte, r rune) []byte {
	const st = 0x9C
	s := &f.sequence
	switch {
	case s.state == outside:
	case isFill(r):
		return dst
	case s.state == inStringAfterESC && r == '\\', s.state == inString && (r == st || cancels(r) || r == ascii.BEL && s.introducer == ']'):
		s.state = outside
		return dst
	case s.state == inString && r == ascii.ESC:
		s.state = inStringAfterESC
		return dst
	case s.state == inString:
		return f.swallow(dst, r)
	case s.state == inStringAfterESC:
		if slices.Contains(s.body, '\n') { // then it was text, behind a stray introducer
			dst = f.abandon(dst)
		}
		s.state = afterESC
		return f.step(dst, r)
	case r >= ' ' && r <= '~':
		return f.graphic(dst, r)
	case s.state == inCSI && r < ' ' && r != '\r' && r != '\n' && r != ascii.ESC && !cancels(r):
		return f.character(dst, r) // a terminal obeys it, and reads on
	default:
		dst = f.abandon(dst)
	}
	switch {
	case r == ascii.ESC:
		s.state, s.short, s.body, f.begun = afterESC, false, s.body[:0], f.begun+1
	case isC1(r) && (r == 0x84 || r == 0x85 || strings.ContainsRune(introducers, r-0x40)):
		s.state, f.begun = afterESC, f.begun+1
		dst = f.graphic(dst, r-0x40)
		s.short = true
	default:
		dst = f.character(dst, r)
	}
	return dst
}

// introducers are CSI, and the five that begin a string: OSC, DCS, SOS, PM and APC.
const introducers = "[]PX^_"

// graphic takes a printable character of a sequence that is no string.
func (f *filter) graphic(dst []byte, r rune) []byte {
	s := &f.sequence
	switch was := s.state; {
	case was == afterESC && strings.ContainsRune(introducers, r):
		if s.state, s.introducer, s.body = inString, r, s.body[:0]; r == '[' {
			s.state = inCSI
		}
	case was == afterESC && !f.modern && !strings.ContainsRune("()*+", r):
		s.state = outside // by Figure 2: a host of 1971 may echo an ESC before the rest of a word
		return f.character(dst, r)
	case was == afterESC && r < '0':
		s.state, s.body = inEscape, s.body[:0]
	case r < '0', was == inCSI && r < '@':
		return f.swallow(dst, r)
	case was == inCSI:
		s.state = outside
		return f.control(dst, r, string(s.body))
	default:
		if s.state = outside; was == afterESC {
			return f.control(dst, map[rune]rune{'D': 'B', 'E': 'E', 'M': 'A', '8': 'u', 'c': 'H'}[r], "")
		}
	}
	return dst
}

func (f *filter) swallow(dst []byte, r rune) []byte {
	s := &f.sequence
	if s.body = append(s.body, r); len(s.body) > maxSequence {
		f.overlong, s.state = true, inString
		return f.abandon(dst)
	}
	return dst
}

// abandon gives up a sequence that has no end. A string may have been text all along, and is shown.
func (f *filter) abandon(dst []byte) []byte {
	s := &f.sequence
	if s.state != outside && s.short {
		dst = f.character(dst, '?')
	}
	if s.state >= inString {
		for _, r := range s.body {
			dst = f.character(dst, r)
		}
	}
	s.state = outside
	return dst
}

// control stands in for a control sequence that moves the cursor, so that the words on either side stay apart.
func (f *filter) control(dst []byte, final rune, parameters string) []byte {
	if strings.Trim(parameters, "0123456789;") != "" { // a private one, or another function
		return dst
	}
	number := func(i int) int {
		n, _ := strconv.Atoi(strings.Split(parameters+";", ";")[i])
		return max(1, n)
	}
	switch final {
	case 'C', 'a':
		return f.repeat(dst, ' ', number(0))
	case 'I':
		return f.repeat(dst, ' ', 8*min(number(0), maxMove)-f.col%8)
	case 'b':
		return f.repeat(dst, f.last, number(0))
	case 'G', '`':
		return f.moveTo(dst, number(0)-1)
	case 'H', 'f':
		if row := number(0); row != f.row {
			f.row, dst = row, f.freshLine(dst)
		}
		return f.moveTo(dst, number(1)-1)
	case 'B', 'E', 'F', 'd', 'e':
		return f.freshLine(dst)
	case 'A', 'D', 'Z', 'j', 'k', 'u':
		if f.col > 0 && f.last != ' ' {
			return f.character(dst, ' ')
		}
	}
	return dst
}

func (f *filter) moveTo(dst []byte, col int) []byte {
	if col < f.col {
		dst = f.freshLine(dst)
	}
	return f.repeat(dst, ' ', col-f.col)
}

func (f *filter) repeat(dst []byte, r rune, n int) []byte {
	for range min(n, maxMove) {
		dst = f.character(dst, r)
	}
	return dst
}
