package kit

import (
	"maps"
	"time"

	"olstelnet/telnet"
)

// What one source may put on another user's terminal: a long listing at once, and then half of 2400 baud.
const (
	perCharacter = time.Second / 120
	burst        = 16 << 10 * perCharacter
	leastLine    = 64 // characters that any line counts for
)

// An allowance is how far a source has run ahead of its pace.
type allowance struct {
	clearAt time.Time
	refused bool
}

type allowances map[telnet.Source]allowance

// spend reports whether a line passes, and if not, whether it is the first of a run that do not.
func (as *allowances) spend(from telnet.Source, length int, now time.Time) (passes, first bool) {
	if *as == nil {
		*as = allowances{}
	}
	maps.DeleteFunc(*as, func(_ telnet.Source, a allowance) bool { return !a.clearAt.After(now) })
	a, known := (*as)[from]
	if !known {
		a.clearAt = now
	}
	next := a.clearAt.Add(time.Duration(max(length, leastLine)) * perCharacter)
	if passes = next.Sub(now) <= burst; passes {
		a.clearAt = next
	}
	(*as)[from] = allowance{a.clearAt, a.refused || !passes}
	return passes, !passes && !a.refused
}
