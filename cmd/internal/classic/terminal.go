package classic

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"sync/atomic"

	"golang.org/x/term"

	"olstelnet/cmd/internal/termios"
	"olstelnet/cmd/internal/textfile"
)

// A terminal is the user's end: the three standard files, and their modes.
type terminal struct {
	stdin, stdout, stderr *os.File
	tty, screen           bool             // standard input, and standard output, is a terminal
	toFile                bool             // standard output is one, and so leads to no terminal
	own                   termios.Settings // as we found them

	cooked     *term.State // while it is raw
	cookOutput func()
	raw        atomic.Bool           // the same, for any goroutine that prints
	failed     atomic.Pointer[error] // a write to standard output
}

func newTerminal(stdin, stdout, stderr *os.File) *terminal {
	info, err := stdout.Stat()
	return &terminal{
		toFile: err == nil && info.Mode().IsRegular(),
		stdin:  stdin, stdout: stdout, stderr: stderr, own: termios.Read(stdin),
		tty: term.IsTerminal(int(stdin.Fd())), screen: term.IsTerminal(int(stdout.Fd())),
	}
}

// makeRaw takes the terminal's editing and signals over, for as long as a session has the keyboard.
func (t *terminal) makeRaw() {
	if t.tty {
		was, _ := term.MakeRaw(int(t.stdin.Fd())) // a terminal that has gone shows in its input
		if t.cooked == nil && was != nil {
			t.cooked, t.cookOutput = was, termios.RawOutput(t.stdout)
		}
		t.raw.Store(t.cooked != nil)
	}
}

func (t *terminal) cook() {
	if t.cooked != nil {
		_ = term.Restore(int(t.stdin.Fd()), t.cooked)
		t.cookOutput()
		t.cooked = nil
		t.raw.Store(false)
	}
}

func (t *terminal) size() (cols, rows int, ok bool) {
	for _, f := range []*os.File{termios.ScreenOf(t.stdin), t.stdout} {
		if cols, rows, err := term.GetSize(int(f.Fd())); err == nil {
			return cols, rows, true
		}
	}
	return 0, 0, false
}

// echo shows typing. Where the output goes elsewhere, the terminal is reached through its input.
func (t *terminal) echo(text string) {
	_, _ = either(t.screen, t.stdout, termios.ScreenOf(t.stdin)).WriteString(text)
}

func (t *terminal) printf(format string, args ...any) {
	t.printTo(t.stdout, fmt.Sprintf(format, args...))
}

func (t *terminal) warn(text string) { t.printTo(t.stderr, text) }

// printTo is for messages, which may quote a file, an argument or a variable.
func (t *terminal) printTo(w *os.File, text string) {
	if text = textfile.Visible(text); t.raw.Load() {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	if _, err := w.WriteString(text); err != nil && w == t.stdout && !termios.IsBrokenPipe(err) {
		t.failed.Store(&err)
	}
}

func (t *terminal) failure() error { return *cmp.Or(t.failed.Load(), new(error)) }

// keys returns the input.
func (t *terminal) keys() io.Reader {
	if runtime.GOOS == "windows" && t.tty {
		return console{t.stdin, &t.raw}
	}
	return t.stdin
}

// A console is Windows', where Go takes control-Z for the end of the input. In a session it is a key.
type console struct {
	io.Reader
	raw *atomic.Bool
}

func (c console) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	if errors.Is(err, io.EOF) && c.raw.Load() {
		return copy(p, "\x1a"), nil
	}
	return n, err
}

// complain prints an error where telnet does: its own on standard error, a command's on standard output.
func (t *terminal) complain(err error) {
	if strings.HasPrefix(err.Error(), "telnet: ") {
		t.warn(err.Error() + "\n")
	} else if !errors.Is(err, errStay) {
		t.printf("%v\n", err)
	}
}
