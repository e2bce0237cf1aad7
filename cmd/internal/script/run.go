package script

import (
	"context"
	"time"
)

// Run plays the whole script with no screen, then waits for its keys to be
// sent for as long as they keep leaving.
func (p *Player) Run(ctx context.Context) error {
	for !p.Done() {
		p.Console.Step()
		next, err := p.Advance(time.Now())
		if err == nil {
			err = p.sleep(ctx, next)
		}
		if err != nil {
			return err
		}
	}
	for least := -1; ; {
		p.Console.Step()
		unsent := p.Console.Status().Unsent
		if unsent != least {
			least, p.deadline = unsent, time.Now().Add(p.Timeout)
		}
		if unsent == 0 || time.Now().After(p.deadline) {
			return nil // closing the console reports any that are left
		}
		if err := p.sleep(ctx, p.deadline); err != nil {
			return err
		}
	}
}

// sleep waits until the given time, or until the console has work.
func (p *Player) sleep(ctx context.Context, until time.Time) error {
	if wait := time.Until(until); wait > 0 {
		timer := time.NewTimer(wait)
		defer timer.Stop()
		select {
		case <-p.Console.Wake():
		case <-timer.C:
		case <-ctx.Done():
		}
	}
	return context.Cause(ctx)
}
