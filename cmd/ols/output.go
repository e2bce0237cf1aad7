package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"olstelnet/cmd/internal/textfile"
)

// A checkedWriter remembers its first failure.
type checkedWriter struct {
	io.Writer
	err error
}

func (w *checkedWriter) Write(p []byte) (int, error) {
	n, err := w.Writer.Write(p)
	w.err = cmp.Or(w.err, err)
	return n, err
}

// A textWriter is for messages, which quote files, arguments and hosts: none of those may work the terminal.
type textWriter struct{ io.Writer }

func (w textWriter) Write(p []byte) (int, error) {
	_, err := io.WriteString(w.Writer, textfile.Visible(string(p)))
	return len(p), err
}

const maxLogLines = 1000

// A serverLog never holds a server up, nor ends it: when its reader is slow or gone, lines are lost.
type serverLog struct {
	lines         chan string
	lost          atomic.Int64
	closing, done chan struct{}
	pipes         chan os.Signal
}

func newServerLog(w io.Writer) *serverLog {
	l := &serverLog{lines: make(chan string, maxLogLines), closing: make(chan struct{}), done: make(chan struct{}), pipes: make(chan os.Signal, 1)}
	signal.Notify(l.pipes, syscall.SIGPIPE) // ignoring it would pass on to callers' programs
	go func() {
		defer close(l.done)
		for open := true; open || len(l.lines) > 0; {
			select {
			case line := <-l.lines:
				if _, _ = io.WriteString(w, line); len(l.lines) == 0 && l.lost.Load() > 0 {
					_, _ = fmt.Fprintf(w, "ols: the log was not being read; lines lost: %d\n", l.lost.Swap(0))
				}
			case <-l.closing:
				open = false
			}
		}
	}()
	return l
}

func (l *serverLog) Write(p []byte) (int, error) {
	select {
	case l.lines <- string(p):
	default:
		l.lost.Add(1)
	}
	return len(p), nil
}

// close gives the last lines a second to leave.
func (l *serverLog) close() {
	close(l.closing)
	select {
	case <-l.done:
		signal.Stop(l.pipes)
	case <-time.After(time.Second):
	}
}

// logInBackground sends a server's messages through a serverLog, until the function that it returns is called.
func logInBackground(cmd *cobra.Command) (stop func()) {
	l := newServerLog(cmd.ErrOrStderr())
	cmd.SetErr(l)
	return l.close
}
