package ols

import (
	"errors"
	"time"

	"olstelnet/ols/internal/line"
)

const logoutWait = 3 * time.Second

var errLoggedOut = errors.New("LOGOUT is over")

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
		t.line.Rest()
	}
	if t.open && wakeAt.After(now) {
		t.stopWake = c.cfg.Clock.AfterFunc(wakeAt.Sub(now), c.nudge)
	}
}

// opening takes a call a step towards being open.
func (c *Console) opening() {
	t := &c.telnet
	l, builtIn := t.line, t.call.Address == ""
	answered, err := t.call.Answered()
	if err != nil {
		l.Abandon()
		c.report(err)
		return
	}
	if answered && !t.dialled {
		t.dialled = true
		previous, over := c.lastLine, make(chan struct{})
		c.lastLine = over
		c.spawn(&c.workers, func() {
			defer close(over)
			if previous != nil && builtIn {
				<-previous // a built-in host has then seen the last hang-up, and detached its job
			}
			c.unsent.Add(int64(l.Run()))
		})
	}
	state := l.State()
	if t.open = state.Open; t.open {
		t.call.Opened()
	} else if state.Failure != nil {
		c.stopAt(state.Failure)
	}
}

// listen takes the line's news, and passes on the state of the simulated network.
func (c *Console) listen(now time.Time) {
	t := &c.telnet
	told := t.line.Listen(t.call.Passing())
	if t.active && !t.suspended && !t.line.State().Ended {
		t.stopFor(t.call.Receive())
	}
	for _, item := range []struct {
		news line.News
		text string
	}{
		{line.LogoutAgreed, "The host agreed to log you out (WILL LOGOUT)."},
		{line.LogoutRefused, "The host refused to log you out (WONT LOGOUT): your job may live on there."},
		{line.LogoutWarning, "The host warns that it will soon log you out for idleness. Type something to stay."},
		{line.OverlongSubnegotiation, "The host never ended a telnet subnegotiation, so it is shown as text."},
		{line.OverlongSequence, "The host never ended an ANSI sequence, so it is shown as text."},
		{line.NegotiationFlood, "The host is flooding the line with negotiation. CON RETURN hangs up."},
	} {
		if told&item.news != 0 {
			c.notify("%s", item.text)
		}
	}
	if t.logoutBy.IsZero() {
		return
	}
	t.answered = t.answered || told&(line.LogoutAgreed|line.LogoutRefused) != 0
	if told&line.LogoutRefused != 0 || !now.Before(t.logoutBy) {
		if !t.answered {
			t.answered = true
			c.notify("The host kept silent about LOGOUT: your job may live on there.")
		}
		t.line.End(errLoggedOut)
	}
}

// showBacklog shows the text that is due, and returns when more will be.
func (c *Console) showBacklog(now time.Time) (next time.Time) {
	t := &c.telnet
	if !t.erased {
		t.erased = true
		c.display.erase()
	}
	next, stop := t.line.Show(now, c.display.playHost)
	if stop != nil {
		c.stopAt(stop)
	}
	return next
}

// stopAt acts on a stop that the display has come to.
func (c *Console) stopAt(stop error) {
	t := &c.telnet
	var failed *line.Failure
	isFailure := errors.As(stop, &failed)
	switch {
	case errors.Is(stop, errLoggedOut), isFailure && t.open && !t.logoutBy.IsZero():
		c.listen(t.logoutBy) // the answer may have come with the close
		c.purgeAndSay("SOCKETS PURGED")
	case errors.Is(stop, line.ErrInterrupted):
		c.report(t.call.Interrupted())
	case isFailure:
		c.report(t.call.Failed(failed.Op, failed.Err))
	default:
		c.report(stop)
	}
}

// Hurry shows the backlog at full speed, until the host falls quiet.
func (c *Console) Hurry() {
	if l := c.telnet.line; l != nil {
		l.Hurry(c.cfg.Clock.Now())
	}
	c.nudge()
}
