package classic

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"

	"golang.org/x/term"

	"olstelnet/cmd/internal/termios"
)

// A terminal is the user's end: the three standard files, and their modes.
type terminal struct {
	stdin, stdout, stderr *os.File
	tty, screen           bool             // standard input, and standard output, is a terminal
	own                   termios.Settings // as we found them

	cooked *term.State // while it is raw
	raw    atomic.Bool // the same, for any goroutine that prints
}

func newTerminal(stdin, stdout, stderr *os.File) *terminal {
	return &terminal{
		stdin: stdin, stdout: stdout, stderr: stderr, own: termios.Read(stdin),
		tty: term.IsTerminal(int(stdin.Fd())), screen: term.IsTerminal(int(stdout.Fd())),
	}
}

// makeRaw takes the terminal's editing and signals over, for as long as a session has the keyboard.
func (t *terminal) makeRaw() {
	if t.tty && t.cooked == nil {
		t.cooked, _ = term.MakeRaw(int(t.stdin.Fd())) // a terminal that has gone shows in its input
		t.raw.Store(t.cooked != nil)
	}
}

func (t *terminal) cook() {
	if t.cooked != nil {
		_ = term.Restore(int(t.stdin.Fd()), t.cooked)
		t.cooked = nil
		t.raw.Store(false)
	}
}

func (t *terminal) size() (cols, rows int, ok bool) {
	for _, f := range []*os.File{t.stdin, t.stdout} {
		if cols, rows, err := term.GetSize(int(f.Fd())); err == nil {
			return cols, rows, true
		}
	}
	return 0, 0, false
}

// echo shows typing. Where the output goes elsewhere, the terminal is reached through its input.
func (t *terminal) echo(text string) { _, _ = either(t.screen, t.stdout, t.stdin).WriteString(text) }

func (t *terminal) printf(format string, args ...any) {
	t.printTo(t.stdout, fmt.Sprintf(format, args...))
}

func (t *terminal) warn(text string) { t.printTo(t.stderr, text) }

func (t *terminal) printTo(w io.Writer, text string) {
	if t.raw.Load() {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	_, _ = io.WriteString(w, text)
}

// complain prints an error where telnet does: its own on standard error, a command's on standard output.
func (t *terminal) complain(err error) {
	if strings.HasPrefix(err.Error(), "telnet: ") {
		t.warn(err.Error() + "\n")
	} else if !errors.Is(err, errStay) {
		t.printf("%v\n", err)
	}
}
