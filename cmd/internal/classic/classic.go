// Package classic is telnet(1), the BSD client, on package telnet.
package classic

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"olstelnet/cmd/internal/termios"
)

// Exit statuses, as Debian's telnet has them.
const (
	exitFailed = 1
	exitUsage  = 64
)

// An exit ends the program, from however deep in a command.
type exit int

func (e exit) Error() string { return fmt.Sprint("exit status ", int(e)) }

// errStay keeps the prompt up after a command that has already said why.
var errStay = errors.New("stay at the prompt")

// A client is the whole program. Only the commands, in the files named cmd_,
// and the loop in converse.go are its methods: every other file has a type of its own.
type client struct {
	*settings
	term    *terminal
	in      *input
	trace   *tracer
	ending  *termios.Ending
	stops   chan os.Signal // that ask for it to be suspended
	session *session       // nil while not connected
}

func newClient(stdin, stdout, stderr *os.File) *client {
	t := newTerminal(stdin, stdout, stderr)
	return &client{settings: newSettings(t.own), term: t, in: newInput(t.keys()), trace: &tracer{term: t}, ending: new(termios.Ending), stops: make(chan os.Signal, 4)}
}

// Main runs the client, and returns its exit status.
func Main(args []string, stdin, stdout, stderr *os.File) (code int) {
	c := newClient(stdin, stdout, stderr)
	defer termios.EnableSequences(stdout)()
	rescue := termios.Rescue(stdin, "")
	c.ending = termios.WatchEnding(func(s os.Signal) {
		if c.term.raw.Load() {
			rescue()
		}
		os.Exit(int(exitBy(s)))
	})
	defer c.ending.Stop()
	c.ending.Armed()
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) // so that a write fails, and the terminal is put back
	termios.NotifyStop(c.stops)
	defer signal.Stop(c.stops)
	defer func() {
		if err := cmp.Or(c.trace.open("-"), c.trace.failure(), c.term.failure()); err != nil && code == 0 {
			c.term.complain(fmt.Errorf("telnet: %w", err))
			code = exitFailed
		}
	}()
	defer c.hangUp()
	defer c.term.cook()

	target, err := c.parseFlags(args, c.term, c.trace)
	if err == nil && len(target) > 0 {
		if err = c.open(target); err == nil {
			err = c.converse()
		}
	} else {
		for err == nil {
			if err = c.prompt(); err == nil {
				err = c.converse()
			}
		}
	}
	var status exit
	if c.term.cook(); err != nil && !errors.As(err, &status) {
		c.term.complain(err)
		return exitFailed
	}
	return int(status)
}

func exitBy(s os.Signal) exit {
	number, _ := s.(syscall.Signal)
	return exit(128 + number)
}

func (c *client) suspend() {
	wasRaw := c.term.raw.Load()
	c.term.cook()
	termios.Suspend()
	if wasRaw {
		c.resume()
	}
}

// resume gives the keyboard back to the session. The window may have changed meanwhile.
func (c *client) resume() {
	c.term.makeRaw()
	if c.session != nil {
		c.session.reportSize()
	}
}

func either[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}
