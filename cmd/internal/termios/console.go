package termios

import (
	"os"
	"time"
)

// What a Windows console needs is worked out here, where every system can test it.

// An outputMode is a set of a console's output flags, as SetConsoleMode has them.
type outputMode uint32

const (
	processedOutput    outputMode = 0x1
	virtualTerminal    outputMode = 0x4
	noReturnOnLineFeed outputMode = 0x8
)

// A console is the output side of one.
type console interface {
	mode() (outputMode, error)
	setMode(outputMode) error
}

// addMode leaves alone a file, a pipe, and a console too old for those flags.
func addMode(c console, flags outputMode) (restore func()) {
	was, err := c.mode()
	if err != nil || c.setMode(was|flags) != nil {
		return func() {}
	}
	return func() { _ = c.setMode(was) }
}

// pollResize stands in for a signal, which a console does not send. It ends when stop is closed.
func pollResize(size func() (cols, rows int, err error), ticks <-chan time.Time, resized chan<- os.Signal, stop <-chan struct{}) {
	for cols, rows, _ := size(); ; {
		select {
		case <-stop:
			return
		case <-ticks:
		}
		if c, r, err := size(); err == nil && (c != cols || r != rows) {
			cols, rows = c, r
			select {
			case resized <- nil:
			default:
			}
		}
	}
}

// cmdLine is the whole command line for cmd.exe, which does not know the backslashes that
// package exec would put before quotes. With /s it takes off the outer pair, and no other.
func cmdLine(shell, line string) string { return `"` + shell + `" /s /c "` + line + `"` }
