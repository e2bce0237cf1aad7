package ols

import (
	"context"
	"flag"
	"io"
	"net"
	"strings"
	"testing"
	"time"

	"go.uber.org/goleak"

	"olstelnet/keyboard"
	"olstelnet/ols/arpanet"
	"olstelnet/ols/internal/testclock"
	"olstelnet/scope"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "206") // the command line still overrides it
	goleak.VerifyTestMain(m)
}

const patience = 20 * time.Second // before a test that waits for an event fails

// As docs/limits.md gives them.
const (
	maxBacklog  = 1 << 20
	maxUnsent   = 4 << 20
	floodEvents = 1000
	stallWait   = 30 * time.Second
)

// A rig is a console whose site 5 is a socket that the test holds the other end of.
type rig struct {
	*Console
	t       *testing.T
	clock   testclock.Clock
	written strings.Builder
	notices []string
	host    net.Conn
	hosts   chan net.Conn
}

type setup struct {
	Config
	line    arpanet.Line
	address string
	full    scope.Full
	dial    arpanet.Dialer
	pipe    bool // no buffers between the ends
}

func newRig(t *testing.T, s setup) *rig {
	r := &rig{t: t, hosts: make(chan net.Conn, 1)}
	if s.dial == nil {
		s.dial = func(context.Context, string) (net.Conn, error) {
			near, far, err := pair(s.pipe)
			r.hosts <- far
			return near, err
		}
	}
	site := arpanet.Site{Number: 5, Line: s.line, Addresses: map[arpanet.Socket]string{1: "host:2323"}}
	if s.address != "" {
		site.Addresses[1] = s.address
	}
	s.Scope, s.Clock = scope.New(scope.Size{Cols: 40, Rows: 8}, s.full), &r.clock
	s.Network = arpanet.New(arpanet.Config{Sites: []arpanet.Site{site}, Dial: s.dial, Now: r.clock.Now})
	s.Written = func(text []byte) { r.written.Write(text) }
	s.Notify = func(n Notice) { r.notices = append(r.notices, n.Text) }
	r.Console = New(s.Config)
	t.Cleanup(func() { r.Close(t.Context()) }) // that context has ended by then, so nothing lingers
	return r
}

func pair(pipe bool) (near, far net.Conn, err error) {
	if pipe {
		near, far = net.Pipe()
		return near, far, nil
	}
	l, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return nil, nil, err
	}
	defer l.Close()
	if near, err = net.Dial("tcp", l.Addr().String()); err == nil {
		far, err = l.Accept()
	}
	return near, far, err
}

func strokes(text string) (keys []keyboard.Key) {
	for _, r := range text {
		route, _ := keyboard.Strokes(r)
		keys = append(keys, route...)
	}
	return keys
}

func (r *rig) typeIn(text string) { r.Strike(strokes(text)...) }

func (r *rig) dial() {
	r.Strike(keyboard.LevelII, keyboard.Log)
	r.typeIn("5\r1\r")
}

func (r *rig) connect() *rig {
	r.t.Helper()
	r.dial()
	return r.answer()
}

func (r *rig) answer() *rig {
	r.t.Helper()
	host := <-r.hosts
	r.t.Cleanup(func() { _ = host.Close() })
	_ = host.SetDeadline(time.Now().Add(patience))
	r.host = host
	r.until("the call opens", func() bool { return r.telnet.open })
	r.written.Reset()
	return r
}

// until steps the console as it asks, until something is so.
func (r *rig) until(what string, done func() bool) {
	r.t.Helper()
	for deadline := time.After(patience); !done(); r.Step() {
		select {
		case <-r.Wake():
		case <-deadline:
			r.t.Fatalf("never: %s\nscope: %q\nnotices: %q", what, r.Scope().Lines(), r.notices)
		}
	}
}

func (r *rig) sees(text string) {
	r.t.Helper()
	r.until("sees "+text, func() bool { return strings.Contains(r.written.String(), text) })
}

func (r *rig) isTold(text string) {
	r.t.Helper()
	r.until("is told "+text, func() bool { return strings.Contains(strings.Join(r.notices, "\n"), text) })
}

func (r *rig) holds(backlog int) {
	r.t.Helper()
	r.until("the backlog fills", func() bool { return r.Status().Backlog >= backlog })
}

func (r *rig) awaitTimer(length time.Duration) {
	r.t.Helper()
	if !r.clock.Await(length) {
		r.t.Fatalf("no timer of %v runs, but %v", length, r.clock.Timers())
	}
}

func (r *rig) hostSends(wire string) {
	r.t.Helper()
	if _, err := io.WriteString(r.host, wire); err != nil {
		r.t.Fatal(err)
	}
}

func (r *rig) hostGets(want string) {
	r.t.Helper()
	got := make([]byte, len(want))
	if n, err := io.ReadFull(r.host, got); string(got) != want {
		r.t.Fatalf("the host got %.200q (%v), want %.200q", got[:n], err, want)
	}
}

func (r *rig) wrote(want string) {
	r.t.Helper()
	if got := r.written.String(); got != want {
		r.t.Fatalf("written: %.200q, want %.200q", got, want)
	}
}
