// Package line is the real connection of one call: a reader and a writer,
// the backlog of text between them and the scope, and its pace.
//
// Its goroutines wait for the network so that the console never has to. One
// goroutine, the console's, calls every method but Run.
package line

import (
	"context"
	"sync"
	"sync/atomic"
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

// A Clock runs timers, for any goroutine.
type Clock interface {
	AfterFunc(d time.Duration, f func()) (stop func())
}

// Config sets up a [Line].
type Config struct {
	Call  *arpanet.Call
	Size  scope.Size
	Baud  int  // 0 for no pacing
	Wary  bool // others can see the scope
	Clock Clock
	Trace func(sent bool, words string, wire []byte)
	Nudge func()                        // says that the console has work
	Spawn func(*sync.WaitGroup, func()) // starts a goroutine
}

// A Line is one connection.
type Line struct {
	cfg    Config
	ctx    context.Context
	cancel context.CancelFunc
	pace   pacer // the console's alone

	// The settings change under the lock, but are read without it: the reader must not wait for the scope.
	settings atomic.Pointer[arpanet.Line]

	mu           sync.Mutex
	changed      sync.Cond
	room         sync.Cond    // the reader's own, so that a flood does not keep waking the writer
	conn         *telnet.Conn // nil until open
	size         scope.Size
	secrecy      secrecy
	watch        watch
	echoTimer    alarm
	backlog      backlog
	outbox       []Key
	sending      int // taken from the outbox, and not yet with the network
	heard        int // counts events from the host
	news         News
	interrupting bool  // the user has tried to stop a flood that fills the backlog
	hollow       bool  // the host has withdrawn its echo, and sent no text since
	blocked      bool  // the simulated network is not passing the host's text
	ended        bool  // the backlog has its last stop
	closing      bool  // the console has let go
	failure      error // the first, a *Failure
}

// A Failure is one of the real connection, before it has its code.
type Failure struct {
	Op  arpanet.Operation
	Err error
}

func (f *Failure) Error() string { return f.Err.Error() }

// New returns a line that takes keys at once, and dials when it is run. It ends with ctx at the latest.
func New(ctx context.Context, cfg Config) *Line {
	l := &Line{cfg: cfg, size: cfg.Size, pace: pacer{baud: cfg.Baud}, secrecy: secrecy{wary: cfg.Wary}}
	settings := cfg.Call.Line
	l.settings.Store(&settings)
	l.changed.L, l.room.L = &l.mu, &l.mu
	l.ctx, l.cancel = context.WithCancel(ctx)
	return l
}

// State is a view of a line.
type State struct {
	Open    bool
	Ended   bool  // its last stop waits to be shown, and it takes no more keys
	Failure error // a [*Failure], or nil
	Backlog int   // characters that wait to be shown
	Full    bool  // and no more are read for now
	Unsent  int   // keys that wait to be sent

	Secret   bool // the host is asking for a password
	Symptoms Symptoms
}

// State returns the line's state.
func (l *Line) State() State {
	l.mu.Lock()
	defer l.mu.Unlock()
	s := State{Open: l.conn != nil, Ended: l.ended, Failure: l.failure, Backlog: l.backlog.size, Full: l.backlog.full(), Secret: l.secrecy.active(), Symptoms: l.watch.found}
	if !l.ended { // or else the error on the scope says enough
		s.Unsent = len(l.outbox) + l.sending
	}
	return s
}

// update changes the line's state, and wakes whoever waits on it.
func (l *Line) update(change func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	change()
	l.changed.Broadcast()
	l.room.Signal()
}

// Run dials, and works the connection until it is closed. It returns the
// number of keys that the console's close left unsent.
func (l *Line) Run() (unsent int) {
	defer l.cancel()
	nc, serve, err := l.cfg.Call.Dial(l.ctx)
	if err != nil {
		l.fail(arpanet.Connect, err)
		return l.State().Unsent
	}
	var conn *telnet.Conn
	l.update(func() {
		conn = telnet.NewConn(nc, telnet.Config{
			Protocol:     l.settings.Load().Protocol,
			Local:        []telnet.Option{telnet.SuppressGoAhead, telnet.Status, telnet.TerminalType, telnet.NAWS},
			Remote:       []telnet.Option{telnet.SuppressGoAhead},
			TerminalType: terminalType,
			Trace: func(sent bool, words string, wire []byte) {
				if words != telnet.GA.String() { // one comes with each prompt, and would bury the rest
					l.cfg.Trace(sent, words, wire)
				}
			},
		})
		l.conn = conn
		l.offer()
		l.reportSize()
	})
	l.cfg.Nudge()

	var others sync.WaitGroup
	l.cfg.Spawn(&others, func() { serve(l.ctx) })
	l.cfg.Spawn(&others, func() { l.read(conn) })
	context.AfterFunc(l.ctx, func() {
		l.update(func() {
			l.closing = true
			l.echoTimer.stop()
		})
		_ = conn.Close()
	})
	l.write(conn)
	linger, stop := context.WithTimeout(l.ctx, lingerWait)
	defer stop()
	_ = conn.Shutdown(linger) // write has reported any failure
	l.cancel()
	others.Wait()
	return l.State().Unsent
}

// fail records a failure. A failed write is shown only when the reader has
// come to the end too, so that all the host sent is shown first.
func (l *Line) fail(op arpanet.Operation, err error) {
	l.update(func() {
		if l.failure == nil {
			l.failure = &Failure{op, err}
		}
		if op != arpanet.Output && !l.closing {
			l.end(l.failure)
		}
	})
	l.cfg.Nudge()
}

// end puts the last stop in the backlog. The caller holds the lock.
func (l *Line) end(stop error) {
	if !l.ended {
		l.ended = true
		l.backlog.addStop(stop)
	}
}

// Abandon makes Close give up the keys that were struck ahead.
func (l *Line) Abandon() { l.update(func() { l.ended = true }) }

// Close lets the line send what is queued, for a bounded time, and end.
func (l *Line) Close() {
	l.update(func() {
		l.closing = true
		if l.ended || l.conn == nil && len(l.outbox) == 0 {
			l.cancel()
		}
	})
	timer := time.AfterFunc(closeWait, l.cancel)
	context.AfterFunc(l.ctx, func() { timer.Stop() })
}
