package classic

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"olstelnet/telnet"
)

const maxLine = 4096 // a longer line is sent as it stands

// An editor is the line being typed, in the two line modes.
type editor struct {
	chars *characters
	show  func(text string)
	send  func(text []byte, form telnet.Return)

	line    []byte
	literal bool // lnext was typed
	muted   bool // by the echo character
}

func (e *editor) echo(text string) {
	if !e.muted {
		e.show(text)
	}
}

func shownAs(b byte, m mode) string {
	if b >= 0x80 || b == '\t' || b == '\n' || m&modeLitEcho != 0 {
		return string([]byte{b})
	}
	return character{b, true}.String()
}

func (e *editor) shownLine(m mode) string {
	var text strings.Builder
	for _, b := range e.line {
		if b == '\t' { // its stops are reckoned from where the line began
			text.WriteString(strings.Repeat(" ", 8-uniseg.StringWidth(text.String())%8))
		} else {
			text.WriteString(shownAs(b, m))
		}
	}
	return text.String()
}

// edit reports whether b is an end of line or an editing character, and acts on it if so.
func (e *editor) edit(b byte, m mode) bool {
	switch c := e.chars; {
	case b == '\r' || b == '\n':
		e.echo("\r\n")
		e.send(e.line, telnet.CRLF)
		e.line = nil
	case c[erase].is(b):
		_, size := utf8.DecodeLastRune(e.line)
		e.cutTo(len(e.line)-size, m)
	case c[kill].is(b):
		e.cutTo(0, m)
	case c[wordErase].is(b):
		e.cutTo(bytes.LastIndexAny(bytes.TrimRight(e.line, " \t"), " \t")+1, m)
	case c[reprint].is(b):
		e.echo(shownAs(b, m) + "\r\n" + e.shownLine(m))
	case c[literalNext].is(b):
		e.literal = true
	default:
		return false
	}
	return true
}

func (e *editor) insert(b byte, m mode) {
	shown := shownAs(b, m)
	if b == '\t' {
		shown = strings.Repeat(" ", 8-uniseg.StringWidth(e.shownLine(m))%8)
	}
	if b == '\t' && m&modeSoftTab != 0 {
		e.line = append(e.line, shown...)
	} else {
		e.line = append(e.line, b)
	}
	if e.echo(shown); len(e.line) >= maxLine {
		e.sendLine("")
	}
}

func (e *editor) cutTo(length int, m mode) {
	before := uniseg.StringWidth(e.shownLine(m))
	e.line = e.line[:length]
	e.echo(strings.Repeat("\b \b", max(0, before-uniseg.StringWidth(e.shownLine(m)))))
}

// sendLine sends the line so far, and more, with no end of line.
func (e *editor) sendLine(more string) {
	if text := append(e.line, more...); len(text) > 0 {
		e.send(text, "")
	}
	e.line = nil
}
