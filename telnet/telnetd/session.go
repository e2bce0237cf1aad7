//go:build linux || darwin

package telnetd

import (
	"context"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"olstelnet/telnet"
)

const (
	answerWait = 700 * time.Millisecond // for the terminal's type and size, before the program starts
	closeGrace = 300 * time.Millisecond // for the program to answer what a closing caller typed last
	maxWarning = time.Minute            // before an idle caller is logged out
)

// A session is one caller and its program.
type session struct {
	server *Server
	conn   *telnet.Conn
	tty    *terminal
	logf   func(string, ...any)

	mu             sync.Mutex
	term, location string

	settled  chan struct{} // the caller has answered all that it was asked
	typed    chan struct{}
	left     chan string // why the caller has gone
	input    chan []byte
	over     chan struct{}
	aborting atomic.Bool // output is dropped until the caller types
}

const (
	programEnded = "the program ended"
	hungUp       = "hung up"
	loggedOut    = "asked for LOGOUT"
)

func newSession(s *Server, conn *telnet.Conn, tty *terminal, logf func(string, ...any)) *session {
	return &session{
		server: s, conn: conn, tty: tty, logf: logf, term: "dumb",
		settled: make(chan struct{}), typed: make(chan struct{}, 1), left: make(chan string, 1),
		input: make(chan []byte, maxInput/inputPiece), over: make(chan struct{}),
	}
}

func (s *Server) attend(conn *telnet.Conn, logf func(string, ...any)) error {
	tty, err := openTerminal()
	if err != nil {
		return fmt.Errorf("no pseudo-terminal: %w", err)
	}
	x := newSession(s, conn, tty, logf)
	defer tty.close()
	defer close(x.over)
	logf("connected")
	conn.Enable(telnet.Local, telnet.Echo)
	conn.Enable(telnet.Local, telnet.SuppressGoAhead)
	conn.Enable(telnet.Remote, telnet.TerminalType)
	conn.Enable(telnet.Remote, telnet.NAWS)
	go x.listen() // it ends when Serve closes conn
	go x.feed()
	select {
	case <-x.settled:
	case <-time.After(answerWait):
	}
	if len(x.left) > 0 && len(x.typed) == 0 {
		logf("%s", <-x.left)
		return nil
	}
	return x.run()
}

var terminalName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[a-z0-9][a-z0-9+._-]*$`) })

func (x *session) environment() []string {
	env := slices.DeleteFunc(os.Environ(), func(v string) bool {
		name, _, _ := strings.Cut(v, "=")
		return slices.Contains([]string{"TERM", "TELNET_LOCATION", "COLUMNS", "LINES"}, name)
	})
	x.mu.Lock()
	defer x.mu.Unlock()
	if x.location != "" {
		env = append(env, "TELNET_LOCATION="+x.location)
	}
	return append(env, "TERM="+x.term)
}

func (x *session) run() error {
	exited, err := x.tty.start(x.server.Program, x.environment())
	if err != nil {
		return err
	}
	relayed := make(chan struct{})
	go func() {
		defer close(relayed)
		x.relay()
	}()
	why, farewell := x.watch(exited)
	x.logf("%s", why)
	x.tty.hangUp(exited)

	if why == programEnded { // however slow the caller is, it gets all the output
		<-relayed
		_ = x.conn.Flush(context.Background())
		return nil
	}
	ctx, cancel := context.WithTimeout(context.Background(), closeGrace)
	defer cancel()
	defer context.AfterFunc(ctx, func() { _ = x.conn.Close() })()
	<-relayed
	_, _ = x.conn.Write([]byte(farewell))
	_ = x.conn.Shutdown(ctx)
	return nil
}

// watch waits for the session to end, and says why.
func (x *session) watch(exited <-chan struct{}) (why, farewell string) {
	after, idle := x.server.After, x.server.Idle
	if after == nil {
		after = time.After
	}
	notice := min(idle/2, maxWarning)
	var alarm <-chan time.Time
	for warned := false; ; {
		if idle > 0 && !warned {
			alarm = after(idle - notice)
		}
		select {
		case <-exited:
			return programEnded, ""
		case why := <-x.left:
			if why == hungUp {
				select {
				case <-exited:
				case <-time.After(closeGrace):
				}
			}
			return why, ""
		case <-x.typed:
			warned = false
		case <-alarm:
			if warned {
				return "logged out for idleness", "\r\ntelnetd: logged out for idleness.\r\n"
			}
			warned, alarm = true, after(notice)
			go func() { // a caller that has stopped reading must not hold up the log-out
				x.conn.Enable(telnet.Local, telnet.Logout)
				_, _ = fmt.Fprintf(x.conn, "\r\ntelnetd: idle; logging out in %v unless you type.\r\n", notice)
			}()
		}
	}
}

// relay sends the program's output until there can be no more.
func (x *session) relay() {
	const (
		worthASynch          = 1024 // some clients garble a Synch, so a short backlog is let be
		staleRead, freshTail = 2048, 128
	)
	buf := make([]byte, 16<<10)
	var text []byte
	for sent, afterCR, synched := 0, false, false; ; {
		output, flushed, err := x.tty.read(buf)
		if err != nil {
			return
		}
		// Linux leaves one buffer of old output unflushed. A long read straight
		// after a flush is that, with at most a new prompt at its end.
		if synched && len(output) >= staleRead {
			output = output[len(output)-freshTail:]
		}
		if synched = flushed && sent >= worthASynch; synched {
			x.conn.SendSynch()
			sent = 0
		}
		if x.aborting.Load() {
			continue
		}
		binary := x.conn.Enabled(telnet.Local, telnet.Binary)
		text = text[:0]
		for _, b := range output {
			if afterCR && b != '\n' && !binary {
				text = append(text, 0)
			}
			text, afterCR = append(text, b), b == '\r'
		}
		if _, err := x.conn.Write(text); err != nil {
			offer(x.left, hungUp)
			return
		}
		sent += len(text)
	}
}

func offer[T any](ch chan<- T, value T) {
	select {
	case ch <- value:
	default:
	}
}
