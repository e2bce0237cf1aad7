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
	line       []byte
	literal    bool // lnext was typed
	muted      bool // by the echo character
	wasEditing bool

	midLine, afterTilde bool // for the rlogin escape
	pipedCR             bool
}

// followMode acts on a change between line and character modes.
func (s *session) followMode() {
	editing := s.effective()&modeEdit != 0
	if editing != s.wasEditing {
		if s.wasEditing, s.muted = editing, false; !s.ownLocalchars {
			s.flags[localchars] = editing
		}
		s.sendLine("")
	}
}

func (s *session) echo(text string) {
	if !s.muted && !s.conn.Enabled(telnet.Remote, telnet.Echo) {
		// Where the output goes elsewhere, the terminal is reached through its input.
		_, _ = either(s.screen, s.stdout, s.stdin).WriteString(text)
	}
}

func shownAs(b byte, m mode) string {
	if b >= 0x80 || b == '\t' || b == '\n' || m&modeLitEcho != 0 {
		return string([]byte{b})
	}
	return character{b, true}.String()
}

func (s *session) shownLine(m mode) string {
	var text strings.Builder
	for _, b := range s.line {
		if b == '\t' { // its stops are reckoned from where the line began
			text.WriteString(strings.Repeat(" ", 8-uniseg.StringWidth(text.String())%8))
		} else {
			text.WriteString(shownAs(b, m))
		}
	}
	return text.String()
}

func (s *session) edit(b byte, m mode) {
	switch c := &s.chars; {
	case b == '\r' || b == '\n':
		s.echo("\r\n")
		s.sendText(s.line, telnet.CRLF)
		s.line = nil
	case c[erase].is(b):
		_, size := utf8.DecodeLastRune(s.line)
		s.cutTo(len(s.line)-size, m)
	case c[kill].is(b):
		s.cutTo(0, m)
	case c[wordErase].is(b):
		s.cutTo(bytes.LastIndexAny(bytes.TrimRight(s.line, " \t"), " \t")+1, m)
	case c[reprint].is(b):
		s.echo(shownAs(b, m) + "\r\n" + s.shownLine(m))
	case c[literalNext].is(b):
		s.literal = true
	case c[echoToggle].is(b) && !s.inLinemode():
		s.muted = !s.muted
	case c[endOfFile].is(b) && len(s.line) > 0:
		s.sendLine("")
	case c[endOfFile].is(b) && s.ever:
		s.out.do(func(conn *telnet.Conn) { conn.Send(telnet.EOF) })
	case c[endOfFile].is(b):
		s.sendLine(string([]byte{b}))
	case c[forw1].is(b) || c[forw2].is(b):
		s.insert(b, m)
		s.sendLine("")
	default:
		s.insert(b, m)
	}
}

func (s *session) insert(b byte, m mode) {
	shown := shownAs(b, m)
	if b == '\t' {
		shown = strings.Repeat(" ", 8-uniseg.StringWidth(s.shownLine(m))%8)
	}
	if b == '\t' && m&modeSoftTab != 0 {
		s.line = append(s.line, shown...)
	} else {
		s.line = append(s.line, b)
	}
	if s.echo(shown); len(s.line) >= maxLine {
		s.sendLine("")
	}
}

func (s *session) cutTo(length int, m mode) {
	before := uniseg.StringWidth(s.shownLine(m))
	s.line = s.line[:length]
	s.echo(strings.Repeat("\b \b", max(0, before-uniseg.StringWidth(s.shownLine(m)))))
}

// sendLine sends the line so far, and more, with no end of line.
func (s *session) sendLine(more string) {
	if text := append(s.line, more...); len(text) > 0 {
		s.sendText(text, "")
	}
	s.line = nil
}
