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
	send  func(text []byte)

	line    []byte
	tabs    []tabStop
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

// A tabStop is where a tab of the line ends, in bytes and in columns from where the line began.
type tabStop struct{ end, col int }

// shown returns part of the line as it was echoed, from a tab stop on.
func (e *editor) shown(from tabStop, m mode) (text string, col int) {
	var all strings.Builder
	for run := range bytes.SplitAfterSeq(e.line[from.end:], []byte{'\t'}) {
		start := all.Len()
		run, tab := bytes.CutSuffix(run, []byte{'\t'})
		for _, b := range run {
			all.WriteString(shownAs(b, m))
		}
		if from.col += uniseg.StringWidth(all.String()[start:]); tab {
			all.WriteString(strings.Repeat(" ", 8-from.col%8))
			from.col += 8 - from.col%8
		}
	}
	return all.String(), from.col
}

func (e *editor) width(m mode) int {
	var last tabStop
	if len(e.tabs) > 0 {
		last = e.tabs[len(e.tabs)-1]
	}
	_, col := e.shown(last, m)
	return col
}

// edit reports whether b is an end of line or an editing character, and acts on it if so.
func (e *editor) edit(b byte, m mode) bool {
	switch c := e.chars; {
	case b == '\r' || b == '\n':
		e.echo("\r\n")
		e.sendLine(string(telnet.CRLF)) // under BINARY too (RFC 1184, 5.2)
	case c[erase].is(b):
		_, size := utf8.DecodeLastRune(e.line)
		e.cutTo(len(e.line)-size, m)
	case c[kill].is(b):
		e.cutTo(0, m)
	case c[wordErase].is(b):
		e.cutTo(bytes.LastIndexAny(bytes.TrimRight(e.line, " \t"), " \t")+1, m)
	case c[reprint].is(b):
		text, _ := e.shown(tabStop{}, m)
		e.echo(shownAs(b, m) + "\r\n" + text)
	case c[literalNext].is(b):
		e.literal = true
	default:
		return false
	}
	return true
}

func (e *editor) insert(b byte, m mode) {
	shown, col := shownAs(b, m), 0
	if b == '\t' {
		col = e.width(m)
		shown = strings.Repeat(" ", 8-col%8)
	}
	if b == '\t' && m&modeSoftTab != 0 {
		e.line = append(e.line, shown...)
	} else {
		e.line = append(e.line, b)
	}
	if b == '\t' {
		e.tabs = append(e.tabs, tabStop{len(e.line), col + len(shown)})
	}
	if e.echo(shown); len(e.line) >= maxLine {
		e.sendLine("")
	}
}

func (e *editor) cutTo(length int, m mode) {
	before := e.width(m)
	e.line = e.line[:length]
	for len(e.tabs) > 0 && e.tabs[len(e.tabs)-1].end > length {
		e.tabs = e.tabs[:len(e.tabs)-1]
	}
	e.echo(strings.Repeat("\b \b", max(0, before-e.width(m))))
}

// sendLine sends the line so far, and more, with no end of line.
func (e *editor) sendLine(more string) {
	if text := append(e.line, more...); len(text) > 0 {
		e.send(text)
	}
	e.line, e.tabs = nil, nil
}
