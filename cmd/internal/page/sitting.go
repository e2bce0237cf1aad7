// Package page is a seat as a page in a browser has it: an [Input] goes in, and
// an [Update] of what has changed comes out. It knows nothing of how they
// travel, so that a server and WebAssembly share it.
package page

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync/atomic"
	"time"

	"olstelnet/cmd/internal/seat"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
	"olstelnet/scope"
	"olstelnet/scope/tube"
)

// Config sets up a [Sitting].
type Config struct {
	Console ols.Config // only its Network, Disk, Login and Onlookers count
	Size    scope.Size // zero to fit the page
	Full    scope.Full
	Ghosts  tube.Ghosts
	Baud    int
	Calm    bool

	Changed func() // if set, is told whenever a [Watcher] may have news
}

// The largest scope that a page may ask for.
const maxCols, maxRows = 100, 50

// A Sitting is one person's seat, which outlasts the pages that show it. [Sitting.Run]
// owns the seat, and any goroutine may call the other methods.
type Sitting struct {
	cfg   Config
	calls chan func()
	ended chan struct{}

	own, demo *station // demo is nil unless one has the page
	size      scope.Size
	viewer    *Viewer // nil while there is none
	taken     int     // inputs, by which a page that comes back knows what to send again
	keyed     bool    // an input has had no text in answer yet
	changes   atomic.Uint64
	room      Room
	files     []File // that wait for the page
}

// New returns a sitting, which must be run.
func New(cfg Config) *Sitting {
	s := &Sitting{cfg: cfg, calls: make(chan func()), ended: make(chan struct{}), size: cfg.Size}
	s.own = newStation(cfg, cfg.Console, nil, s.hand)
	s.own.Begin()
	s.changes.Add(1)
	return s
}

// busyFor is how long a seat may work before it lets others, and in WebAssembly the page's own messages, have a turn.
const busyFor = 10 * time.Millisecond

// Run works the seat until ctx ends, then closes it. A bug ends this seat alone, and is the error.
func (s *Sitting) Run(ctx context.Context) (err error) {
	defer close(s.ended)
	defer func() {
		if bug := recover(); bug != nil {
			err = fmt.Errorf("%v\n%s", bug, debug.Stack())
		}
	}()
	defer s.own.close(ctx)
	defer s.endDemo()
	timer := time.NewTimer(time.Hour)
	defer timer.Stop()
	for busySince := time.Now(); ctx.Err() == nil; {
		now := time.Now()
		if !s.advance(now, timer) {
			busySince = time.Time{}
		} else if busySince.IsZero() {
			busySince = now
		} else if now.Sub(busySince) > busyFor {
			time.Sleep(busyFor / 10)
			busySince = time.Time{}
		}
		s.wait(ctx, timer)
	}
	return nil
}

// advance plays any script on, and reports whether there is more to do at once.
func (s *Sitting) advance(now time.Time, timer *time.Timer) (busy bool) {
	var playAt time.Time
	if s.demo == nil || s.viewer != nil { // a demo waits for its viewer
		var acted bool
		if playAt, acted = s.shown().Advance(now); acted {
			s.changed()
		}
	}
	if timer.Stop(); !playAt.IsZero() {
		timer.Reset(playAt.Sub(now))
	}
	return len(s.own.Wake())+len(s.shown().Wake()) > 0
}

func (s *Sitting) wait(ctx context.Context, timer *time.Timer) {
	select {
	case call := <-s.calls:
		call()
	case <-s.own.Wake():
		s.own.Step()
		s.changed()
	case <-s.shown().Wake():
		s.shown().Step()
		s.changed()
	case <-timer.C:
	case <-ctx.Done():
	}
}

func (s *Sitting) shown() *station { return cmp.Or(s.demo, s.own) }

// ErrEnded is the error of asking anything of a sitting that has ended.
var ErrEnded = errors.New("the sitting has ended")

// call has the seat's goroutine do something, and waits until it has.
func (s *Sitting) call(do func()) error {
	done := make(chan struct{})
	select {
	case s.calls <- func() { do(); close(done) }:
	case <-s.ended:
	}
	select {
	case <-done:
		return nil
	case <-s.ended:
		return ErrEnded
	}
}

func (s *Sitting) changed() {
	if s.changes.Add(1); s.cfg.Changed != nil {
		s.cfg.Changed()
	}
	if v := s.viewer; v != nil {
		if Signal(v.stale); s.keyed && s.shown().Unseen() > 0 {
			s.keyed = false
			Signal(v.urgent)
		}
	}
}

// Signal makes a channel of one place ready, if it is not.
func Signal(c chan<- struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}

// Join tells the sitting how things stand in its class. It does nothing to one that has ended.
func (s *Sitting) Join(number int, now func() (message Message, faults []arpanet.Fault)) {
	_ = s.call(func() {
		var faults []arpanet.Fault
		s.room.Seat = number
		s.room.Message, faults = now()
		s.own.Do(seat.Impose(faults))
		s.changed()
	})
}

// Report tells the user of a failure elsewhere.
func (s *Sitting) Report(err error) {
	_ = s.call(func() {
		s.shown().Do(seat.Report{Err: err})
		s.changed()
	})
}
