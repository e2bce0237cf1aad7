// Package testclock is a clock for tests, which moves only when told to.
package testclock

import (
	"runtime"
	"slices"
	"sync"
	"time"
)

// A Clock is an ols.Clock. The zero value stands at noon.
type Clock struct {
	mu      sync.Mutex
	elapsed time.Duration
	timers  []*timer
}

type timer struct {
	at, length time.Duration
	f          func()
}

// Now returns the clock's time.
func (c *Clock) Now() time.Time {
	c.mu.Lock()
	defer c.mu.Unlock()
	return time.Date(2000, 1, 1, 12, 0, 0, 0, time.UTC).Add(c.elapsed)
}

// AfterFunc has Advance call f.
func (c *Clock) AfterFunc(d time.Duration, f func()) (stop func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	t := &timer{c.elapsed + d, d, f}
	c.timers = append(c.timers, t)
	return func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.timers = slices.DeleteFunc(c.timers, func(other *timer) bool { return other == t })
	}
}

// Advance moves the clock, and calls the timers that fall due.
func (c *Clock) Advance(d time.Duration) {
	c.mu.Lock()
	c.elapsed += d
	var due []func()
	c.timers = slices.DeleteFunc(c.timers, func(t *timer) bool {
		if t.at <= c.elapsed {
			due = append(due, t.f)
		}
		return t.at <= c.elapsed
	})
	c.mu.Unlock()
	for _, f := range due {
		f()
	}
}

// Timers lists the lengths that the running timers were set for.
func (c *Clock) Timers() (lengths []time.Duration) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, t := range c.timers {
		lengths = append(lengths, t.length)
	}
	return lengths
}

// Await waits for another goroutine to set a timer of that length, and reports whether it did within 20 real seconds.
func (c *Clock) Await(length time.Duration) bool {
	for start := time.Now(); !slices.Contains(c.Timers(), length); runtime.Gosched() {
		if time.Since(start) > 20*time.Second {
			return false
		}
	}
	return true
}
