package line

import (
	"errors"
	"sync"
	"time"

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
	l.mu.Lock()
	defer l.mu.Unlock()
	told, l.news, l.blocked = l.news, 0, !passing
	l.room.Signal()
	return told
}

// A reader turns what the host sends into the backlog. Its lock is for the
// alarms, and is taken before the line's.
type reader struct {
	line *Line
	conn *telnet.Conn

	mu           sync.Mutex
	filter       filter
	text         []byte
	negotiations int   // since the last text
	silence      alarm // for the rest of a character
	unended      alarm // for the end of a sequence
}

const (
	silenceWait  = 250 * time.Millisecond
	sequenceWait = 2 * time.Second // from its start, so that more text cannot put it off
)

// read fills the backlog until the connection ends.
func (l *Line) read(conn *telnet.Conn) {
	r := &reader{line: l, conn: conn}
	for {
		ev, err := conn.ReadEvent()
		if r.take(ev, err != nil); err != nil {
			l.fail(arpanet.Input, err)
			return
		}
	}
}

func (r *reader) take(ev telnet.Event, ended bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.silence.stop()
	told, begun := newsOf(ev), r.filter.begun
	switch r.text = r.text[:0]; {
	case ended:
		r.unended.stop()
		r.giveUp(r.filter.flush)
		return
	case ev.Kind == telnet.Text:
		r.filter.set(*r.line.settings.Load())
		if r.text, r.negotiations = r.filter.append(r.text, ev.Data), 0; r.filter.overlong {
			told, r.filter.overlong = OverlongSequence, false
		}
	case ev.Kind == telnet.Synch:
		r.filter.reset()
	case ev.Kind != telnet.Signal: // a keep-alive, say, is no negotiation
		if r.negotiations++; r.negotiations == floodEvents {
			told |= NegotiationFlood
		}
	}
	if r.line.deliver(r, ev, told); len(r.filter.partial) > 0 {
		r.silence.set(r.line.cfg.Clock, silenceWait, &r.mu, func() {
			r.giveUp(func(dst []byte) []byte { return r.filter.decode(dst, true) })
		})
	}
	if r.filter.sequence.state == outside {
		r.unended.stop()
	} else if r.filter.begun != begun {
		r.unended.set(r.line.cfg.Clock, sequenceWait, &r.mu, func() { r.giveUp(r.filter.abandon) })
	}
}

func (r *reader) giveUp(rest func(dst []byte) []byte) {
	if r.text = rest(r.text[:0]); len(r.text) > 0 {
		r.line.update(func() { r.line.addText(r) })
		r.line.cfg.Nudge()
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
func (l *Line) deliver(r *reader, ev telnet.Event, told News) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for l.blocked && !l.closing {
		l.room.Wait()
	}
	if l.ended || l.closing {
		return
	}
	l.heard++
	l.news |= told
	l.hollow = l.hollow && ev.Kind != telnet.Text || ev.Is(telnet.Disabled, telnet.Remote, telnet.Echo)
	if l.secrecy.negotiated(ev); l.heard == 1 && ev.Kind == telnet.Text && len(ev.Data) > 0 {
		l.watch.began(ev.Data[0])
	}
	l.addText(r)
	switch {
	case ev.Kind == telnet.Synch:
		l.backlog.dropText()
	case ev.Kind == telnet.Signal && (ev.Command == telnet.IP || ev.Command == telnet.BRK):
		l.backlog.addStop(ErrInterrupted)
	}
	l.cfg.Nudge()
	for !l.closing && !l.hasRoom(r.conn) {
		l.room.Wait()
	}
}

// addText is called with the lock held.
func (l *Line) addText(r *reader) {
	if len(r.text) == 0 || l.ended {
		return
	}
	shown := l.secrecy.heard(r.text)
	l.watch.filtered(&r.filter)
	l.watch.heard(r.text, l.echoesLocally())
	if len(shown) == len(r.text) && &shown[0] == &r.text[0] {
		r.text = l.backlog.adopt(r.text)
	} else { // a password's echo has been taken out
		l.backlog.addText(shown, false)
	}
	l.awaitEcho()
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
