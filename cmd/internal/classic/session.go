package classic

import (
	"cmp"
	"context"
	"fmt"
	"net"
	"os"
	"strings"
	"sync"
	"time"

	"olstelnet/ols/telnets"
	"olstelnet/telnet"
)

const closeWait = 2 * time.Second

// A session is one connection. It joins the keyboard and the output to the
// host, and options.go answers for it.
type session struct {
	*settings
	term *terminal
	host string
	tls  string // its version and cipher, if there is any
	conn *telnet.Conn
	out  outbox

	// The main goroutine holds mu except while it waits, and the reader takes it
	// to act on each event. Passing events on a channel would halve a flood's speed.
	mu      sync.Mutex
	resumed sync.Cond // output may flow again
	closed  bool
	keyless bool // the input has ended, so no key can start the output again
	heard   time.Time
	ended   chan error // nil if the host closed

	escaper  escaper
	keyboard keyboard
	pipe     pipe
	linemode *linemode
	output   output
}

func newSession(host string, nc net.Conn, set *settings, t *terminal, trace *tracer, suspend func()) *session {
	s := &session{settings: set, term: t, host: host, tls: telnets.Describe(nc), ended: make(chan error, 1)}
	s.resumed.L = &s.mu
	s.mu.Lock()
	s.flags[localchars] = s.flags[localchars] || !s.ownLocalchars
	trace.follow(s.flags)
	trace.print(debug, func() string { return fmt.Sprintf("socket: %v to %v\n", nc.LocalAddr(), nc.RemoteAddr()) })
	s.conn = telnet.NewConn(nc, telnet.Config{
		Local: []telnet.Option{
			telnet.Binary, telnet.SuppressGoAhead, telnet.Status, telnet.TerminalType, telnet.NAWS,
			telnet.TerminalSpeed, telnet.FlowControl, telnet.Linemode, telnet.NewEnviron,
		},
		Remote:       []telnet.Option{telnet.Binary, telnet.Echo, telnet.SuppressGoAhead, telnet.Status},
		TerminalType: strings.ToUpper(cmp.Or(os.Getenv("TERM"), "UNKNOWN")),
		Trace:        trace.command, Wire: trace.wire,
	})
	s.out.conn, s.out.progress = s.conn, make(chan struct{}, 1)
	s.pipe = pipe{out: &s.out}
	s.linemode = &linemode{peer: s.conn, chars: &s.chars, own: newCharacters(t.own)}
	s.output = output{settings: set, peer: s.conn, term: t, trace: trace}
	s.keyboard = keyboard{
		settings: set, peer: s.conn, out: &s.out, linemode: s.linemode, hide: s.output.hide, suspend: suspend,
		editor: editor{chars: &s.chars, show: s.echo, send: func(text []byte) { s.out.text(text, "") }}, flow: flow{on: true}, wasEditing: true,
	}
	return s
}

func (s *session) privacy() string {
	return either(s.tls == "", "Not encrypted.\n", "Encrypted by "+s.tls+"; the certificate is verified.\n")
}

func (s *session) echo(text string) {
	if !s.conn.Enabled(telnet.Remote, telnet.Echo) {
		s.term.echo(text)
	}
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
			if strings.Contains(err.Error(), "tls: ") { // a host that wants a certificate of ours says so only now
				s.term.warn("telnet: " + err.Error() + "\n")
			}
			break
		}
		s.mu.Lock()
		for s.keyboard.flow.stopped && !s.keyless && !s.closed {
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

// close sends what was typed, for a bounded time, and closes.
func (s *session) close() {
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

// release lets the reader act.
func (s *session) release() {
	s.resumed.Signal()
	s.mu.Unlock()
}
