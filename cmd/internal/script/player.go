package script

import (
	"fmt"
	"slices"
	"time"
	"unicode/utf8"

	"olstelnet/cmd/internal/suggest"
	"olstelnet/keyboard"
	"olstelnet/ols"
)

// A Tempo is the pace of a script that someone is watching. The zero value is no pace at all.
type Tempo struct {
	Letter, Operator time.Duration // after each key
	Caption          time.Duration // for each character of a caption
	Beat             time.Duration // before and after a caption
}

// Lesson is the tempo of a demo. Its captions allow for 135 words a minute.
func Lesson() Tempo {
	return Tempo{Letter: 90 * time.Millisecond, Operator: 500 * time.Millisecond, Caption: 75 * time.Millisecond, Beat: 1300 * time.Millisecond}
}

// After returns the delay after a key.
func (t Tempo) After(k keyboard.Key) time.Duration {
	if _, isChar := k.Char(); isChar {
		return t.Letter
	}
	return t.Operator
}

// Reading returns how long a caption stays.
func (t Tempo) Reading(caption string) time.Duration {
	return t.Beat + t.Caption*time.Duration(utf8.RuneCountInString(caption))
}

// A Player plays a script on a console. It never waits: its owner calls
// Advance after each Step of the console, and at the time that it returns.
type Player struct {
	Script  Script
	Console *ols.Console
	Written *Written
	Desk    *Desk
	Timeout time.Duration // for a wait
	Tempo   Tempo

	Strike  func(...keyboard.Key) // strikes keys on the console
	Perform func(Step)            // does a Say, Show or View, and hears of a step that was done here

	at       int // the present step
	done     int // how much of it: keys struck, or 1 once it has begun
	due      time.Time
	deadline time.Time
}

// A StepError is the failure of a command as it ran.
type StepError struct {
	Script string
	Line   int
	Err    error
}

func (e *StepError) Error() string { return fmt.Sprintf("%s:%d: %v", e.Script, e.Line, e.Err) }

func (e *StepError) Unwrap() error { return e.Err }

// Done reports whether the script has ended.
func (p *Player) Done() bool {
	return p.at == len(p.Script.Steps) && p.due.IsZero() && !p.Console.Status().Math.Running
}

// Skip ends the present delay.
func (p *Player) Skip() { p.due = time.Time{} }

// Postpone makes up for a time in which the script was held, and gives a wait its whole time again.
func (p *Player) Postpone(d time.Duration) {
	if p.deadline = (time.Time{}); !p.due.IsZero() {
		p.due = p.due.Add(d)
	}
}

// Advance does at most one command, and returns when it wants to be called
// again at the latest. That is now if it has more to do at once.
func (p *Player) Advance(now time.Time) (next time.Time, err error) {
	if now.Before(p.due) {
		return p.due, nil
	}
	if p.due = (time.Time{}); p.Done() {
		return now, nil
	}
	// Only keys go ahead of a program of MOLSF's, so that RESET can stop it. It wakes the console until it ends.
	if p.Console.Status().Math.Running && (p.at == len(p.Script.Steps) || !slices.Contains([]Verb{Keys, Type, Pause}, p.Script.Steps[p.at].Verb)) {
		return now.Add(time.Second), nil
	}
	step := p.Script.Steps[p.at]
	finished, delay, err := p.do(step, now)
	if err != nil {
		return now, &StepError{p.Script.Name, step.Line, err}
	}
	if finished {
		p.at, p.done, p.deadline = p.at+1, 0, time.Time{}
	}
	if delay > 0 {
		p.due = now.Add(delay)
	} else if !p.deadline.IsZero() {
		return p.deadline, nil
	}
	return now.Add(delay), nil
}

func (p *Player) do(step Step, now time.Time) (finished bool, delay time.Duration, err error) {
	switch step.Verb {
	case Keys, Type:
		delay = p.strike(step.Keys[p.done:])
		return p.done == len(step.Keys), delay, nil
	case Wait:
		if finished = p.Written.match(step.Text); !finished {
			err = p.hopeless(step.Text, now)
		}
		return finished, 0, err
	case Send:
		if p.done++; p.done == 1 {
			err = p.Console.Send(step.Command)
		}
		return !p.Console.Status().LoggingOut || p.expired(now), 0, err
	case Pause:
		return true, step.Pause, nil
	case Say:
		if p.done++; p.done == 1 && p.at > 0 && p.Script.Steps[p.at-1].Verb != View { // let the viewer see what the last step did
			return false, p.Tempo.Beat, nil
		}
		delay = p.Tempo.Reading(step.Text)
	case Fault:
		delay, err = p.Tempo.Beat, p.fault(step)
	case Picture:
		err = p.Desk.picture(p.Console.Scope(), step.Text)
	case Roll:
		err = p.Desk.saveRoll(step.Text)
	case Ghosts:
		p.Desk.Ghosts = step.Ghosts
	case Line:
		step.Shows, err = p.Desk.line(p.Console, step)
	}
	if err == nil {
		p.Perform(step)
	}
	return true, delay, err
}

func (p *Player) strike(keys []keyboard.Key) (delay time.Duration) {
	if p.Tempo != (Tempo{}) && len(keys) > 0 {
		keys, delay = keys[:1], p.Tempo.After(keys[0])
	}
	p.Strike(keys...)
	p.done += len(keys)
	return delay
}

// hopeless returns why a wait should end without its text, if it should.
func (p *Player) hopeless(text string, now time.Time) error {
	why := fmt.Sprintf(" within %v (--timeout allows longer)", p.Timeout)
	if p.Console.Status().Call == nil {
		why = ", and with no call open nothing more will be"
	} else if !p.expired(now) {
		return nil
	}
	if suggest.Unquote(text) != text {
		why += ". The quotes are part of what wait looks for: leave them out"
	}
	return fmt.Errorf("%q was not written to the scope%s", text, why)
}

// expired reports whether a wait has run out. On a screen, time spent on
// showing paced text does not count, so that what passes unpaced passes there too.
func (p *Player) expired(now time.Time) bool {
	status := p.Console.Status()
	if p.deadline.IsZero() || p.Tempo != (Tempo{}) && status.Backlog > 0 && status.Mode == ols.Online {
		p.deadline = now.Add(p.Timeout)
	}
	return !now.Before(p.deadline)
}

func (p *Player) fault(step Step) error {
	defer p.Console.Step()
	if step.Mend {
		return p.Console.Network().Mend(step.Fault)
	}
	return p.Console.Network().Break(step.Fault)
}
