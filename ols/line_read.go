package ols

import (
	"runtime"

	"olstelnet/ols/arpanet"
	"olstelnet/telnet"
)

// floodEvents is how many negotiations with no text between them make a flood.
const floodEvents = 1000

// read fills the backlog until the connection ends.
func (l *line) read(conn *telnet.Conn) {
	filter := newFilter(l.call.Line.Text)
	var text []byte
	for negotiations := 0; ; {
		ev, err := conn.ReadEvent()
		if err != nil {
			l.fail(arpanet.Input, err)
			return
		}
		if runtime.GOOS == "windows" && ev.Kind == telnet.Signal && ev.Command == telnet.DM {
			ev.Kind = telnet.Synch // with no urgent data, the mark is all that comes of one
		}
		told := newsOf(ev)
		text = text[:0]
		switch ev.Kind {
		case telnet.Text:
			text, negotiations = filter.append(text, ev.Data), 0
			if filter.overlong {
				told, filter.overlong = overlongSequence, false
			}
		case telnet.Synch:
			filter = newFilter(l.call.Line.Text)
		case telnet.Signal: // a keep-alive, say, is no negotiation
		default:
			if negotiations++; negotiations == floodEvents {
				told |= negotiationFlood
			}
		}
		l.deliver(conn, ev, text, told)
	}
}

func newsOf(ev telnet.Event) news {
	switch {
	case ev.Is(telnet.Enabled, telnet.Remote, telnet.Logout):
		return logoutAgreed
	case ev.Is(telnet.Refused, telnet.Remote, telnet.Logout):
		return logoutRefused
	case ev.Is(telnet.Declined, telnet.Remote, telnet.Logout):
		return logoutWarning
	case ev.Kind == telnet.Overlong:
		return overlongSubnegotiation
	}
	return 0
}

// deliver adds an event to the backlog, then waits until there is room for another.
func (l *line) deliver(conn *telnet.Conn, ev telnet.Event, text []byte, told news) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for l.blocked && !l.closing {
		l.changed.Wait()
	}
	if l.ended || l.closing {
		return
	}
	l.heard++
	l.news |= told
	l.hollow = l.hollow && ev.Kind != telnet.Text || ev.Is(telnet.Disabled, telnet.Remote, telnet.Echo)
	l.backlog.addText(text, false)
	switch {
	case ev.Kind == telnet.Synch:
		l.backlog.dropText()
	case ev.Kind == telnet.Signal && (ev.Command == telnet.IP || ev.Command == telnet.BRK):
		l.backlog.addStop(errInterrupted)
	}
	l.nudge()
	for !l.closing && !l.hasRoom(conn) {
		l.changed.Wait()
	}
}

// hasRoom reports whether the host may be read. A Synch waits behind all that
// TCP holds, so the backlog may overrun when one has come or is likely to.
func (l *line) hasRoom(conn *telnet.Conn) bool {
	if !l.backlog.full() || l.backlog.weight() >= maxOverrun {
		l.interrupting = false
		return !l.backlog.full()
	}
	return l.interrupting || conn.UrgentPending()
}
