package line

import (
	"errors"

	"olstelnet/ols/arpanet"
	"olstelnet/telnet"
)

// floodEvents is how many negotiations with no text between them make a flood.
const floodEvents = 1000

// News is a set of things to tell the user at once, ahead of the backlog.
type News uint8

// The news.
const (
	LogoutAgreed News = 1 << iota
	LogoutRefused
	LogoutWarning
	OverlongSubnegotiation
	OverlongSequence
	NegotiationFlood
)

// ErrInterrupted is the stop for a host's IP or BRK.
var ErrInterrupted = errors.New("the host sent IP or BRK")

// Listen takes the news, and says whether the simulated network is passing the host's text.
func (l *Line) Listen(passing bool) (told News) {
	l.update(func() { told, l.news, l.blocked = l.news, 0, !passing })
	return told
}

// read fills the backlog until the connection ends.
func (l *Line) read(conn *telnet.Conn) {
	filter := newFilter(l.cfg.Call.Line.Text)
	var text []byte
	for negotiations := 0; ; {
		ev, err := conn.ReadEvent()
		if err != nil {
			l.fail(arpanet.Input, err)
			return
		}
		told := newsOf(ev)
		text = text[:0]
		switch ev.Kind {
		case telnet.Text:
			text, negotiations = filter.append(text, ev.Data), 0
			if filter.overlong {
				told, filter.overlong = OverlongSequence, false
			}
		case telnet.Synch:
			filter = newFilter(l.cfg.Call.Line.Text)
		case telnet.Signal: // a keep-alive, say, is no negotiation
		default:
			if negotiations++; negotiations == floodEvents {
				told |= NegotiationFlood
			}
		}
		l.deliver(conn, ev, text, told)
	}
}

func newsOf(ev telnet.Event) News {
	switch {
	case ev.Is(telnet.Enabled, telnet.Remote, telnet.Logout):
		return LogoutAgreed
	case ev.Is(telnet.Refused, telnet.Remote, telnet.Logout):
		return LogoutRefused
	case ev.Is(telnet.Declined, telnet.Remote, telnet.Logout):
		return LogoutWarning
	case ev.Kind == telnet.Overlong:
		return OverlongSubnegotiation
	}
	return 0
}

// deliver adds an event to the backlog, then waits until there is room for another.
func (l *Line) deliver(conn *telnet.Conn, ev telnet.Event, text []byte, told News) {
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
		l.backlog.addStop(ErrInterrupted)
	}
	l.cfg.Nudge()
	for !l.closing && !l.hasRoom(conn) {
		l.changed.Wait()
	}
}

// hasRoom reports whether the host may be read. A Synch waits behind all that
// TCP holds, so the backlog may overrun when one has come or is likely to.
func (l *Line) hasRoom(conn *telnet.Conn) bool {
	if !l.backlog.full() || l.backlog.weight() >= maxOverrun {
		l.interrupting = false
		return !l.backlog.full()
	}
	return l.interrupting || conn.UrgentPending()
}
