package ols

import (
	"bytes"
	"io"
	"unicode"
	"unicode/utf8"

	"olstelnet/keyboard"
	"olstelnet/ols/internal/ascii"
	"olstelnet/ols/internal/line"
	"olstelnet/scope"
)

// Display text is the scope's glyphs in UTF-8, ASCII's CR, LF, BS, HT, ENQ,
// ACK, BEL and NAK, and these.
const (
	newLine   = line.NewLine
	freshLine = '\f' // a new line, unless the line is still blank
	lineUp    = 0x1A
)

const maxHeld = 8 << 10 // of the console's own text, while a full scope waits for ERASE

// A display plays text on the scope, and keeps a copy for the printer.
type display struct {
	scope    *scope.Scope
	held     []byte // the console's own text, which the scope has not taken yet
	written  []byte
	watched  bool // by Config.Written
	paper    paper
	lines    []scope.TextLine // room for playLines to work in
	midLine  bool             // the line has marks on it
	returned bool             // by a CR that no LF has followed

	printer     io.WriteCloser
	printerName string
	printerErr  error
}

// say writes one of the console's messages on a line of its own.
func (d *display) say(message string) {
	d.freshLine()
	d.print(message + string(newLine))
}

func (d *display) freshLine() { d.print(string(freshLine)) }

func (d *display) print(text string) {
	if len(d.held) < maxHeld {
		d.held = append(d.held, text...)
	}
	d.held = d.held[d.play(d.held):]
}

// typewrite shows a key as the TYPE level does (RFC 74).
func (d *display) typewrite(k keyboard.Key) {
	switch r, isChar := k.Char(); {
	case isChar:
		d.print(string(unicode.ToUpper(r)))
	case k >= keyboard.Add && k <= keyboard.Div:
		d.print(k.Cap())
	case k == keyboard.Return:
		d.print(string(newLine))
	case k == keyboard.Back:
		d.print("\b")
	case k == keyboard.Tab:
		d.print("\t")
	case k == keyboard.LineDown:
		d.print("\n")
	case k == keyboard.LineUp:
		d.print(string(rune(lineUp)))
	}
}

func (d *display) erase() {
	if d.midLine && !d.scope.Paused() {
		d.endLine()
	}
	d.scope.Erase()
	d.print("")
}

// play returns how much of text was taken, which is all unless the scope is full.
func (d *display) play(text []byte) int { return d.playFrom(text, false) }

// playHost is play for a host's text, where no character beyond ASCII has a glyph.
func (d *display) playHost(text []byte) (i int) {
	const flood = 4 << 10
	for len(text)-i > flood && d.scope.Full() != scope.Pause {
		end := bytes.IndexAny(text[i:], "\n\v") + 1 // the line that playLines stopped at goes the long way
		if end == 0 {
			break
		}
		n := d.playFrom(text[i:i+end], true)
		if i += n; n < end {
			return i
		}
		i += d.playLines(text[i:])
	}
	return i + d.playFrom(text[i:], true)
}

// playLines is the short way for a flood: it plays the whole lines of plain ASCII at the front of text. The beam has just gone down a line.
func (d *display) playLines(text []byte) (i int) {
	lines := d.lines[:0]
	for {
		run := text[i : i+ascii.Run(text[i:])]
		end := i + len(run)
		cue := end < len(text) && text[end] == '\r'
		if cue {
			end++
		}
		if end == len(text) || text[end] != newLine && (text[end] != '\n' || !cue) {
			break
		}
		lines, i = append(lines, scope.TextLine{Text: run, Cue: cue}), end+1
	}
	d.lines = lines
	d.scope.PrintLines(lines)
	for _, l := range lines {
		if d.watched || d.printer != nil {
			d.written = append(append(d.written, l.Text...), '\n')
		}
		if d.paper.wanted {
			d.paper.text = append(append(d.paper.text, l.Text...), '\n')
		}
		if l.Cue || len(l.Text) > 0 {
			d.returned, d.paper.returned = l.Cue, l.Cue
		}
	}
	return i
}

func (d *display) playFrom(text []byte, host bool) (i int) {
	for i < len(text) {
		if text[i] < ' ' {
			d.control(text[i])
			d.paper.control(text[i])
			i++
			continue
		}
		n, r := ascii.Run(text[i:]), rune(0)
		if n > 0 {
			n = d.scope.Print(text[i : i+n])
		} else {
			if r, n = utf8.DecodeRune(text[i:]); host {
				r = '?'
			}
			if !d.scope.Strike(r) {
				n = 0
			}
		}
		if n == 0 {
			break
		}
		if d.returned && d.midLine { // paper cannot be overprinted in a text file
			d.endLine()
		}
		switch {
		case !d.watched && d.printer == nil: // a copy that nobody reads would slow a flood
		case r == 0:
			d.written = append(d.written, text[i:i+n]...)
		default:
			d.written = utf8.AppendRune(d.written, r)
		}
		d.paper.print(text[i : i+n])
		d.midLine, d.returned = true, false
		i += n
	}
	return i
}

func (d *display) control(b byte) {
	s := d.scope
	switch b {
	case '\r':
		s.Return()
		s.StrikeCue()
		d.returned = true
	case freshLine, newLine:
		s.Return()
		if b == newLine || d.midLine {
			d.control('\n')
		}
	case '\n':
		s.LineDown()
		d.endLine()
	case lineUp:
		s.LineUp()
	case '\b':
		s.Back()
	case '\t':
		s.Tab()
		d.written = append(d.written, b)
	case ascii.ENQ:
		d.signal(scope.ENQ)
	case ascii.ACK:
		d.signal(scope.ACK)
	case ascii.BEL:
		d.signal(scope.BEL)
	case ascii.NAK:
		d.signal(scope.NAK)
	}
}

func (d *display) signal(g scope.Signal) {
	d.scope.Signal(g)
	d.written = append(d.written, g.String()...)
}

func (d *display) endLine() {
	d.written = append(d.written, '\n')
	d.midLine = false
}
