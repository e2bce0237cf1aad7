package classic

import (
	"olstelnet/telnet"
)

// A keyboard gives each key of a terminal its meaning in the mode that is in force.
type keyboard struct {
	*settings
	peer     negotiator
	out      *outbox
	linemode *linemode
	hide     func() // the output, until a timing mark is answered
	suspend  func()

	editor      editor
	flow        flow
	wasEditing  bool
	byCharacter bool // the user has asked for it, and the host has not refused
}

func (k *keyboard) key(b byte) {
	m := k.effective()
	switch {
	case k.editor.literal:
		k.editor.literal = false
		k.editor.insert(b, m)
	case k.flow.takes(b, k.controlsFlow(m), &k.chars), m&modeTrapSig != 0 && k.trap(b, m):
	case m&modeEdit != 0:
		k.edit(b, m)
	case b == '\r':
		k.editor.echo("\r\n")
		k.out.text(nil, either(k.flags[crlf], telnet.CRLF, telnet.CRNUL))
	default:
		k.editor.echo(shownAs(b, m))
		k.out.text([]byte{b}, "")
	}
}

func (k *keyboard) controlsFlow(m mode) bool {
	return either(k.peer.Enabled(telnet.Local, telnet.FlowControl), k.flow.on, m&modeEdit != 0)
}

func (k *keyboard) edit(b byte, m mode) {
	switch c, e := &k.chars, &k.editor; {
	case e.edit(b, m):
	case c[echoToggle].is(b) && !k.linemode.on():
		e.muted = !e.muted
	case c[endOfFile].is(b) && len(e.line) > 0:
		e.sendLine("")
	case c[endOfFile].is(b) && k.linemode.ever:
		k.out.do(func(conn *telnet.Conn) { conn.Send(telnet.EOF) })
	case c[endOfFile].is(b):
		e.sendLine(string([]byte{b}))
	case c[forw1].is(b) || c[forw2].is(b):
		e.insert(b, m)
		e.sendLine("")
	default:
		e.insert(b, m)
	}
}

// trap sends the command for a signal character, and reports whether b was one.
func (k *keyboard) trap(b byte, m mode) bool {
	byHand := m&modeEdit == 0 && !k.linemode.on() // character mode with localchars
	var command telnet.Command
	flush := true
	switch c := &k.chars; {
	case c[interrupt].is(b):
		command = telnet.IP
	case c[quit].is(b):
		command = either(k.linemode.ever, telnet.ABORT, telnet.BRK)
	case c[flushOutput].is(b):
		command = telnet.AO
	case c[susp].is(b) && (k.linemode.ever || byHand):
		command = telnet.SUSP
	case c[susp].is(b):
		k.suspend()
		return true
	case c[areYouThere].is(b):
		command, flush = telnet.AYT, false
	case c[erase].is(b) && byHand:
		command, flush = telnet.EC, false
	case c[kill].is(b) && byHand:
		command, flush = telnet.EL, false
	case c[endOfFile].is(b) && m&modeEdit == 0 && k.linemode.ever:
		command, flush = telnet.EOF, false
	default:
		return false
	}
	k.editor.echo(shownAs(b, m))
	synch, mark := flush && command != telnet.AO && k.flags[autosynch], flush && k.flags[autoflush]
	if flush && command != telnet.AO {
		k.editor.line, k.editor.tabs = nil, nil
	}
	if mark {
		k.hide()
	}
	k.out.do(func(conn *telnet.Conn) {
		conn.Send(command)
		if mark {
			conn.Enable(telnet.Remote, telnet.TimingMark)
		}
		if synch {
			conn.SendSynch()
		}
	})
	return true
}

// followMode acts on a change between line and character modes.
func (k *keyboard) followMode() {
	editing := k.effective()&modeEdit != 0
	if editing != k.wasEditing {
		if k.wasEditing, k.editor.muted = editing, false; !k.ownLocalchars {
			k.flags[localchars] = editing
		}
		k.editor.sendLine("")
	}
}

// effective gives the mode in force, with LINEMODE or without it.
func (k *keyboard) effective() (m mode) {
	if k.linemode.ever && k.linemode.on() && !k.byCharacter {
		return k.linemode.mode
	}
	if !k.byCharacter && !k.peer.Enabled(telnet.Remote, telnet.SuppressGoAhead) {
		m = modeEdit
	}
	if k.flags[localchars] {
		m |= modeTrapSig
	}
	return m
}

// describe is the middle of the status command's answer.
func (k *keyboard) describe() string {
	m := k.effective()
	text := either(m&modeEdit != 0, "Operating in obsolete linemode\n", "Operating in single character mode\n"+either(m&modeTrapSig != 0, "Catching signals locally\n", ""))
	if k.linemode.on() {
		text = "Operating with LINEMODE option\n" + either(m&modeEdit != 0, "Local", "No") + " line editing\n" +
			either(m&modeTrapSig != 0, "Local", "No") + " catching of signals\nSpecial characters are " + k.linemode.source + "\n"
	}
	text += either(k.peer.Enabled(telnet.Remote, telnet.Echo), "Remote", "Local") + " character echo\n"
	if k.peer.Enabled(telnet.Local, telnet.FlowControl) {
		text += either(k.flow.on, "Local", "No") + " flow control\n"
	}
	return text
}
