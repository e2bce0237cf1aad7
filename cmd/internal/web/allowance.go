package web

import (
	"context"
	"time"
)

// An allowance bounds a rate. It is the time by which all that has been spent will have been earned.
type allowance struct{ earnedAt time.Time }

func (a *allowance) spend(now time.Time, cost time.Duration) {
	if a.earnedAt.Before(now) {
		a.earnedAt = now
	}
	a.earnedAt = a.earnedAt.Add(cost)
}

// wait says how long it is until no more than burst is owed.
func (a allowance) wait(now time.Time, burst time.Duration) time.Duration {
	if a.earnedAt.Before(now) {
		return 0
	}
	return max(0, a.earnedAt.Sub(now)-burst)
}

func sleep(ctx context.Context, d time.Duration) error {
	if d <= 0 {
		return nil
	}
	timer := time.NewTimer(d)
	defer timer.Stop()
	select {
	case <-timer.C:
		return nil
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}
