package seat

import (
	"time"

	"olstelnet/cmd/internal/script"
	"olstelnet/keyboard"
	"olstelnet/ols"
	"olstelnet/scope/tube"
)

// A show plays scripts for a viewer: a demo, or a few keys struck for the user.
type show struct {
	console *ols.Console
	desk    *script.Desk
	timeout time.Duration
	strike  func(...keyboard.Key)
	perform func(script.Step)
	playing
}

// playing is the state of one script. It is all zero when none plays.
type playing struct {
	player  *script.Player
	demo    bool
	caption string
	ghosts  tube.Ghosts // the user's own, which a demo may change while it plays

	paused   bool      // by the viewer
	stepping bool      // hurrying on to the next caption
	heldAt   time.Time // when it stopped for a pause or a panel
}

const dialTempo = 120 * time.Millisecond

// play plays one step for the user.
func (s *show) play(step script.Step) {
	s.start(script.Script{Steps: []script.Step{step}}, script.Tempo{Letter: dialTempo, Operator: dialTempo})
}

func (s *show) playDemo(sc script.Script) {
	s.start(sc, script.Lesson())
	s.demo, s.ghosts = true, s.desk.Ghosts
}

func (s *show) start(sc script.Script, tempo script.Tempo) {
	s.yield()
	s.player = &script.Player{
		Script: sc, Console: s.console, Desk: s.desk, Written: new(script.Written), Timeout: s.timeout, Tempo: tempo, Strike: s.strike,
		Perform: func(step script.Step) {
			if step.Verb == script.Say && s.demo {
				s.caption, s.stepping = step.Text, false
			}
			s.perform(step)
		},
	}
}

func (s *show) heard(text []byte) {
	if s.player != nil {
		s.player.Written.Add(text)
	}
}

// advance plays on, and returns when it next wants to, or zero. A demo waits while it cannot be seen.
func (s *show) advance(now time.Time, hidden bool) (next time.Time, acted bool, err error) {
	p, held := s.player, s.demo && (hidden || s.paused && !s.stepping)
	switch {
	case p == nil:
		return time.Time{}, false, nil
	case held:
		s.heldAt = Earliest(s.heldAt, now)
		return time.Time{}, false, nil
	case !s.heldAt.IsZero():
		p.Postpone(now.Sub(s.heldAt))
		s.heldAt = time.Time{}
	}
	if s.stepping {
		p.Skip()
	}
	next, err = p.Advance(now)
	if s.stepping { // a wait is still waited for, but briefly
		next = Earliest(next, now.Add(5*time.Millisecond))
		if status := s.console.Status(); status.Backlog > 0 && status.Mode == ols.Online {
			s.console.Hurry()
		}
	}
	if err != nil || p.Done() {
		s.end()
		next = time.Time{}
	}
	return next, true, err
}

// yield ends the script. Keys that were being struck for the user are all struck first.
func (s *show) yield() {
	if p := s.player; p != nil && !s.demo && p.Script.Steps[0].Verb == script.Keys {
		p.Tempo = script.Tempo{}
		p.Skip()
		_, _ = p.Advance(time.Now()) // keys cannot fail
	}
	s.end()
}

func (s *show) end() {
	if s.demo {
		s.desk.Ghosts = s.ghosts
	}
	s.playing = playing{}
}

// steering says how a demo is steered, if one plays.
func (s *show) steering() string {
	switch {
	case !s.demo:
		return ""
	case s.paused:
		return "PAUSED: Space plays · Left and Right step · Esc takes over · F10 quits"
	}
	return "DEMO: Space pauses · Left and Right step · Esc takes over · F10 quits"
}
