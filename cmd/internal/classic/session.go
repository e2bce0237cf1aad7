package classic

import (
	"cmp"
	"context"
	"fmt"
	"net"
	"os"
	"os/signal"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"olstelnet/cmd/internal/termios"
	"olstelnet/telnet"
)

const (
	maxWaiting = 1 << 20 // of input for the host, past which no more is read
	maxHeld    = 4096    // of the output that an interrupt hides
	markWait   = time.Second
	closeWait  = 2 * time.Second
)

// A session is one connection.
type session struct {
	*client
	host string
	conn *telnet.Conn
	out  outbox

	// The main goroutine holds mu except while it waits, and the reader takes it
	// to act on each event. Passing events on a channel would halve a flood's speed.
	mu      sync.Mutex
	resumed sync.Cond // output may flow again
	closed  bool
	heard   time.Time
	ended   chan error // nil if the host closed

	screen   bool // standard output is a terminal
	heldCR   bool
	marks    int              // timing marks awaited, while output is hidden
	markTime <-chan time.Time // when to stop waiting for them
	held     []byte

	editor
	linemode
	flow flow
}

func newSession(c *client, host string, nc net.Conn) *session {
	s := &session{
		client: c, host: host, screen: term.IsTerminal(int(c.stdout.Fd())), flow: flow{on: true},
		ended: make(chan error, 1),
	}
	s.resumed.L = &s.mu
	s.mu.Lock()
	c.flags[localchars] = c.flags[localchars] || !c.ownLocalchars
	c.trace.follow(c.flags)
	c.trace.print(debug, func() string { return fmt.Sprintf("socket: %v to %v\n", nc.LocalAddr(), nc.RemoteAddr()) })
	s.conn = telnet.NewConn(nc, telnet.Config{
		Local: []telnet.Option{
			telnet.Binary, telnet.SuppressGoAhead, telnet.Status, telnet.TerminalType, telnet.NAWS,
			telnet.TerminalSpeed, telnet.FlowControl, telnet.Linemode, telnet.NewEnviron,
		},
		Remote:       []telnet.Option{telnet.Binary, telnet.Echo, telnet.SuppressGoAhead, telnet.Status},
		TerminalType: strings.ToUpper(cmp.Or(os.Getenv("TERM"), "UNKNOWN")),
		Trace:        c.trace.command, Wire: c.trace.wire,
	})
	s.out.conn, s.out.progress = s.conn, make(chan struct{}, 1)
	s.wasEditing = true
	return s
}

// begin starts to read. It offers options only on the telnet port, or when asked to.
func (s *session) begin(negotiate bool) {
	s.reportSize()
	s.offerLocation()
	_, hasDisplay := s.env.get("DISPLAY")
	s.conn.Accept(telnet.Local, telnet.XDisplayLocation, hasDisplay)
	if negotiate {
		s.conn.Enable(telnet.Remote, telnet.SuppressGoAhead)
		for _, opt := range []telnet.Option{telnet.TerminalType, telnet.NAWS, telnet.TerminalSpeed, telnet.FlowControl, telnet.Linemode, telnet.NewEnviron} {
			s.conn.Enable(telnet.Local, opt)
		}
		s.conn.Enable(telnet.Remote, telnet.Status)
		if hasDisplay {
			s.conn.Enable(telnet.Local, telnet.XDisplayLocation)
		}
	}
	for _, t := range []toggle{inbinary, outbinary} {
		if s.flags[t] {
			s.conn.Enable(binarySides[t], telnet.Binary)
		}
	}
	go s.read()
}

func (s *session) read() {
	var failure error
	for failure == nil {
		ev, err := s.conn.ReadEvent()
		if err != nil {
			break
		}
		s.mu.Lock()
		for s.flow.stopped && !s.in.ended && !s.closed {
			s.resumed.Wait()
		}
		if !s.closed {
			failure = s.handle(ev)
			s.heard = time.Now()
		}
		s.mu.Unlock()
	}
	s.ended <- failure
}

// hangUp sends what was typed, for a bounded time, and closes.
func (c *client) hangUp() {
	s := c.session
	if s == nil {
		return
	}
	c.session = nil
	s.closed = true
	s.release()
	ctx, cancel := context.WithTimeout(context.Background(), closeWait)
	defer cancel()
	context.AfterFunc(ctx, func() { _ = s.conn.Close() })
	s.out.sending.Wait()
	_ = s.conn.Flush(ctx) // a failure leaves nothing more to do
	ctx, cancel = context.WithTimeout(ctx, closeWait/10)
	defer cancel()
	_ = s.conn.Shutdown(ctx)
}

// converse runs the session, if there is one, until it is closed.
func (c *client) converse() error {
	resized := make(chan os.Signal, 1)
	termios.NotifyResize(resized)
	defer signal.Stop(resized)
	c.makeRaw()
	defer c.cook()
	for s := c.session; s != nil && s == c.session; {
		if err := s.step(resized); err != nil {
			return err
		}
	}
	return nil
}

// release lets the reader act.
func (s *session) release() {
	s.resumed.Signal()
	s.mu.Unlock()
}

// step waits for one thing, and acts on it.
func (s *session) step(resized <-chan os.Signal) error {
	if len(s.in.pending) > 0 {
		return s.takeInput()
	}
	var keys <-chan []byte
	var silence <-chan time.Time
	switch waiting := s.out.waiting(); {
	case !s.in.ended && waiting < maxWaiting:
		keys = s.in.next()
	case s.in.ended && waiting == 0 && s.linger > 0:
		silence = time.After(s.linger - time.Since(s.heard))
	}
	markTime := s.markTime
	s.release()
	select {
	case chunk := <-keys:
		s.mu.Lock()
		s.trace.dump(termdata, false, chunk)
		s.in.got(chunk)
		s.heard = time.Now() // silence counts from the end of the input
	case failure := <-s.ended:
		if s.mu.Lock(); failure != nil {
			return failure
		}
		return s.end("Connection closed by foreign host.\n")
	case <-silence:
		if s.mu.Lock(); time.Since(s.heard) >= s.linger {
			return s.end("Connection closed.\n")
		}
	case <-markTime:
		s.mu.Lock()
		return s.unhide()
	case <-s.out.progress:
		s.mu.Lock()
		s.heard = time.Now()
	case <-resized:
		s.mu.Lock()
		s.reportSize()
	case signal := <-s.signals:
		s.mu.Lock()
		return s.signalled(signal)
	}
	return nil
}

func (s *session) end(message string) error {
	s.trace.print(debug, func() string { return "socket: closing\n" })
	err := s.unhide()
	if s.heldCR && err == nil {
		err = s.write([]byte{'\r'})
	}
	s.cook()
	s.printTo(s.stderr, message)
	return cmp.Or(err, error(exit(0)))
}
