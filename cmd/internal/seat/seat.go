// Package seat is one person at one console, with no front end: the hints,
// notices, command line, demos and panels of a sitting.
//
// Actions go in by [Seat.Do], and a [View] of plain data comes out. What the
// user is told is decided here; where it stands is the front end's affair.
package seat

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"time"

	"olstelnet/cmd/internal/script"
	"olstelnet/keyboard"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
	"olstelnet/scope/tube"
)

// Config sets up a [Seat].
type Config struct {
	Console ols.Config   // but for Written, Paper and Notify
	Desk    *script.Desk // an empty one if nil
	Calm    bool         // nothing flashes or lights
	ASCII   bool         // the front end lacks the keyboard's symbols
	Page    bool         // the front end is a page in a browser: it has buttons for function keys, and makes its own flashes

	Dial    *Dial          // a site to dial at once
	Demo    *script.Script // a script to play
	Timeout time.Duration  // for a script's waits
}

// A Seat belongs to one goroutine, which calls Step whenever Wake is ready,
// and Advance after that and at the time that it last returned.
type Seat struct {
	cfg      Config
	console  *ols.Console
	phosphor tube.Phosphor
	caps     caps
	struck   []keyboard.Key // on a page, since the last View
	cures    cures
	review   review
	guide    guide
	record   record
	show     show
	panel    panel        // nil when none is open
	line     *commandLine // the same

	notice    string
	pointed   keyboard.Key
	library   string // one of the user's, as the sitting began
	size      Resize
	hidden    bool
	knowsWrap bool // the user has erased a tube that had wrapped, or opened the roll
	unseen    int
	closing   bool
	failure   error // to tell once the front end has gone
}

// New returns a seat, which must be closed.
func New(cfg Config) *Seat {
	if cfg.Console.Clock == nil {
		cfg.Console.Clock = ols.SystemClock{}
	}
	if cfg.Desk == nil {
		cfg.Desk = new(script.Desk)
	}
	s := &Seat{cfg: cfg, phosphor: tube.Phosphor{Calm: cfg.Calm || cfg.Page}, caps: caps{}, cures: cures{offered: map[arpanet.SiteNumber]ols.Symptoms{}}}
	s.guide = guide{tell: s.record.cued}
	cfg.Console.Written, cfg.Console.Paper, cfg.Console.Notify = nil, s.heard, s.notified
	if cfg.Demo != nil { // its waits may be for the strip
		cfg.Console.Written = s.show.heard
	}
	s.console = ols.New(cfg.Console)
	s.library = append(s.console.Libraries(), "")[0]
	s.show = show{console: s.console, desk: cfg.Desk, timeout: cfg.Timeout, strike: s.strike, perform: s.perform}
	return s
}

// Begin starts the sitting. Call it once the scope has its size.
func (s *Seat) Begin() {
	switch {
	case s.cfg.Demo != nil:
		s.show.playDemo(*s.cfg.Demo)
	case s.cfg.Console.Login:
	case s.cfg.Dial != nil:
		s.strike(s.cfg.Dial.keys(s.console)...)
	default: // how a session began, so that the tube is not blank
		s.console.Strike(loadNET()...)
	}
}

// Wake is ready whenever Step may have work to do.
func (s *Seat) Wake() <-chan struct{} { return s.console.Wake() }

// Step is [ols.Console.Step].
func (s *Seat) Step() {
	s.console.Step()
	s.note()
}

// Unseen counts the characters written since the last View, by which a front end knows a flood.
func (s *Seat) Unseen() int { return s.unseen }

// Advance plays any script on. It returns when it next wants to, or zero, and whether the view may have changed.
func (s *Seat) Advance(now time.Time) (next time.Time, acted bool) {
	demo, hidden := s.show.demo, s.hidden || s.modal()
	next, acted, err := s.show.advance(now, hidden || s.reviewing())
	if s.reviewing() {
		return s.review.advance(now, hidden || s.show.paused)
	}
	var failed *script.StepError
	switch {
	case errors.As(err, &failed) && !demo:
		s.notice = sentence(failed.Err)
	case err != nil:
		s.notice, s.failure = "The demo stopped at "+err.Error()+".", errors.Join(s.failure, err)
	case demo && !s.show.demo:
		s.notice = "The demo is over, and the keyboard is yours. F10 quits."
	}
	return next, acted
}

func (s *Seat) reviewing() bool { return s.show.demo && s.review.looking() }

// Close closes the console, and returns any failure that the user may not have seen.
func (s *Seat) Close(ctx context.Context) error {
	s.closing = true
	s.console.Close(ctx)
	return s.failure
}

// perform does the steps of a script that are for the viewer.
func (s *Seat) perform(step script.Step) {
	switch demo := s.show.demo; {
	case step.Verb == script.Say && demo:
		s.notice = ""
		s.review.keep(moment{s.console.Scope().Clone(), s.cfg.Desk.Ghosts, s.Panel(), s.state(s.console.Status()), step.Text})
	case step.Verb == script.Say:
		s.notice = step.Text
	case step.Verb == script.Fault && !demo:
		s.notice = inForce(s.console.Network()) + "."
	case step.Verb == script.Picture:
		s.notice = "The tube is saved as " + step.Text + "."
	case step.Verb == script.Roll:
		s.notice = "The roll is saved as " + step.Text + "."
	case step.Verb == script.Line && !demo:
		s.notice = lineNotice(step, s.console.Status().Call, s.cfg.Desk.SitesFile)
	case step.Verb == script.View && step.Text == "network":
		s.panel = networkView{s.console.Network()}
	case step.Verb == script.View:
		s.panel = nil
	}
}

// strike strikes keys on the console, and lights their caps.
func (s *Seat) strike(keys ...keyboard.Key) {
	s.knowsWrap = s.knowsWrap || s.console.Scope().Overprinting() && slices.Contains(keys, keyboard.Erase)
	s.cures.struck(keys)
	if s.console.Strike(keys...); !s.cfg.Calm && s.console.Status().Last.Key != 0 { // which is so for no key of a password
		s.light(keys)
	}
	s.note()
	s.Step() // so that an echo is in the same frame as its key
}

func (s *Seat) heard(text []byte) {
	s.unseen += len(text)
	s.cfg.Desk.Roll.Add(text)
	if s.cfg.Demo == nil && s.show.player != nil {
		s.show.heard(bytes.ToUpper(text))
	}
	if s.console != nil { // nil while it writes its first words
		s.guide.follow(s.console.Status().Call)
		s.guide.heard(text)
	}
}

func (s *Seat) notified(n ols.Notice) {
	if s.notice = n.Text; n.Lost || n.Failure && s.closing {
		s.failure = errors.Join(s.failure, errors.New(n.Text))
	}
}

// Earliest returns the earlier of two times, where zero is never.
func Earliest(a, b time.Time) time.Time {
	if a.IsZero() || !b.IsZero() && b.Before(a) {
		return b
	}
	return a
}
