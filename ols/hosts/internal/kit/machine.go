package kit

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"net"
	"slices"
	"strings"
	"sync"
	"time"

	"olstelnet/assets"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
	"olstelnet/ols/internal/disk"
	"olstelnet/telnet"
)

// A System is what sets one host apart from the others.
type System struct {
	Site        arpanet.SiteNumber
	Files       []string        // in assets/hosts
	Callers     int             // if not defaultCallers
	Attention   byte            // the attention key; IP and BRK always serve
	Erase, Kill string          // the characters that take back a character and a line
	Will, Do    []telnet.Option // agreed to when asked
	Detaches    bool            // a close detaches the job, and does not log it out
	Idle        time.Duration   // if not defaultIdle
	Patience    time.Duration   // added to that
	Timeout     string          // the farewell to an idle user
	Session     func(*Job)
	Sockets     map[arpanet.Socket]Service
}

// A Service is what answers on a socket other than the logger's.
type Service struct {
	Name string
	Run  func(*Job)
}

func (sys System) warns() bool { return slices.Contains(sys.Will, telnet.Logout) }

// fixedFiles reads the system's assets, in which each file starts with a line "-- DIR/NAME".
func (sys System) fixedFiles() map[disk.Path]string {
	fixed, all := map[disk.Path]string{}, ""
	for _, name := range sys.Files {
		all += "\n" + assets.Text("hosts/"+name)
	}
	for _, file := range strings.Split(all, "\n-- ")[1:] {
		head, text, _ := strings.Cut(file, "\n")
		dir, name, _ := strings.Cut(head, "/")
		fixed[disk.Path{Dir: dir, Name: name}] = strings.TrimRight(text, "\n") + "\n"
	}
	return fixed
}

const (
	defaultCallers = 64
	defaultIdle    = 30 * time.Minute
	idleGrace      = 2 * time.Minute // from the warning to the log-out
	maxDetached    = 16
	detachedFor    = time.Hour
	lingerWait     = 2 * time.Second // for a caller to take its last output
)

// A Machine is one running host.
type Machine struct {
	sys  System
	net  *Network
	disk func() *disk.Disk // made when it is first used, since most hosts are never called

	ports telnet.Ports

	mu   sync.Mutex
	jobs map[int]*Job
}

func newMachine(n *Network, sys System) *Machine {
	sys.Callers = cmp.Or(sys.Callers, defaultCallers)
	sys.Idle = cmp.Or(sys.Idle, defaultIdle) + sys.Patience
	files := sync.OnceValue(func() *disk.Disk { return disk.New(n.store, fmt.Sprint(sys.Site), sys.fixedFiles()) })
	return &Machine{sys: sys, net: n, disk: files, jobs: map[int]*Job{}}
}

func (m *Machine) serve(ctx context.Context, nc net.Conn, from origin, sys System) {
	c := newCaller(nc, from, sys, m.net.clock)
	defer c.close()
	defer context.AfterFunc(ctx, c.drop)()
	defer context.AfterFunc(m.net.ctx, c.drop)()
	release, ok := m.ports.Take(from.source, m.sys.Callers)
	if !ok {
		c.write("ALL NETWORK PORTS ARE BUSY. PLEASE TRY LATER.\n")
		return
	}
	defer release()
	j := m.admit(c)
	m.net.jobs.Add(1)
	go func() {
		defer m.net.jobs.Done()
		defer j.end()
		defer j.survive()
		sys.Session(j)
	}()
	<-c.released
}

func (m *Machine) newJob(c *caller) *Job {
	return &Job{m: m, caller: c, origin: c.origin, inbox: make(chan string, maxInbox), attach: make(chan struct{}, 1)}
}

func (m *Machine) admit(c *caller) (j *Job) {
	m.locked(func() {
		j = m.newJob(c)
		for j.who.Number = firstJob; m.jobs[j.who.Number] != nil; j.who.Number++ {
		}
		m.jobs[j.who.Number] = j
	})
	return j
}

func (m *Machine) locked(f func()) {
	m.mu.Lock()
	defer m.mu.Unlock()
	f()
}

// Disk returns the host's files.
func (m *Machine) Disk() *disk.Disk { return m.disk() }

// Clock returns the clock that timers run by.
func (m *Machine) Clock() ols.Clock { return m.net.clock }

// Ports returns the most callers that the host takes at once.
func (m *Machine) Ports() int { return m.sys.Callers }

// Now is the time of day, on a Thursday in October 1971.
func (m *Machine) Now() time.Time {
	hour, minute, second := m.net.clock.Now().Clock()
	return time.Date(1971, time.October, 14, hour, minute, second, 0, time.UTC)
}

// after returns a channel that is closed after d, unless stop is called first.
func (m *Machine) after(d time.Duration) (done <-chan struct{}, stop func()) {
	ch := make(chan struct{})
	return ch, m.net.clock.AfterFunc(d, func() { close(ch) })
}

// Users returns what others may know of each logged-in job, by job number.
func (m *Machine) Users() (list []Entry) {
	m.locked(func() {
		for _, number := range slices.Sorted(maps.Keys(m.jobs)) {
			if j := m.jobs[number]; j.who.User != "" {
				e := j.who
				if e.job = j; !e.Detached() {
					e.Location = j.caller.where()
				}
				list = append(list, e)
			}
		}
	})
	return list
}
