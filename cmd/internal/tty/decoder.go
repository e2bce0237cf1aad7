package tty

import (
	"bytes"
	"image"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/gdamore/tcell/v2"
)

const (
	maxSequence = 256

	pasteStart, pasteEnd = "\x1b[200~", "\x1b[201~"
)

// An Answer is the terminal's reply to a question about graphics.
type Answer struct {
	Sixel, Kitty bool
	Cell         image.Point
}

// A Paste is the text of a bracketed paste.
type Paste struct {
	tcell.EventTime
	Text    []byte
	TooLong bool
}

// A decoder turns the terminal's input into events. tcell's own loses keys after some uses
// of ESC, takes the keypad for function keys and answers for typing, and mangles pastes.
type decoder struct {
	backspaceIsBS bool // the terminal's erase character is control-H
	maxPaste      int
	answered      func(Answer)

	console win32
	in      []byte
	events  []tcell.Event
	paste   *Paste // while one is coming
}

// feed returns the events that a chunk completes.
func (d *decoder) feed(chunk []byte) []tcell.Event {
	d.in = append(d.in, d.console.unwrap(chunk)...)
	return d.decode(false)
}

// waiting reports whether part of a key or a paste has come.
func (d *decoder) waiting() bool { return len(d.in)+len(d.console.partial) > 0 || d.paste != nil }

// giveUp ends the wait for the rest.
func (d *decoder) giveUp() []tcell.Event {
	d.in, d.console.partial = append(d.in, d.console.partial...), nil
	return d.decode(true)
}

func (d *decoder) decode(all bool) (events []tcell.Event) {
	for n := 1; n > 0 && (len(d.in) > 0 || all && d.paste != nil); d.in = d.in[n:] {
		switch {
		case d.paste != nil:
			n = d.collect(all)
		case d.in[0] == 0x1B:
			if n = d.escape(); n == 0 && all {
				n = d.plain()
			}
		case all || utf8.FullRune(d.in):
			n = d.plain()
		default:
			n = 0
		}
	}
	events, d.events = d.events, nil
	return events
}

func (d *decoder) emit(ev *tcell.EventKey) {
	if ev != nil {
		d.events = append(d.events, ev)
	}
}

// plain takes one character as the key that sends it. So Alt and a key is ESC and that key, as on a teletype.
func (d *decoder) plain() int {
	r, size := utf8.DecodeRune(d.in)
	switch {
	case size == 1 && r == utf8.RuneError:
		d.emit(character(rune(d.in[0]), 0)) // Latin-1, most likely
	case r == '\b' && d.backspaceIsBS:
		d.emit(character(0x7F, 0))
	default:
		d.emit(character(r, 0))
	}
	return size
}

func (d *decoder) collect(all bool) int {
	text, _, ended := bytes.Cut(d.in, []byte(pasteEnd))
	n := len(text) + len(pasteEnd)
	if !ended && all {
		n = len(text)
	} else if !ended {
		n = max(0, len(text)-len(pasteEnd)) // the rest may begin the end mark
		text = text[:n]
	}
	if p := d.paste; p.TooLong || len(p.Text)+len(text) > d.maxPaste {
		p.Text, p.TooLong = nil, true
	} else {
		p.Text = append(p.Text, text...)
	}
	if ended || all {
		d.events, d.paste = append(d.events, d.paste), nil
	}
	return n
}

// escape takes what starts with ESC, and returns its length, or 0 if it is not whole yet.
func (d *decoder) escape() int {
	const kittyAnswer, oldMouse = "\x1b_Gi=", "\x1b[M"
	in := string(d.in[:min(len(d.in), maxSequence)])
	switch {
	case strings.HasPrefix(kittyAnswer, in), in == "\x1b[[", strings.HasPrefix(in, oldMouse) && len(in) < 6:
		return 0
	case strings.HasPrefix(in, kittyAnswer):
		if reply, _, whole := strings.Cut(in, "\x1b\\"); whole {
			d.answered(Answer{Kitty: strings.HasSuffix(reply, ";OK")})
			return len(reply) + 2
		} else if len(in) < maxSequence {
			return 0
		}
	case strings.HasPrefix(in, oldMouse):
		d.events = append(d.events, mouse(int(in[3])-' ', int(in[4])-' ', int(in[5])-' ', true))
		return 6
	case strings.HasPrefix(in, "\x1b[["): // F1 to F5 of the Linux console
		if in[3] >= 'A' && in[3] <= 'E' {
			d.emit(special(tcell.KeyF1+tcell.Key(in[3]-'A'), 0))
		}
		return 4
	case in[1] == '[' || in[1] == 'O':
		return d.sequence(in)
	}
	return d.plain()
}

// sequence takes what starts with CSI or SS3.
func (d *decoder) sequence(in string) int {
	body := in[2:]
	end := strings.IndexFunc(body, func(r rune) bool { return r < ' ' || r > '?' })
	if digits := len(body) - len(strings.TrimLeft(body, "0123456789")); digits > 0 && strings.HasPrefix(body[digits:], "$") {
		return digits + 3 // rxvt's Shift and an editing key
	} else if in[1] == 'O' && strings.HasPrefix(body, " ") {
		d.emit(character(' ', 0)) // the keypad's
		return 3
	}
	switch {
	case end < 0 && len(in) < maxSequence:
		return 0
	case end < 0 || body[end] < '@' || body[end] > '~':
		return d.plain()
	case in[1] == 'O':
		d.emit(ss3Key(body[end], parse(body[:end])))
	default:
		d.control(body[:end], body[end])
	}
	return end + 3
}

func (d *decoder) control(text string, final byte) {
	p := parse(strings.TrimLeft(text, "<?"))
	switch private := strings.Trim(text, "0123456789;:"); {
	case private == "<" && (final == 'M' || final == 'm'):
		d.events = append(d.events, mouse(p.at(0), p.at(1), p.at(2), final == 'M'))
	case private == "?" && final == 'c':
		d.answered(Answer{Sixel: slices.Contains(strings.Split(text, ";")[1:], "4")})
	case private != "":
	case final == '~' && text == "200":
		d.paste = new(Paste)
	case final == 't' && p.at(0) == 6:
		d.answered(Answer{Cell: image.Pt(p.at(2), p.at(1))})
	default:
		d.emit(csiKey(final, p))
	}
}

// parameters are those of a control sequence, each with its parts.
type parameters [][]int

func parse(text string) (p parameters) {
	for field := range strings.SplitSeq(text, ";") {
		var parts []int
		for part := range strings.SplitSeq(field, ":") {
			n, _ := strconv.ParseInt(part, 10, 32)
			parts = append(parts, int(n))
		}
		p = append(p, parts)
	}
	return p
}

// part is 0 for one that is missing.
func (p parameters) part(i, j int) int {
	if i < len(p) && j < len(p[i]) {
		return p[i][j]
	}
	return 0
}

func (p parameters) at(i int) int { return p.part(i, 0) }

// mouse takes a button's code, and a cell counted from 1.
func mouse(code, x, y int, down bool) *tcell.EventMouse {
	const modifierBits = 4 | 8 | 16
	buttons := map[int]tcell.ButtonMask{0: tcell.Button1, 64: tcell.WheelUp, 65: tcell.WheelDown}[code&^modifierBits]
	if !down {
		buttons = tcell.ButtonNone
	}
	return tcell.NewEventMouse(x-1, y-1, buttons, 0)
}
