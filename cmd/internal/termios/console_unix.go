//go:build unix

package termios

import (
	"cmp"
	"errors"
	"os"
	"os/exec"
	"os/signal"
	"syscall"
)

// EnableSequences does nothing here, where every terminal obeys them.
func EnableSequences(*os.File) (restore func()) { return func() {} }

// RawOutput does nothing here, where it comes with raw input.
func RawOutput(*os.File) (restore func()) { return func() {} }

// ScreenOf returns what shows on the terminal of that keyboard.
func ScreenOf(keyboard *os.File) *os.File { return keyboard }

// Shell returns the user's shell, to run a line if there is one.
func Shell(line string) *exec.Cmd {
	cmd := exec.Command(cmp.Or(os.Getenv("SHELL"), "/bin/sh"))
	if line != "" {
		cmd.Args = append(cmd.Args, "-c", line)
	}
	return cmd
}

// HangUp ends a shell.
func HangUp(p *os.Process) { _ = p.Signal(syscall.SIGHUP) }

// IsBrokenPipe reports whether a write failed because its reader has gone.
func IsBrokenPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }

// NotifyResize tells of each change in the window's size, until stop is called.
func NotifyResize(ch chan<- os.Signal) (stop func()) {
	signal.Notify(ch, syscall.SIGWINCH)
	return func() { signal.Stop(ch) }
}
