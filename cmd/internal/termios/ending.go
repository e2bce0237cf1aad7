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
	rare            []os.Signal // not caught yet
}

// WatchEnding relays those signals, but for any that was ignored from the start, as under nohup.
// The rarer ones need [Ending.Arm] too.
// If the program is held up after one, by a pipe that nobody reads for instance, force is called to end it.
func WatchEnding(force func(os.Signal)) *Ending {
	relayed := make(chan os.Signal, 1)
	e := &Ending{C: relayed, caught: make(chan os.Signal, 4), ignored: make(chan os.Signal, 1), carryOn: make(chan struct{}), stop: make(chan struct{})}
	for _, s := range endSignals() {
		if signal.Ignored(s) {
			signal.Notify(e.ignored, s) // so that a child does not inherit the ignoring
		} else if isFatal(s) {
			signal.Notify(e.caught, s)
		} else {
			e.rare = append(e.rare, s)
		}
	}
	go e.watch(relayed, force)
	return e
}

// Arm adds the forty signals that Go ignores unless it is asked. They take two milliseconds, which may be better spent later.
func (e *Ending) Arm() {
	for _, s := range e.rare {
		signal.Notify(e.caught, s)
	}
	e.rare = nil
}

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
