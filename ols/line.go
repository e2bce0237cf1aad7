package ols

import (
	"context"
	"errors"
	"strings"
	"sync"
	"time"

	"olstelnet/ols/arpanet"
	"olstelnet/scope"
	"olstelnet/telnet"
)

const (
	closeWait    = 2 * time.Second // for queued keys to leave once a line is closed
	lingerWait   = time.Second     // for the host to close its end after that
	terminalType = "DUMB"          // the name that today's hosts know a printing terminal by
)

// A line is the real connection of a call. Its goroutines wait for the
// network, so that the console never has to.
type line struct {
	call   *arpanet.Call
	clock  Clock
	nudge  func()
	spawn  func(*sync.WaitGroup, func())
	ctx    context.Context
	cancel context.CancelFunc

	mu           sync.Mutex
	changed      sync.Cond
	conn         *telnet.Conn // nil until open
	size         scope.Size
	backlog      backlog
	outbox       []byte // codes and Commands
	sending      int    // taken from the outbox, and not yet with the network
	heard        int    // counts events from the host
	news         news
	interrupting bool  // the user has tried to stop a flood that fills the backlog
	hollow       bool  // the host has withdrawn its echo, and sent no text since
	blocked      bool  // the simulated network is not passing the host's text
	ended        bool  // the backlog has its last stop
	closing      bool  // the console has let go
	failure      error // the first, a *lineError
}

// news is a set of things to tell the user at once, ahead of the backlog.
type news uint8

const (
	logoutAgreed news = 1 << iota
	logoutRefused
	logoutWarning
	overlongSubnegotiation
	overlongSequence
	negotiationFlood
)

// A lineError is a failure of the real connection, before it has its code.
type lineError struct {
	op arpanet.Operation
	error
}

var (
	errInterrupted = errors.New("the host sent IP or BRK")
	errLoggedOut   = errors.New("LOGOUT is over")
)

func (c *Console) newLine(call *arpanet.Call) *line {
	l := &line{call: call, clock: c.cfg.Clock, nudge: c.nudge, spawn: c.spawn, size: c.cfg.Scope.Size()}
	l.changed.L = &l.mu
	l.ctx, l.cancel = context.WithCancel(c.ctx)
	return l
}

// update changes the line's state, and wakes whoever waits on it.
func (l *line) update(change func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	change()
	l.changed.Broadcast()
}

// run dials, and works the connection until it is closed. It returns the
// number of keys that the console's close left unsent.
func (l *line) run(network *arpanet.Network) (unsent int) {
	defer l.cancel()
	nc, serve, err := l.call.Dial(l.ctx)
	if err != nil {
		l.fail(arpanet.Connect, err)
		return l.abandoned()
	}
	conn := telnet.NewConn(nc, l.config(network))
	l.offer(conn)
	l.update(func() {
		l.conn = conn
		l.reportSize()
	})
	l.nudge()

	var others sync.WaitGroup
	l.spawn(&others, func() { serve(l.ctx) })
	l.spawn(&others, func() { l.read(conn) })
	context.AfterFunc(l.ctx, func() {
		l.update(func() { l.closing = true })
		_ = conn.Close()
	})
	l.write(conn)
	linger, stop := context.WithTimeout(l.ctx, lingerWait)
	defer stop()
	_ = conn.Shutdown(linger) // write has reported any failure
	l.cancel()
	others.Wait()
	return l.abandoned()
}

func (l *line) abandoned() int {
	_, unsent := l.waiting()
	return unsent
}

func (l *line) config(network *arpanet.Network) telnet.Config {
	cfg := telnet.Config{
		Protocol:     l.call.Line.Protocol,
		Local:        []telnet.Option{telnet.SuppressGoAhead, telnet.Status, telnet.TerminalType, telnet.NAWS},
		Remote:       []telnet.Option{telnet.SuppressGoAhead},
		TerminalType: terminalType,
		Trace:        network.TraceTelnet,
	}
	if l.call.Line.Echo != arpanet.EchoLocal {
		cfg.Remote = append(cfg.Remote, telnet.Echo)
	}
	return cfg
}

// offer starts only what the user asked for, except on port 23: elsewhere
// the far end may take negotiation for typing.
func (l *line) offer(conn *telnet.Conn) {
	if strings.HasSuffix(l.call.Address, ":23") {
		conn.Enable(telnet.Remote, telnet.SuppressGoAhead)
		conn.Enable(telnet.Local, telnet.TerminalType)
		conn.Enable(telnet.Local, telnet.NAWS)
	}
	if l.call.Line.Echo == arpanet.EchoRemote {
		conn.Enable(telnet.Remote, telnet.Echo)
	}
	_ = conn.SetLocation(l.call.Line.Location) // a location that is not fit to send is not offered
}

// fail records a failure. A failed write is shown only when the reader has
// come to the end too, so that all the host sent is shown first.
func (l *line) fail(op arpanet.Operation, err error) {
	l.update(func() {
		if l.failure == nil {
			l.failure = &lineError{op, err}
		}
		if op != arpanet.Output && !l.closing {
			l.end(l.failure)
		}
	})
	l.nudge()
}

// end puts the last stop in the backlog. The caller holds the lock.
func (l *line) end(stop error) {
	if !l.ended {
		l.ended = true
		l.backlog.addStop(stop)
	}
}

// cancelDial makes close give up the keys that were struck ahead.
func (l *line) cancelDial() { l.update(func() { l.ended = true }) }

// close lets the line send what is queued, for a bounded time, and end.
func (l *line) close() {
	l.update(func() {
		l.closing = true
		if l.ended || l.conn == nil && len(l.outbox) == 0 {
			l.cancel()
		}
	})
	timer := time.AfterFunc(closeWait, l.cancel)
	context.AfterFunc(l.ctx, func() { timer.Stop() })
}

func (l *line) resize(size scope.Size) {
	l.update(func() {
		if l.size = size; l.conn != nil {
			l.reportSize()
		}
	})
}

// reportSize gives NAWS the scope's text area. The caller holds the lock.
func (l *line) reportSize() { l.conn.SetWindowSize(l.size.Cols, l.size.Rows-scope.StripRows) }

func (l *line) waiting() (backlog, unsent int) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.ended { // the error on the scope has said enough
		return l.backlog.size, 0
	}
	return l.backlog.size, len(l.outbox) + l.sending
}
