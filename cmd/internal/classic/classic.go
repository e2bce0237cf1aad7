// Package classic is telnet(1), the BSD client, on package telnet.
package classic

import (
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
	signals chan os.Signal
	session *session // nil while not connected
}

func newClient(stdin, stdout, stderr *os.File) *client {
	t := newTerminal(stdin, stdout, stderr)
	return &client{settings: newSettings(t.own), term: t, in: newInput(stdin), trace: &tracer{term: t}, signals: make(chan os.Signal, 4)}
}

// Main runs the client, and returns its exit status.
func Main(args []string, stdin, stdout, stderr *os.File) int {
	c := newClient(stdin, stdout, stderr)
	signal.Notify(c.signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT, syscall.SIGPIPE)
	termios.NotifyStop(c.signals)
	defer signal.Stop(c.signals)
	defer func() { _ = c.trace.open("-") }()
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

// signalled acts on a signal, and returns an exit for any that ends the program.
func (c *client) signalled(s os.Signal) error {
	number, _ := s.(syscall.Signal)
	switch number {
	case syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT, syscall.SIGPIPE:
		return exit(128 + number)
	}
	c.suspend()
	return nil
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
