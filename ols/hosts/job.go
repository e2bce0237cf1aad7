package hosts

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"olstelnet/telnet"
)

const (
	firstJob = 3 // the system's own jobs have the numbers below
	maxInbox = 256
)

// An entry is what other jobs may know of a job. The machine's lock guards it.
type entry struct {
	number     int
	user       string // empty until logged in
	program    string
	since      time.Time
	detachedAt time.Time

	job      *job   // set only by machine.users
	location string // the same
}

func (e entry) detached() bool { return !e.detachedAt.IsZero() }

// A job is one user's session. Its programs run on its own goroutine.
//
// The attention key and a hang-up are not passed up as errors. They stop the
// job: input fails and output is dropped, so that each program falls out to
// the command loop, which looks why.
type job struct {
	entry
	m      *machine
	caller *caller       // changed only under the machine's lock
	link   *job          // under the machine's lock
	inbox  chan string   // lines from other jobs
	attach chan struct{} // wakes a detached job

	interrupted bool
	over        bool
	fullDuplex  bool
	partial     string // the prompt and what is typed after it, to show again
}

func (j *job) stopped() bool { return j.interrupted || j.over }

// resume reports whether the attention key had stopped the job, and lets it go on.
func (j *job) resume() bool {
	was := j.interrupted
	j.interrupted = false
	return was
}

func (j *job) logIn(user string) { j.m.locked(func() { j.user, j.since = user, j.m.now() }) }

// run names the job's program for as long as it runs.
func (j *job) run(name string, program func(*job)) {
	was := j.program
	j.m.locked(func() { j.program = name })
	program(j)
	j.m.locked(func() { j.program = was })
}

func (j *job) print(text string) {
	if !j.stopped() {
		j.caller.write(text)
	}
}

// say prints a line, on a linked terminal too.
func (j *job) say(format string, args ...any) { j.list(fmt.Sprintf(format, args...)) }

// list prints the lines of text, until the attention key is struck.
func (j *job) list(text string) {
	lines := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	for i, line := range lines {
		if j.stopped() || i > 0 && j.caller.attentions.Load() > 0 {
			return
		}
		j.print(line + "\n")
		j.mirror(line)
	}
}

func (j *job) mirror(line string) {
	j.m.locked(func() {
		if j.link != nil {
			j.link.tell(line)
		}
	})
}

// tell puts a line on the job's terminal, from any goroutine. Only printable
// text passes, and a job that is far behind misses it.
func (j *job) tell(line string) {
	select {
	case j.inbox <- strings.Map(printableOnly, line):
	default:
	}
}

func printableOnly(r rune) rune {
	if r < ' ' || r > '~' {
		return -1
	}
	return r
}

// key waits for a key, or gives wakeKey if wake is ready first. It fails
// once the job has stopped.
func (j *job) key(wake <-chan struct{}) (key, bool) {
	idle, stop := j.m.after(j.m.idle)
	defer func() { stop() }()
	for warned := false; !j.stopped(); {
		select {
		case k, open := <-j.caller.keys:
			switch {
			case !open:
				stop()
				j.hungUp()
				idle, stop = j.m.after(j.m.idle)
				warned = false
			case k == attentionKey:
				j.caller.attentions.Add(-1)
				j.interrupt()
			default:
				return k, true
			}
		case line := <-j.inbox:
			j.interject(line)
		case <-wake:
			return wakeKey, true
		case <-idle:
			if warned || !slices.Contains(j.m.will, telnet.Logout) {
				j.print("\n" + j.m.timeout + "\n")
				j.over = true
				break
			}
			idle, stop = j.m.after(idleGrace)
			warned = true
			j.caller.conn.Enable(telnet.Local, telnet.Logout)
			j.interject("IDLE JOB WILL BE LOGGED OUT IN 2 MINUTES")
		}
	}
	return 0, false
}

// interrupt stops the program. The Synch makes the caller drop what it has
// not shown yet of any listing.
func (j *job) interrupt() {
	j.caller.conn.SendSynch()
	j.interrupted = true
}

// interject prints lines amid the user's typing, then the typing again.
func (j *job) interject(line string) {
	for len(j.inbox) > 0 {
		line += "\n" + <-j.inbox
	}
	j.print("\n" + line + "\n" + j.partial)
}

func (j *job) unlink() {
	j.m.locked(func() {
		if j.link != nil {
			j.link.tell("LINK BROKEN BY " + j.user)
			j.link.link, j.link = nil, nil
		}
	})
}

// survive keeps a bug in one job from ending everyone's, and tells its user.
func (j *job) survive() {
	if bug := recover(); bug != nil && j.caller != nil {
		j.caller.write(fmt.Sprintf("\nJOB CRASHED, BY A BUG IN OLS: %+q\n", fmt.Sprint(bug)))
	}
}

func (j *job) end() {
	j.unlink()
	j.m.locked(func() {
		j.delist()
		if j.caller != nil {
			close(j.caller.released)
		}
	})
}

// delist takes the job off the machine's list, whose lock is held.
func (j *job) delist() {
	if j.m.jobs[j.number] == j {
		delete(j.m.jobs, j.number)
	}
}
