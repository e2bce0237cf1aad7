package ols

import (
	"errors"
	"time"
)

const (
	logoutWait = 3 * time.Second
	maxStep    = 128 << 10 // characters shown in one Step, so that keys stay live
)

// monitor watches the connection, and shows what has come (sections III and VI).
func (c *Console) monitor() {
	t := &c.telnet
	if t.call != nil && !t.open {
		c.opening()
	}
	if !t.open {
		return
	}
	if t.stopWake != nil {
		t.stopWake()
	}
	now := c.cfg.Clock.Now()
	c.listen(now)
	wakeAt := t.logoutBy
	if t.active && !t.suspended {
		if next := c.showBacklog(now); !next.IsZero() && (!wakeAt.After(now) || next.Before(wakeAt)) {
			wakeAt = next
		}
	} else {
		t.pace.busy = false // a stopped display earns no time
	}
	if t.open && wakeAt.After(now) {
		t.stopWake = c.cfg.Clock.AfterFunc(wakeAt.Sub(now), c.nudge)
	}
}

// opening takes a call a step towards being open.
func (c *Console) opening() {
	t := &c.telnet
	l := t.line
	answered, err := t.call.Answered()
	if err != nil {
		l.cancelDial()
		c.report(err)
		return
	}
	if answered && !t.dialled {
		t.dialled = true
		previous, over := c.lastLine, make(chan struct{})
		c.lastLine = over
		c.spawn(&c.workers, func() {
			defer close(over)
			if previous != nil && l.call.Address == "" {
				<-previous // a built-in host has then seen the last hang-up, and detached its job
			}
			c.unsent.Add(int64(l.run(c.cfg.Network)))
		})
	}
	l.update(func() { t.open, err = l.conn != nil, l.failure })
	if t.open {
		t.call.Opened()
	} else if err != nil {
		c.stopAt(err)
	}
}

// listen takes the line's news, and passes on the state of the simulated network.
func (c *Console) listen(now time.Time) {
	t := &c.telnet
	l := t.line
	var told news
	l.update(func() {
		told, l.news = l.news, 0
		l.blocked = !t.call.Passing()
		if t.active && !t.suspended && !l.ended {
			c.stopFor(t.call.Receive())
		}
	})
	for _, item := range []struct {
		news
		text string
	}{
		{logoutAgreed, "The host agreed to log you out (WILL LOGOUT)."},
		{logoutRefused, "The host refused to log you out (WONT LOGOUT): your job may live on there."},
		{logoutWarning, "The host warns that it will soon log you out for idleness. Type something to stay."},
		{overlongSubnegotiation, "The host never ended a telnet subnegotiation, so it is shown as text."},
		{overlongSequence, "The host never ended an ANSI sequence, so it is shown as text."},
		{negotiationFlood, "The host is flooding the line with negotiation. CON RETURN hangs up."},
	} {
		if told&item.news != 0 {
			c.notify("%s", item.text)
		}
	}
	if t.logoutBy.IsZero() {
		return
	}
	t.answered = t.answered || told&(logoutAgreed|logoutRefused) != 0
	if told&logoutRefused != 0 || !now.Before(t.logoutBy) {
		if !t.answered {
			t.answered = true
			c.notify("The host kept silent about LOGOUT: your job may live on there.")
		}
		l.update(func() { l.end(errLoggedOut) })
	}
}

// showBacklog shows the text that is due, and returns when more will be.
func (c *Console) showBacklog(now time.Time) (next time.Time) {
	t := &c.telnet
	if !t.erased {
		t.erased = true
		c.display.erase()
	}
	var taken, left int
	var stop error
	limit := t.pace.allow(now, c.cfg.Baud)
	t.line.update(func() {
		taken, stop = t.line.backlog.take(limit, c.display.play)
		left = len(t.line.backlog.pieces)
	})
	more := left > 0 && taken == limit // and so the scope has not paused
	next = t.pace.spend(now, c.cfg.Baud, taken, more)
	switch {
	case stop != nil:
		c.stopAt(stop)
		return time.Time{}
	case more && next.IsZero():
		c.nudge()
	}
	return next
}

// stopAt acts on a stop that the display has come to.
func (c *Console) stopAt(stop error) {
	t := &c.telnet
	var failed *lineError
	isFailure := errors.As(stop, &failed)
	switch {
	case errors.Is(stop, errLoggedOut), isFailure && t.open && !t.logoutBy.IsZero():
		c.listen(t.logoutBy) // the answer may have come with the close
		c.purgeAndSay("SOCKETS PURGED")
	case errors.Is(stop, errInterrupted):
		c.report(t.call.Interrupted())
	case isFailure:
		c.report(t.call.Failed(failed.op, failed.error))
	default:
		c.report(stop)
	}
}

// Hurry shows the backlog at full speed, until the host falls quiet.
func (c *Console) Hurry() {
	c.telnet.pace.hurry(c.cfg.Clock.Now())
	c.nudge()
}
