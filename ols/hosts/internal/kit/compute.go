package kit

import (
	"runtime"
	"time"
)

const (
	quantum     = 2 * time.Millisecond
	maxHeld     = 256 << 10       // keys typed while a program computes
	closedGrace = 2 * time.Second // a pipe closes its end before its last command has run
)

// A turn is a job's hold on a processor, and what is typed meanwhile.
type turn struct {
	since  time.Time // zero unless it has one
	held   []Key
	closed time.Time // when the caller was found to have gone
}

// Compute is for a program that works long without reading, to call every
// millisecond or so. It takes turns with other such programs, which together
// leave one processor to everyone else. It fails once the job has stopped.
func (j *Job) Compute() bool {
	if !j.turn.since.IsZero() && time.Since(j.turn.since) < quantum {
		return !j.Stopped()
	}
	if !j.turn.since.IsZero() && runtime.GOMAXPROCS(0) == 1 {
		time.Sleep(quantum / 10) // only an idle processor looks at the network at once
	}
	if j.rest(); !j.Attend() {
		return false
	}
	j.m.net.processors <- struct{}{}
	j.turn.since = time.Now()
	return true
}

// rest gives up the processor, as a job must before anything that may wait.
func (j *Job) rest() {
	if !j.turn.since.IsZero() {
		j.turn.since = time.Time{}
		<-j.m.net.processors
	}
}

// Attend looks for the attention key and a hang-up, behind whatever else has
// been typed, which it keeps for later. It fails once the job has stopped.
func (j *Job) Attend() bool {
	for !j.Stopped() && j.hold() {
	}
	switch now := j.m.net.clock.Now(); {
	case j.Stopped():
	case !j.turn.closed.IsZero() && (j.caller.gone.Load() || now.Sub(j.turn.closed) >= closedGrace):
		j.hungUp()
	case now.Sub(*j.caller.idleSince.Load()) >= j.m.sys.Idle:
		j.Print("\nTIME LIMIT: NO KEY HAS BEEN STRUCK FOR TOO LONG\n")
		j.caller.active()
		j.interrupted = true
	case len(j.inbox) > 0:
		j.interject(<-j.inbox)
	}
	return !j.Stopped()
}

// hold takes one key, if there is any.
func (j *Job) hold() bool {
	select {
	case k, open := <-j.caller.keys:
		switch {
		case !open && j.turn.closed.IsZero():
			j.turn.closed = j.m.net.clock.Now()
		case !open:
		case k == attentionKey:
			j.caller.attentions.Add(-1)
			j.turn.held = nil
			j.Interrupt()
		case len(j.turn.held) < maxHeld:
			j.turn.held = append(j.turn.held, k)
			j.caller.active()
		case k == '\r':
			j.Print("\a")
		}
		return open
	default:
		return false
	}
}

// Seed returns a number that differs from one moment to the next.
func (j *Job) Seed() uint64 { return uint64(j.m.net.clock.Now().UnixNano()) }
