package kit

import (
	"cmp"
	"slices"
	"time"

	"olstelnet/telnet"
)

// hungUp ends the job, or detaches it until someone attaches (RFC 727).
func (j *Job) hungUp() {
	m := j.m
	j.turn = turn{}
	if j.over = true; !m.sys.Detaches || j.who.User == "" || j.caller.logout.Load() {
		return
	}
	j.Unlink()
	m.locked(func() {
		var waiting []*Job
		for _, other := range m.jobs {
			if other.who.Detached() {
				waiting = append(waiting, other)
			}
		}
		if len(waiting) >= maxDetached {
			victim(waiting, j).handTo(nil)
		}
		close(j.caller.released)
		j.caller, j.who.detachedAt = nil, m.net.clock.Now()
	})
	expired, stop := m.after(detachedFor)
	defer stop()
	select {
	case <-j.attach:
	case <-expired:
	case <-m.net.ctx.Done():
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
		j.Say(" ATTACHED TO JOB %d, IN %s", j.who.Number, j.who.Program)
		j.Print(j.partial)
	}
}

// victim picks the detached job that makes room for another: the oldest of
// the user who has most, at the source that has most.
func victim(waiting []*Job, newcomer *Job) *Job {
	type holder struct {
		source telnet.Source
		user   string
	}
	held := map[holder]int{}
	for _, j := range append(waiting, newcomer) {
		held[holder{source: j.source}]++
		held[holder{j.source, j.who.User}]++
	}
	return slices.MaxFunc(waiting, func(a, b *Job) int {
		return cmp.Or(held[holder{source: a.source}]-held[holder{source: b.source}],
			held[holder{a.source, a.who.User}]-held[holder{b.source, b.who.User}], b.who.detachedAt.Compare(a.who.detachedAt))
	})
}

// handTo wakes a detached job with a caller, or with none to end it. The
// machine's lock is held.
func (j *Job) handTo(c *caller) {
	j.caller, j.who.detachedAt = c, time.Time{}
	if c == nil {
		j.delist()
	}
	j.attach <- struct{}{}
}

// Attach gives the caller to a user's detached job of that number, or for 0
// the last to be detached, and ends this one. It reports whether there was such a job.
func (j *Job) Attach(user string, number int) bool {
	var found *Job
	j.m.locked(func() {
		for _, other := range j.m.jobs {
			if other.who.User == user && other.who.Detached() && (number == 0 || number == other.who.Number) &&
				(found == nil || other.who.detachedAt.After(found.who.detachedAt)) {
				found = other
			}
		}
		if found != nil {
			j.delist()
			found.handTo(j.caller)
			j.caller, j.over = nil, true
		}
	})
	return found != nil
}
