package line

import "time"

const (
	minTick    = 15 * time.Millisecond // text is shown in bursts no closer than this
	hurryLapse = 250 * time.Millisecond
	maxStep    = 128 << 10 // characters shown at once, so that keys stay live
)

// A pacer lets text through at a line's speed.
type pacer struct {
	baud       int       // 0 for no pacing
	free       time.Time // when the line can carry the next character
	busy       bool      // text was left waiting, so time since then counts
	hurryUntil time.Time
}

func (p *pacer) perCharacter() time.Duration { return max(1, 10*time.Second/time.Duration(p.baud)) }

func (p *pacer) hurry(now time.Time) { p.hurryUntil = now.Add(hurryLapse) }

func (p *pacer) unpaced(now time.Time) bool { return p.baud <= 0 || now.Before(p.hurryUntil) }

// allow says how many characters may be shown now.
func (p *pacer) allow(now time.Time) int {
	switch {
	case p.unpaced(now):
		return maxStep
	case now.Before(p.free):
		return 0
	case !p.busy:
		p.free = now
	}
	return int(min(maxStep, 1+now.Sub(p.free)/p.perCharacter()))
}

// spend accounts for characters shown. If more wait, it returns when they
// are due, or the zero time for at once.
func (p *pacer) spend(now time.Time, shown int, more bool) time.Time {
	if p.unpaced(now) {
		if p.busy = false; shown > 0 {
			p.hurry(now)
		}
		return time.Time{}
	}
	p.free, p.busy = p.free.Add(time.Duration(shown)*p.perCharacter()), more
	if !more {
		return time.Time{}
	}
	return now.Add(max(p.free.Sub(now), minTick))
}
