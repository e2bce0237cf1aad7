package tty

import (
	"bytes"
	"fmt"
	"image"
	"slices"
	"strings"
)

const (
	maxSequence = 256

	pasteStart, pasteEnd = "\x1b[200~", "\x1b[201~"

	// What tcell is given in place of bytes that it would misread.
	escapeKey   = "\x1b[27u"
	controlHKey = "\x1b[104;5u"
	pasteKey    = "\x1b[34~" // F20: it holds a paste's place among the keys
)

// An Answer is the terminal's reply to a question about graphics.
type Answer struct {
	Sixel, Kitty bool
	Cell         image.Point
}

// A Paste is the text of a bracketed paste.
type Paste struct {
	Text    []byte
	TooLong bool
}

// A decoder rewrites the terminal's input for tcell, whose parser loses keys
// after some uses of ESC, joins control-H with Backspace, mangles pastes and
// takes the terminal's answers for typing.
type decoder struct {
	backspaceIsBS bool // the terminal's erase character is control-H
	maxPaste      int
	answered      func(Answer)
	pasted        func(Paste)

	in, out []byte
	pasting bool
	paste   Paste
}

func (d *decoder) reset() { d.in, d.out, d.pasting, d.paste = nil, nil, false, Paste{} }

// decode moves what is whole from in to out. It stops after a paste, so that
// the paste's key is delivered before the next paste has to wait for room.
func (d *decoder) decode() {
	for len(d.in) > 0 && (!d.pasting || len(d.out) == 0) {
		n := 1
		switch b := d.in[0]; {
		case d.pasting:
			n = d.collect()
		case b == 0x1B:
			n = d.escape()
		case b == '\b' && !d.backspaceIsBS:
			d.out = append(d.out, controlHKey...)
		default:
			d.out = append(d.out, b)
		}
		if n == 0 {
			return
		}
		d.in = d.in[n:]
	}
}

// giveUp ends the wait for the rest of a paste or a sequence.
func (d *decoder) giveUp() {
	if d.pasting {
		d.keep(d.in)
		d.in = nil
		d.endPaste()
	} else {
		d.out, d.in = append(d.out, escapeKey...), d.in[1:]
	}
}

func (d *decoder) collect() int {
	if text, _, ended := bytes.Cut(d.in, []byte(pasteEnd)); ended {
		d.keep(text)
		d.endPaste()
		return len(text) + len(pasteEnd)
	}
	n := max(0, len(d.in)-len(pasteEnd)) // the rest may begin the end mark
	d.keep(d.in[:n])
	return n
}

func (d *decoder) keep(text []byte) {
	if d.paste.TooLong = d.paste.TooLong || len(d.paste.Text)+len(text) > d.maxPaste; !d.paste.TooLong {
		d.paste.Text = append(d.paste.Text, text...)
	}
}

func (d *decoder) endPaste() {
	d.pasted(d.paste)
	d.out, d.pasting, d.paste = append(d.out, pasteKey...), false, Paste{}
}

// escape takes what starts with ESC, and returns its length, or 0 if it is not whole yet.
func (d *decoder) escape() int {
	const kittyAnswer = "\x1b_Gi="
	in := string(d.in[:min(len(d.in), maxSequence)])
	switch {
	case len(in) == maxSequence && strings.IndexFunc(in[2:], isFinal) < 0:
	case strings.HasPrefix(kittyAnswer, in), in == "\x1bO", in == "\x1b[[":
		return 0
	case strings.HasPrefix(in, kittyAnswer) && len(in) < maxSequence:
		reply, _, whole := strings.Cut(in, "\x1b\\")
		if !whole {
			return 0
		}
		d.answered(Answer{Kitty: strings.HasSuffix(reply, ";OK")})
		return len(reply) + 2
	case strings.HasPrefix(in, "\x1bOM"): // the keypad's Enter
		d.out = append(d.out, '\r')
		return 3
	case in[1] == 'O' && isFinal(rune(in[2])):
		d.out = append(d.out, in[:3]...)
		return 3
	case strings.HasPrefix(in, "\x1b[["): // a function key of the Linux console
		d.out = append(d.out, in[:4]...)
		return 4
	case in[1] == '[':
		end := strings.IndexFunc(in[2:], func(r rune) bool { return r < ' ' || r > '?' })
		if end < 0 {
			return 0
		} else if isFinal(rune(in[2+end])) {
			d.control(in[:end+3])
			return end + 3
		}
	}
	d.out = append(d.out, escapeKey...) // so Alt and a key is ESC and that key, as on a teletype
	return 1
}

func isFinal(r rune) bool { return r >= '@' && r <= '~' }

func (d *decoder) control(sequence string) {
	var cell image.Point
	_, notCellSize := fmt.Sscanf(sequence, "\x1b[6;%d;%dt", &cell.Y, &cell.X)
	switch {
	case sequence == pasteStart:
		d.pasting = true
	case notCellSize == nil:
		d.answered(Answer{Cell: cell})
	case strings.HasPrefix(sequence, "\x1b[?") && strings.HasSuffix(sequence, "c"):
		d.answered(Answer{Sixel: slices.Contains(strings.Split(sequence[:len(sequence)-1], ";")[1:], "4")})
	case sequence != pasteEnd:
		d.out = append(d.out, sequence...)
	}
}
