package termios

import (
	"cmp"
	"errors"
	"os"
	"os/exec"
	"sync"
	"syscall"
	"time"

	"golang.org/x/sys/windows"
	"golang.org/x/term"
)

type handle windows.Handle

func (h handle) mode() (m outputMode, err error) {
	err = windows.GetConsoleMode(windows.Handle(h), (*uint32)(&m))
	return m, err
}

func (h handle) setMode(m outputMode) error {
	return windows.SetConsoleMode(windows.Handle(h), uint32(m))
}

// EnableSequences has a console obey escape sequences and not print them, until restore is called.
func EnableSequences(f *os.File) (restore func()) {
	return addMode(handle(f.Fd()), processedOutput|virtualTerminal)
}

// RawOutput has a line feed keep its column, until restore is called.
func RawOutput(f *os.File) (restore func()) { return addMode(handle(f.Fd()), noReturnOnLineFeed) }

var screen = sync.OnceValue(func() *os.File {
	f, _ := os.OpenFile("CONOUT$", os.O_RDWR, 0) // with no console it is nil, and every use fails
	return f
})

// ScreenOf returns what shows on the terminal of that keyboard. A console's input cannot be written to, and has no size.
func ScreenOf(*os.File) *os.File { return screen() }

// NotifyResize tells of each change in the window's size, until stop is called.
func NotifyResize(ch chan<- os.Signal) (stop func()) {
	ticker, done := time.NewTicker(250*time.Millisecond), make(chan struct{})
	go pollResize(func() (int, int, error) { return term.GetSize(int(screen().Fd())) }, ticker.C, ch, done)
	return func() {
		ticker.Stop()
		close(done)
	}
}

// Shell returns the user's shell, to run a line if there is one.
func Shell(line string) *exec.Cmd {
	cmd := exec.Command(cmp.Or(os.Getenv("COMSPEC"), "cmd"))
	if line != "" {
		cmd.SysProcAttr = &syscall.SysProcAttr{CmdLine: cmdLine(cmd.Path, line)}
	}
	return cmd
}

// HangUp ends a shell.
func HangUp(p *os.Process) { _ = p.Kill() } // no other signal can be sent

// IsBrokenPipe reports whether a write failed because its reader has gone.
func IsBrokenPipe(err error) bool {
	return errors.Is(err, windows.ERROR_BROKEN_PIPE) || errors.Is(err, windows.ERROR_NO_DATA)
}
