// Package classic is telnet(1), the BSD client, on package telnet.
package classic

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"golang.org/x/term"

	"olstelnet/cmd/internal/termios"
)

// Exit statuses, as Debian's telnet has them.
const (
	exitFailed = 1
	exitUsage  = 64
)

// defaultLinger is how long a host may be silent after the input has ended.
const defaultLinger = 2 * time.Second

// An exit ends the program, from however deep in a command.
type exit int

func (e exit) Error() string { return fmt.Sprint("exit status ", int(e)) }

// errStay keeps the prompt up after a command that has already said why.
var errStay = errors.New("stay at the prompt")

type client struct {
	in             *input
	stdin          *os.File
	stdout, stderr *os.File
	tty            bool        // standard input is a terminal
	cooked         *term.State // while the terminal is raw
	terminal       termios.Settings
	signals        chan os.Signal

	chars    characters
	flags    map[toggle]bool
	env      environment
	location string
	linger   time.Duration
	sevenBit bool
	bindTo   string
	family   string // "4" or "6" to use only that IP
	user     string // for autologin; empty for the user's own name
	trace    tracer

	ownLocalchars bool // the user has set localchars, so the mode does not

	session *session // nil while not connected
}

// Main runs the client, and returns its exit status.
func Main(args []string, stdin, stdout, stderr *os.File) int {
	c := &client{
		in: newInput(stdin), stdin: stdin, stdout: stdout, stderr: stderr, tty: term.IsTerminal(int(stdin.Fd())),
		terminal: termios.Read(stdin), signals: make(chan os.Signal, 4), env: newEnvironment(), linger: defaultLinger,
	}
	c.chars, c.flags = newCharacters(c.terminal), map[toggle]bool{autoflush: !c.terminal.NoFlush, localchars: true}
	c.trace.stdout = stdout
	signal.Notify(c.signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT, syscall.SIGPIPE)
	termios.NotifyStop(c.signals)
	defer signal.Stop(c.signals)
	defer func() { _ = c.trace.open("-") }()
	defer c.hangUp()
	defer c.cook()

	target, err := c.parseFlags(args)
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
	if c.cook(); err != nil && !errors.As(err, &status) {
		c.complain(err)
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
	wasRaw := c.cooked != nil
	c.cook()
	termios.Suspend()
	if wasRaw {
		c.makeRaw()
	}
}

// makeRaw takes the terminal's editing and signals over, for as long as a session has the keyboard.
func (c *client) makeRaw() {
	if c.tty && c.cooked == nil {
		c.cooked, _ = term.MakeRaw(int(c.stdin.Fd())) // a terminal that has gone shows in its input
		c.trace.raw.Store(true)
	}
	if c.session != nil {
		c.session.reportSize()
	}
}

func (c *client) cook() {
	if c.cooked != nil {
		_ = term.Restore(int(c.stdin.Fd()), c.cooked)
		c.cooked = nil
		c.trace.raw.Store(false)
	}
}

func (c *client) printf(format string, args ...any) {
	c.printTo(c.stdout, fmt.Sprintf(format, args...))
}

func (c *client) printTo(w io.Writer, text string) {
	if c.cooked != nil {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	_, _ = io.WriteString(w, text)
}

// complain prints an error where telnet does: its own on standard error, a command's on standard output.
func (c *client) complain(err error) {
	if strings.HasPrefix(err.Error(), "telnet: ") {
		c.printTo(c.stderr, err.Error()+"\n")
	} else if !errors.Is(err, errStay) {
		c.printf("%v\n", err)
	}
}

func either[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}
