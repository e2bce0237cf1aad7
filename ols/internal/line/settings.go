package line

import (
	"strings"

	"olstelnet/ols/arpanet"
	"olstelnet/scope"
	"olstelnet/telnet"
)

// Set changes the settings. Text that has come already stays as it was read.
func (l *Line) Set(settings arpanet.Line) {
	l.update(func() {
		was := *l.settings.Swap(&settings)
		l.watch = watch{found: l.watch.found &^ curedBy(was, settings)}
		if l.echoTimer.stop(); l.conn != nil {
			l.conn.SetProtocol(settings.Protocol)
			l.negotiate(was)
		}
	})
}

// curedBy returns the symptoms that a change of settings bears on.
func curedBy(was, now arpanet.Line) (cured Symptoms) {
	for symptoms, changed := range map[Symptoms]bool{
		Stairs: was.Text != now.Text, Parity: was.Parity != now.Parity, DoubledEcho | MissingEcho: was.Echo != now.Echo,
		PartialEcho: was.Pace != now.Pace, OldProtocol: was.Protocol != now.Protocol,
	} {
		if changed {
			cured |= symptoms
		}
	}
	return cured
}

// Resize tells a host that has asked to know the scope's size.
func (l *Line) Resize(size scope.Size) {
	l.update(func() {
		if l.size = size; l.conn != nil {
			l.reportSize()
		}
	})
}

// The rest are called with the lock held.

// offer starts only what the user asked for, except on ports 23 and 992: elsewhere
// the far end may take negotiation for typing.
func (l *Line) offer() {
	if call := l.cfg.Call; strings.HasSuffix(call.Address, ":23") || call.Encrypted() && strings.HasSuffix(call.Address, ":992") {
		l.conn.Enable(telnet.Remote, telnet.SuppressGoAhead)
		l.conn.Enable(telnet.Local, telnet.TerminalType)
		l.conn.Enable(telnet.Local, telnet.NAWS)
	}
	l.negotiate(arpanet.Line{})
}

// negotiate asks for what has changed since the settings were those of was.
func (l *Line) negotiate(was arpanet.Line) {
	now := l.settings.Load()
	l.conn.Accept(telnet.Remote, telnet.Echo, now.Echo != arpanet.EchoLocal)
	switch {
	case now.Echo == was.Echo && now.Protocol == was.Protocol:
	case now.Echo == arpanet.EchoRemote:
		l.conn.Enable(telnet.Remote, telnet.Echo)
	case now.Echo == arpanet.EchoLocal:
		l.conn.Disable(telnet.Remote, telnet.Echo)
	}
	if now.Location != was.Location {
		_ = l.conn.SetLocation(now.Location) // a location that is not fit to send is not offered
	}
}

// reportSize gives NAWS the scope's text area.
func (l *Line) reportSize() { l.conn.SetWindowSize(l.size.Cols, l.size.Rows-scope.StripRows) }
