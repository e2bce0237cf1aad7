package telnet

import "slices"

// The control signals of RFC 158.
const (
	oldDataMark  = 0x80
	oldNoEcho    = 0x83
	oldYouEcho   = 0x84
	oldHideInput = 0x85
)

// oldCommands are the signals from oldDataMark up that live on in RFC 854.
var oldCommands = []Command{DM, BRK, NOP}

func (e *Endpoint) send158(c Command) bool {
	i := slices.Index(oldCommands, c)
	if i >= 0 {
		e.queue(c.String(), byte(oldDataMark+i))
	}
	return i >= 0
}

// request158 asks the peer to echo, or not to. No answer is due, so the state waits for the peer's own signal.
func (e *Endpoint) request158(echo *option, on bool) {
	if on && !echo.opposite {
		e.queue("YOU ECHO", oldYouEcho)
	} else if !on && (echo.opposite || echo.state == yes) {
		e.queue("DON'T ECHO", oldNoEcho)
	}
	echo.opposite = on
}

// receive158 takes a run of text or one control signal. The three signals
// about echo are reported as the peer's ECHO option going on or off.
func (e *Endpoint) receive158(p []byte) (Event, int) {
	b := p[0]
	switch {
	case b < oldDataMark:
		// The search is kept short because text may take only a byte of the run.
		p = p[:min(len(p), 256)]
		if i := slices.IndexFunc(p, func(b byte) bool { return b >= oldDataMark }); i >= 0 {
			p = p[:i]
		}
		return e.text(p, iac)
	case b < oldNoEcho:
		return e.signal(oldCommands[b-oldDataMark], b), 1
	case b > oldHideInput: // a data type, or unassigned
		return Event{}, 1
	}
	e.trace(false, []string{"DON'T ECHO", "YOU ECHO", "HIDE YOUR INPUT"}[b-oldNoEcho], b)
	ev, state := Event{Kind: Enabled, Side: Remote, Option: Echo}, yes
	if b == oldYouEcho {
		ev.Kind, state = Disabled, no
	}
	if echo := &e.options[Remote][Echo]; echo.state != state {
		if echo.state = state; b == oldHideInput {
			ev.Command = oldHideInput
		}
		return ev, 1
	}
	return Event{}, 1
}
