package tty

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/gdamore/tcell/v2"
)

// A win32 rewrites Windows Terminal's win32-input-mode as what another terminal would send. That
// comes before all else, since the mode wraps every byte of a paste or an answer as a key.
type win32 struct{ partial []byte }

func (w *win32) unwrap(chunk []byte) (out []byte) {
	in := append(w.partial, chunk...)
	for w.partial = nil; len(in) > 0; {
		before, after, found := bytes.Cut(in, []byte{0x1B})
		if out = append(out, before...); !found {
			break
		}
		body, isCSI := bytes.CutPrefix(after, []byte{'['})
		rest := bytes.TrimLeft(body, "0123456789;")
		switch {
		case (len(after) == 0 || isCSI && len(rest) == 0) && len(after) < maxSequence:
			w.partial = in[len(before):]
			return out
		case isCSI && len(rest) > 0 && rest[0] == '_':
			out, in = append(out, win32Key(parse(string(body[:len(body)-len(rest)])))...), rest[1:]
		default:
			out, in = append(out, 0x1B), after
		}
	}
	return out
}

// win32Key takes a virtual key, a scan code, a character, whether the key went down, what was held, and a count.
func win32Key(p parameters) string {
	const (
		rightAlt, leftAlt, rightCtrl, leftCtrl, shiftKey = 1, 2, 4, 8, 16
		backspace, f1, f12, maxRepeats                   = 0x08, 0x70, 0x7B, 100
	)
	key, char, state := p.at(0), rune(p.at(2)), p.at(4)
	var held modifiers
	for bits, m := range map[int]modifiers{rightAlt | leftAlt: alt, rightCtrl | leftCtrl: ctrl, shiftKey: shift} {
		if state&bits != 0 {
			held |= m
		}
	}
	final, isSpecial := map[int]string{
		0x21: "5;%d~", 0x22: "6;%d~", 0x23: "1;%dF", 0x24: "1;%dH", 0x25: "1;%dD", 0x26: "1;%dA", 0x27: "1;%dC", 0x28: "1;%dB", 0x2E: "3;%d~", backspace: "127;%du",
	}[key]
	if key >= f1 && key <= f12 {
		final, isSpecial = fmt.Sprint(functionNumbers()[key-f1], ";%d~"), true
	}
	text := ""
	switch {
	case p.at(3) == 0, char >= 0xDC00 && char <= 0xDFFF: // let go, or the second half of a character that no OLS key gives
	case isSpecial:
		text = fmt.Sprintf("\x1b["+final, held+1)
	case key == 0, char > ' ' && (held&(alt|ctrl) == alt|ctrl), char != 0 && held&(alt|ctrl) == 0 && (char != '\t' || held == 0): // with both it is AltGr
		text = string(char)
	case char != 0:
		text = fmt.Sprintf("\x1b[27;%d;%d~", held+1, controlKey(char, key))
	case held&(alt|ctrl) == ctrl && (key == ' ' || key >= '0' && key <= 'Z'):
		text = fmt.Sprintf("\x1b[27;%d;%d~", held+1, key)
	}
	return strings.Repeat(text, min(max(1, p.at(5)), maxRepeats))
}

// controlKey gives the character of a key that Ctrl has already made a control code of.
func controlKey(char rune, key int) rune {
	if char < ' ' && key >= 'A' {
		return char + '@'
	}
	return char
}

// windowed gives a console's window, where tcell would give its buffer, which may have 9,001 rows.
type windowed struct {
	tcell.Tty
	window func() (cols, rows int, err error)
}

func (w windowed) WindowSize() (tcell.WindowSize, error) {
	cols, rows, err := w.window()
	if err != nil {
		return w.Tty.WindowSize()
	}
	return tcell.WindowSize{Width: cols, Height: rows}, nil
}
