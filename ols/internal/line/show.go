package line

import "time"

// Show gives the display text that is due to show, which says how much it
// took and must not call the line. It returns when more is due, or zero, and
// the stop if it has come to one.
func (l *Line) Show(now time.Time, show func([]byte) int) (next time.Time, stop error) {
	limit := l.pace.allow(now)
	taken, left, stop := l.take(limit, show)
	more := left > 0 && taken >= limit // and so the scope has not paused
	next = l.pace.spend(now, taken, more)
	switch {
	case stop != nil:
		return time.Time{}, stop
	case more && next.IsZero():
		l.cfg.Nudge()
	}
	return next, nil
}

// take lets the reader go on while the scope is written.
func (l *Line) take(limit int, show func([]byte) int) (taken, left int, stop error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	taken, stop = l.backlog.take(limit, func(text []byte) int {
		l.mu.Unlock()
		defer l.mu.Lock()
		return show(text)
	})
	l.room.Signal()
	return taken, len(l.backlog.pieces), stop
}

// Rest says that the display is stopped, and so earns no time.
func (l *Line) Rest() { l.pace.busy = false }

// Hurry drops the pace, until the host falls quiet.
func (l *Line) Hurry(now time.Time) { l.pace.hurry(now) }

// Interrupt has Show stop once, after the text that has come so far.
func (l *Line) Interrupt(stop error) { l.update(func() { l.backlog.addStop(stop) }) }

// End is Interrupt for good: no more text or keys are taken.
func (l *Line) End(stop error) { l.update(func() { l.end(stop) }) }
