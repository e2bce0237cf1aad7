package tui

import (
	"errors"
	"time"

	"github.com/gdamore/tcell/v2"

	"olstelnet/cmd/internal/script"
	"olstelnet/ols"
)

// A show is a script playing on the screen: a demo, or a few keys struck for the user.
type show struct {
	player  *script.Player // nil when none is playing
	demo    bool
	caption string

	paused   bool      // by the viewer
	stepping bool      // hurrying on to the next caption
	heldAt   time.Time // when it stopped for a pause or a panel
}

const dialTempo = 120 * time.Millisecond

func (s *show) start(u *ui, sc script.Script, demo bool) {
	s.yield()
	u.written.Forget()
	*s = show{demo: demo, player: &script.Player{
		Script: sc, Console: u.console, Written: &u.written, Timeout: u.cfg.Timeout,
		Tempo: script.Tempo{Letter: dialTempo, Operator: dialTempo}, Strike: u.strike,
		Perform: func(step script.Step) { s.perform(u, step) },
	}}
	if demo {
		s.player.Tempo = script.Lesson()
	}
}

func (s *show) perform(u *ui, step script.Step) {
	switch {
	case step.Verb == script.Say && s.demo:
		s.caption, s.stepping, u.notice = step.Text, false, ""
	case step.Verb == script.Say:
		u.notice = step.Text
	case step.Verb == script.Fault && !s.demo:
		u.notice = inForce(u) + "."
	case step.Verb == script.Picture:
		u.notice = "The tube is saved as " + step.Text + "."
	case step.Verb == script.View && step.Text == "network":
		u.panel = &networkView{}
	case step.Verb == script.View:
		u.panel = nil
	}
}

// advance plays on, and returns when it next wants to, or zero. A demo waits while it cannot be seen.
func (s *show) advance(u *ui, now time.Time) (next time.Time, acted bool) {
	hidden := !u.layout.fits() || u.modal()
	p, held := s.player, s.demo && (hidden || s.paused && !s.stepping)
	switch {
	case p == nil:
		return time.Time{}, false
	case held:
		s.heldAt = earliest(s.heldAt, now)
		return time.Time{}, false
	case !s.heldAt.IsZero():
		p.Postpone(now.Sub(s.heldAt))
		s.heldAt = time.Time{}
	}
	if s.stepping {
		p.Skip()
	}
	next, err := p.Advance(now)
	if s.stepping { // a wait is still waited for, but briefly
		next = earliest(next, now.Add(5*time.Millisecond))
		if status := u.console.Status(); status.Backlog > 0 && status.Mode == ols.Online {
			u.console.Hurry()
		}
	}
	var failed *script.StepError
	switch {
	case errors.As(err, &failed) && !s.demo:
		u.notice = sentence(failed.Err)
	case err != nil:
		u.notice, u.failure = "The demo stopped at "+err.Error()+".", err
	case !p.Done():
		return next, true
	case s.demo:
		u.notice = "The demo is over, and the keyboard is yours. F10 quits."
	}
	*s = show{}
	return time.Time{}, true
}

// key is the viewer's key during a demo.
func (s *show) key(u *ui, ev *tcell.EventKey) {
	switch {
	case ev.Key() == tcell.KeyEscape:
		s.yield()
		u.notice = "The keyboard is yours, where the demo stood."
	case ev.Key() == tcell.KeyRune && ev.Rune() == ' ':
		s.paused = !s.paused
	default:
		s.stepping = true
	}
}

// yield ends the script. Keys that were being struck for the user are all struck first.
func (s *show) yield() {
	if p := s.player; p != nil && !s.demo && p.Script.Steps[0].Verb == script.Keys {
		p.Tempo = script.Tempo{}
		p.Skip()
		_, _ = p.Advance(time.Now()) // keys cannot fail
	}
	*s = show{}
}

func (s *show) state() string {
	if s.paused {
		return "PAUSED: Space plays · a key steps · Esc takes over"
	}
	return "DEMO: Space pauses · a key steps · Esc takes over"
}
