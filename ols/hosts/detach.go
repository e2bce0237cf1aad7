package hosts

import (
	"slices"
	"time"

	"olstelnet/telnet"
)

// hungUp ends the job, or detaches it until someone attaches (RFC 727).
func (j *job) hungUp() {
	m := j.m
	if j.over = true; !m.detaches || j.user == "" || j.caller.logout.Load() {
		return
	}
	j.unlink()
	m.locked(func() {
		var waiting []*job
		for _, other := range m.jobs {
			if other.detached() {
				waiting = append(waiting, other)
			}
		}
		if len(waiting) >= maxDetached {
			slices.MinFunc(waiting, func(a, b *job) int { return a.detachedAt.Compare(b.detachedAt) }).handTo(nil)
		}
		close(j.caller.released)
		j.caller, j.detachedAt = nil, m.set.cfg.Clock.Now()
	})
	expired, stop := m.after(detachedFor)
	defer stop()
	select {
	case <-j.attach:
	case <-expired:
	case <-m.set.ctx.Done():
	}
	m.locked(func() {
		if len(j.attach) > 0 { // it came just as the wait ran out
			<-j.attach
		}
		if j.over = j.caller == nil; j.over {
			j.delist()
		}
	})
	if !j.over {
		j.fullDuplex = j.caller.conn.Enabled(telnet.Local, telnet.Echo)
		j.say(" ATTACHED TO JOB %d, IN %s", j.number, j.program)
		j.print(j.partial)
	}
}

// handTo wakes a detached job with a caller, or with none to end it. The
// machine's lock is held.
func (j *job) handTo(c *caller) {
	j.caller, j.detachedAt = c, time.Time{}
	if c == nil {
		j.delist()
	}
	j.attach <- struct{}{}
}
