package hosts

import (
	"cmp"
	"context"
	"maps"
	"net"
	"slices"
	"sync"
	"time"

	"olstelnet/ols/arpanet"
	"olstelnet/telnet"
)

// A system is what sets one host apart from the others.
type system struct {
	site        arpanet.SiteNumber
	files       string          // its file in assets/hosts, if it has one
	callers     int             // if not defaultCallers
	attention   byte            // the attention key; IP and BRK always serve
	erase, kill string          // the characters that take back a character and a line
	will, do    []telnet.Option // agreed to when asked
	detaches    bool            // a close detaches the job, and does not log it out
	idle        time.Duration   // if not defaultIdle
	timeout     string          // the farewell to an idle user
	session     func(*job)
}

const (
	defaultCallers = 64
	defaultIdle    = 30 * time.Minute
	idleGrace      = 2 * time.Minute // from the warning to the log-out
	maxDetached    = 16
	detachedFor    = time.Hour
	lingerWait     = 2 * time.Second // for a caller to take its last output
)

// A machine is one running host.
type machine struct {
	system
	set  *Set
	disk *disk

	mu      sync.Mutex
	jobs    map[int]*job
	serving int
}

func newMachine(s *Set, sys system) *machine {
	sys.callers = cmp.Or(s.cfg.Callers, sys.callers, defaultCallers)
	sys.idle = cmp.Or(sys.idle, defaultIdle)
	return &machine{system: sys, set: s, disk: newDisk(sys.files), jobs: map[int]*job{}}
}

// Serve gives the caller a job, and waits until a job lets go of the caller.
func (m *machine) Serve(ctx context.Context, nc net.Conn) {
	c := newCaller(nc, m.system)
	defer c.close()
	defer context.AfterFunc(ctx, func() { _ = c.conn.Close() })()
	defer context.AfterFunc(m.set.ctx, func() { _ = c.conn.Close() })()
	j := m.admit(c)
	if j == nil {
		c.write("ALL NETWORK PORTS ARE BUSY. PLEASE TRY LATER.\n")
		return
	}
	defer m.locked(func() { m.serving-- })
	m.set.jobs.Add(1)
	go func() {
		defer m.set.jobs.Done()
		defer j.end()
		defer j.survive()
		m.session(j)
	}()
	<-c.released
}

func (m *machine) admit(c *caller) (j *job) {
	m.locked(func() {
		if m.serving == m.callers {
			return
		}
		m.serving++
		j = &job{m: m, caller: c, inbox: make(chan string, maxInbox), attach: make(chan struct{}, 1)}
		for j.number = firstJob; m.jobs[j.number] != nil; j.number++ {
		}
		m.jobs[j.number] = j
	})
	return j
}

func (m *machine) locked(f func()) {
	m.mu.Lock()
	defer m.mu.Unlock()
	f()
}

// now is the time of day, on a Thursday in October 1971.
func (m *machine) now() time.Time {
	hour, minute, second := m.set.cfg.Clock.Now().Clock()
	return time.Date(1971, time.October, 14, hour, minute, second, 0, time.UTC)
}

// after returns a channel that is closed after d, unless stop is called first.
func (m *machine) after(d time.Duration) (done <-chan struct{}, stop func()) {
	ch := make(chan struct{})
	return ch, m.set.cfg.Clock.AfterFunc(d, func() { close(ch) })
}

// users returns what others may know of each logged-in job, by job number.
func (m *machine) users() (list []entry) {
	m.locked(func() {
		for _, number := range slices.Sorted(maps.Keys(m.jobs)) {
			if j := m.jobs[number]; j.user != "" {
				e := j.entry
				if e.job = j; !e.detached() {
					e.location = j.caller.where()
				}
				list = append(list, e)
			}
		}
	})
	return list
}

// tellUser puts a line on every terminal where a user is logged in.
func (m *machine) tellUser(user, text string) {
	for _, e := range m.users() {
		if e.user == user {
			e.job.tell(text)
		}
	}
}
