package termios

import (
	"os"
	"os/signal"
	"time"

	"golang.org/x/term"
)

// A program that has been told to end gets this long to do so, or the shorter time once it is told again.
const endWait, impatientWait = 4 * time.Second, 500 * time.Millisecond

// An Ending watches for the signals that end a program.
type Ending struct {
	C <-chan os.Signal

	caught, ignored chan os.Signal
	carryOn, stop   chan struct{}
	armed           chan struct{}
}

// WatchEnding relays those signals, but for any that was ignored from the start, as under nohup.
// If the program is held up after one, by a pipe that nobody reads for instance, force is called to end it.
func WatchEnding(force func(os.Signal)) *Ending {
	relayed := make(chan os.Signal, 1)
	e := &Ending{C: relayed, caught: make(chan os.Signal, 4), ignored: make(chan os.Signal, 1), carryOn: make(chan struct{}), stop: make(chan struct{}), armed: make(chan struct{})}
	var all []os.Signal
	for _, s := range endSignals() {
		if signal.Ignored(s) {
			signal.Notify(e.ignored, s) // so that a child does not inherit the ignoring
		} else {
			all = append(all, s)
		}
	}
	go func() { // each costs a round trip to a thread of the runtime's, and there are fifty
		for _, s := range all {
			signal.Notify(e.caught, s)
		}
		close(e.armed)
		e.watch(relayed, force)
	}()
	return e
}

// Armed waits until every signal is caught. That takes two milliseconds, in which the program can do work that needs no undoing.
func (e *Ending) Armed() { <-e.armed }

func (e *Ending) watch(relayed chan<- os.Signal, force func(os.Signal)) {
	var last os.Signal
	var overdue, impatient <-chan time.Time
	for {
		select {
		case last = <-e.caught:
			if overdue == nil {
				overdue = time.After(endWait)
			} else if impatient == nil {
				impatient = time.After(impatientWait)
			}
			select {
			case relayed <- last:
			default:
			}
		case <-e.carryOn:
			overdue, impatient = nil, nil
		case <-overdue:
			force(last)
		case <-impatient:
			force(last)
		case <-e.stop:
			return
		}
	}
}

// CarryOn says that the last signal was taken to mean something else.
func (e *Ending) CarryOn() { e.carryOn <- struct{}{} }

// Stop ends the watch.
func (e *Ending) Stop() {
	e.Armed()
	signal.Stop(e.caught)
	signal.Stop(e.ignored)
	close(e.stop)
}

// Rescue returns a function that puts a terminal back as it is now, from any goroutine, and
// writes it the given controls if it will take them.
func Rescue(terminal *os.File, controls string) func() {
	state, err := term.GetState(int(terminal.Fd()))
	return func() {
		if err != nil {
			return
		}
		_ = term.Restore(int(terminal.Fd()), state)
		written := make(chan struct{})
		go func() {
			_, _ = ScreenOf(terminal).WriteString(controls)
			close(written)
		}()
		select {
		case <-written:
		case <-time.After(100 * time.Millisecond):
		}
	}
}
