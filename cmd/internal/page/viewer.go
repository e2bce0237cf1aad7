package page

import (
	"context"
	"errors"
	"reflect"
	"strings"
	"time"

	"olstelnet/cmd/internal/roll"
	"olstelnet/cmd/internal/seat"
)

// frame is the least time between two updates, but for one that answers a key.
const frame = 33 * time.Millisecond

// ErrElsewhere is the error of a viewer whose place another has taken.
var ErrElsewhere = errors.New("the seat is open in another window")

// A Viewer is the one page that shows a sitting. Nothing is queued for it: each
// update is worked out when it is asked for, so a slow page only sees fewer.
type Viewer struct {
	s             *Sitting
	stale, urgent chan struct{}
	replaced      chan struct{}
	shownAt       time.Time

	// What the page has; these belong to the seat's goroutine.
	station *station
	tube    tubeCopy
	roll    rollCopy
	words   Words
	panel   *seat.Panel
	room    Room
	taken   int
}

// Attach returns a viewer, in place of any other. It must be closed.
func (s *Sitting) Attach() (*Viewer, error) {
	v := &Viewer{s: s, stale: make(chan struct{}, 1), urgent: make(chan struct{}, 1), replaced: make(chan struct{})}
	return v, s.call(func() {
		if s.viewer != nil {
			close(s.viewer.replaced)
		}
		s.viewer = v
		s.changed()
		Signal(v.urgent)
	})
}

// Close leaves the sitting to go on unseen.
func (v *Viewer) Close() {
	_ = v.call(func() {
		v.s.viewer = nil
		v.s.changed()
	})
}

func (v *Viewer) call(do func()) error {
	err := ErrElsewhere
	ended := v.s.call(func() {
		if v.s.viewer == v {
			do()
			err = nil
		}
	})
	if ended != nil {
		return ended
	}
	return err
}

// Do does an input.
func (v *Viewer) Do(in Input) error {
	return v.call(func() {
		s := v.s
		if err := s.act(in); err != nil {
			s.shown().Do(seat.Report{Err: err})
		}
		s.taken, s.keyed = s.taken+1, true
		s.changed()
	})
}

// Next waits until the page has something new to show. One goroutine may call it.
func (v *Viewer) Next(ctx context.Context) (u Update, err error) {
	for news := false; !news && err == nil; {
		select {
		case <-v.stale:
		case <-v.replaced:
		case <-v.s.ended:
		case <-ctx.Done():
			return u, context.Cause(ctx)
		}
		const echoWait = 5 * time.Millisecond // so that a key and its echo make one update
		rest := time.NewTimer(max(echoWait, time.Until(v.shownAt.Add(frame))))
		select {
		case <-v.urgent:
		case <-rest.C:
		}
		rest.Stop()
		v.shownAt = time.Now()
		err = v.call(func() { u, news = v.update() })
	}
	return u, err
}

func (v *Viewer) update() (u Update, news bool) {
	for _, c := range []chan struct{}{v.stale, v.urgent} {
		select {
		case <-c:
		default:
		}
	}
	s, st := v.s, v.s.shown()
	view := st.View(time.Now())
	if v.station == nil {
		u.Hello = hello(s.cfg.Calm)
	}
	if st != v.station {
		v.station, v.roll = st, rollCopy{}
	}
	u.Tube, u.Roll, u.Struck = v.tube.update(view.Tube), v.roll.update(&st.desk.Roll), caps(view.Struck)
	u.Files, s.files = s.files, nil
	if words := wordsOf(view, st, s.own); !reflect.DeepEqual(words, v.words) {
		u.Words, v.words = &words, words
	}
	if view.Panel != nil {
		view.Panel.Roll = nil
	}
	if !reflect.DeepEqual(view.Panel, v.panel) {
		u.Panel, v.panel = panelOf(view.Panel), view.Panel
	}
	if room := s.room; room != v.room {
		u.Room, v.room = &room, room
	}
	news = !reflect.ValueOf(u).IsZero() || v.taken != s.taken
	u.Taken, v.taken = s.taken, s.taken
	return u, news
}

// A rollCopy is how much of a roll a page has. Only its last line can change.
type rollCopy struct {
	begun bool
	lines int // that have ended
	last  string
}

func (c *rollCopy) update(r *roll.Roll) *Roll {
	after, text := r.Tail(c.lines)
	if c.begun && after == c.lines && text == c.last {
		return nil
	}
	gone, _ := r.Gone()
	u := &Roll{Anew: !c.begun, Gone: gone, After: after, Text: text}
	*c = rollCopy{true, after + strings.Count(text, "\n"), strings.Clone(text[strings.LastIndexByte(text, '\n')+1:])}
	return u
}

// A Watcher is a teacher's view of a sitting. It has the tube, and never the keys or the command line.
type Watcher struct {
	s        *Sitting
	changes  uint64
	tube     tubeCopy
	standing Standing
}

// Watch returns a watcher, for one goroutine.
func (s *Sitting) Watch() *Watcher { return &Watcher{s: s} }

// Look returns what has changed since the last time. Either may be nil.
func (w *Watcher) Look() (t *Tube, standing *Standing) {
	s := w.s
	if s.changes.Load() == w.changes {
		return nil, nil
	}
	_ = s.call(func() { // a sitting that has ended has no news
		w.changes, t = s.changes.Load(), w.tube.update(s.shown().Tube())
		now := Standing{s.own.Standing(), s.room.Name, s.shown().demo, s.viewer == nil}
		if !reflect.DeepEqual(now, w.standing) {
			standing, w.standing = &now, now
		}
	})
	return t, standing
}
