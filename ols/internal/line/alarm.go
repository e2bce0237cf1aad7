package line

import (
	"sync"
	"time"
)

// An alarm is a timer that a lock guards: once it is stopped or set again, an earlier setting does nothing.
type alarm struct {
	cancel  func()
	setting int
}

// set calls ring after d, with the lock held. The caller holds it now.
func (a *alarm) set(clock Clock, d time.Duration, lock sync.Locker, ring func()) {
	a.stop()
	setting := a.setting
	a.cancel = clock.AfterFunc(d, func() {
		lock.Lock()
		defer lock.Unlock()
		if a.setting == setting {
			ring()
		}
	})
}

func (a *alarm) stop() {
	if a.setting++; a.cancel != nil {
		a.cancel()
		a.cancel = nil
	}
}
