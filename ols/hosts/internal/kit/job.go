package kit

import (
	"fmt"
	"strings"
	"time"

	"olstelnet/ols/arpanet"
	"olstelnet/telnet"
)

const (
	firstJob = 3 // the system's own jobs have the numbers below
	maxInbox = 256
)

// An Entry is what other jobs may know of a job. The machine's lock guards it.
type Entry struct {
	Number     int
	User       string // empty until logged in
	Program    string
	Since      time.Time
	detachedAt time.Time

	job      *Job   // set only by Machine.Users
	Location string // the same
}

// Detached reports whether the job waits for a caller.
func (e Entry) Detached() bool { return !e.detachedAt.IsZero() }

// A Job is one user's session. Its programs run on its own goroutine.
//
// The attention key and a hang-up are not passed up as errors. They stop the
// job: input fails and output is dropped, so that each program falls out to
// the command loop, which looks why.
type Job struct {
	who      Entry
	m        *Machine
	caller   *caller       // changed only under the machine's lock
	origin                 // of its first caller
	heard    allowances    // under the machine's lock
	refusing bool          // links; the same
	link     *Job          // under the machine's lock
	inbox    chan string   // lines from other jobs
	attach   chan struct{} // wakes a detached job

	// Scratch is what a program leaves for its next run in this job.
	Scratch string

	turn        turn
	home        string
	interrupted bool
	over        bool
	fullDuplex  bool
	printed     bool   // since the last GA
	partial     string // the prompt and what is typed after it, to show again
}

// Machine returns the host that the job runs on.
func (j *Job) Machine() *Machine { return j.m }

// Site returns the host's number.
func (j *Job) Site() arpanet.SiteNumber { return j.m.sys.Site }

// Number returns the job's number.
func (j *Job) Number() int { return j.who.Number }

// User returns who is logged in, or "".
func (j *Job) User() string { return j.who.User }

// Since returns when the user logged in.
func (j *Job) Since() time.Time { return j.who.Since }

// Over reports whether the job has ended, so that its session should return.
func (j *Job) Over() bool { return j.over }

// Quit ends the job.
func (j *Job) Quit() { j.over = true }

// Name names the program that others see the job run.
func (j *Job) Name(program string) { j.m.locked(func() { j.who.Program = program }) }

// Stopped reports whether the job is over, or its attention key has been struck.
func (j *Job) Stopped() bool { return j.interrupted || j.over }

// Resume reports whether the attention key had stopped the job, and lets it go on.
func (j *Job) Resume() bool {
	was := j.interrupted
	j.interrupted = false
	return was
}

// LogIn says whose the job is; "" logs out and leaves the caller connected.
func (j *Job) LogIn(user string) { j.m.locked(func() { j.who.User, j.who.Since = user, j.m.Now() }) }

// Run names the job's program for as long as it runs.
func (j *Job) Run(name string, program func(*Job)) {
	was := j.who.Program
	j.Name(name)
	program(j)
	j.Name(was)
}

// Print prints text as it is.
func (j *Job) Print(text string) {
	if j.rest(); !j.Stopped() {
		j.caller.write(text)
		j.printed = true
	}
}

// Say prints a line, on a linked terminal too.
func (j *Job) Say(format string, args ...any) { j.List(fmt.Sprintf(format, args...)) }

// List prints the lines of text, until the attention key is struck.
func (j *Job) List(text string) {
	lines := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	for i, line := range lines {
		if j.Stopped() || i > 0 && j.caller.attentions.Load() > 0 {
			return
		}
		j.Print(line + "\n")
		j.mirror(line)
	}
}

// Key waits for a key, or gives WakeKey if wake is ready first. It fails
// once the job has stopped.
func (j *Job) Key(wake <-chan struct{}) (Key, bool) {
	if j.rest(); len(j.turn.held) > 0 && !j.Stopped() {
		k := j.turn.held[0]
		j.turn.held = j.turn.held[1:]
		return k, true
	}
	idle, stop := j.m.after(j.m.sys.Idle)
	defer func() { stop() }()
	for warned := false; !j.Stopped(); {
		j.goAhead()
		select {
		case k, open := <-j.caller.keys:
			switch {
			case !open:
				stop()
				j.hungUp()
				idle, stop = j.m.after(j.m.sys.Idle)
				warned = false
			case k == attentionKey:
				j.caller.attentions.Add(-1)
				j.Interrupt()
			default:
				j.caller.active()
				return k, true
			}
		case line := <-j.inbox:
			j.interject(line)
		case <-wake:
			return WakeKey, true
		case <-idle:
			if warned || !j.m.sys.warns() {
				j.Print("\n" + j.m.sys.Timeout + "\n")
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

// goAhead tells a caller who has not done away with GA that it is their turn (RFC 854).
func (j *Job) goAhead() {
	if j.printed && len(j.caller.keys) == 0 && !j.caller.conn.Enabled(telnet.Local, telnet.SuppressGoAhead) {
		j.printed = false
		j.caller.conn.Send(telnet.GA)
	}
}

// Interrupt stops the program. The Synch makes the caller drop what it has
// not shown yet of any listing.
func (j *Job) Interrupt() {
	j.caller.conn.SendSynch()
	j.interrupted = true
}

// survive keeps a bug in one job from ending everyone's, and tells its user.
func (j *Job) survive() {
	if bug := recover(); bug != nil && j.caller != nil {
		j.caller.write(fmt.Sprintf("\nJOB CRASHED, BY A BUG IN OLS: %+q\n", fmt.Sprint(bug)))
	}
}

func (j *Job) end() {
	j.rest()
	j.Unlink()
	j.m.locked(func() {
		j.delist()
		if j.caller != nil {
			close(j.caller.released)
		}
	})
}

// delist takes the job off the machine's list, whose lock is held.
func (j *Job) delist() {
	if j.m.jobs[j.who.Number] == j {
		delete(j.m.jobs, j.who.Number)
	}
}
