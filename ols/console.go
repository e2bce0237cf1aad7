// Package ols is a console of UCSB's On-Line System, with the User TELNET of
// RFC 206.
//
// A [Console] is a state machine that one goroutine owns. The owner calls
// Strike for keys, and Step whenever the Wake channel is ready; neither ever
// waits for a host. What the console has to say goes on its scope.
package ols

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"olstelnet/keyboard"
	"olstelnet/ols/arpanet"
	"olstelnet/ols/internal/disk"
	"olstelnet/ols/internal/plural"
	"olstelnet/scope"
)

// A Clock tells the time and runs timers. Any goroutine may use it.
type Clock interface {
	Now() time.Time
	// AfterFunc calls f after d, unless stop is called first.
	AfterFunc(d time.Duration, f func()) (stop func())
}

// SystemClock is the real time.
type SystemClock struct{}

// Now is [time.Now].
func (SystemClock) Now() time.Time { return time.Now() }

// AfterFunc is [time.AfterFunc].
func (SystemClock) AfterFunc(d time.Duration, f func()) func() {
	timer := time.AfterFunc(d, f)
	return func() { timer.Stop() }
}

// A Notice is a word to today's user, which has no place on the scope.
type Notice struct {
	Text    string
	Failure bool // something that the user asked for was not done
	Lost    bool // and a file of the user's lacks what it should hold
}

// Config sets up a [Console]. Scope and Network are needed.
type Config struct {
	Scope   *scope.Scope
	Network *arpanet.Network
	Clock   Clock // SystemClock if nil
	Baud    int   // the pace of the host's text, at ten bits a character; 0 for none
	Login   bool  // start at the log-on dialogue, not logged on with NET loaded

	Disk        Disk // for MOLSF's libraries
	NumbersOnly bool // the user is at a teletype, and MOLSF draws no curves
	Onlookers   bool // others can see the scope: a password is also hidden when typed before its prompt, or after LOGIN and a name

	// Printer opens the line printer, and names it. If nil, there is none.
	Printer func() (w io.WriteCloser, name string, err error)

	// Written, if set, is given the text written to the scope, with "\n" for
	// each end of line and nothing for a wrap. It must not keep the bytes.
	Written func(text []byte)

	// Notify, if set, is given each notice.
	Notify func(Notice)

	// Paper, if set, is given the same text as a teletype's paper would hold it:
	// in the host's own letters, with "\n", "\t" and "\b" its only controls, and
	// nothing of the strip. It must not keep the bytes.
	Paper func(text []byte)
}

// A Console is one OLS terminal and its user's session.
type Console struct {
	cfg     Config
	display display
	wake    chan struct{}

	loggedOn bool
	system   System
	level    keyboard.Key
	complex  bool
	query    *query
	prefix   keyboard.Key // CON or DEL, waiting for RETURN
	math     mathematics
	files    *disk.Disk
	last     Stroke
	secret   bool   // a key of the present Strike is part of a password
	told     Notice // not told again until the next Strike, lest a paste repeat it

	telnet userTelnet
	err    *arpanet.Error

	ctx      context.Context // ends every line
	cancel   context.CancelFunc
	lastLine <-chan struct{} // closed when the last line to be dialled has ended
	workers  sync.WaitGroup
	panicked atomic.Pointer[string]
	unsent   atomic.Int64 // keys that closed lines never sent
}

// New returns a console, which must be closed.
func New(cfg Config) *Console {
	if cfg.Clock == nil {
		cfg.Clock = SystemClock{}
	}
	c := &Console{cfg: cfg, wake: make(chan struct{}, 1), level: keyboard.Syst}
	c.display = display{scope: cfg.Scope, watched: cfg.Written != nil, paper: paper{wanted: cfg.Paper != nil}}
	c.ctx, c.cancel = context.WithCancel(context.Background())
	if cfg.Disk == nil {
		cfg.Disk = MemoryDisk()
	}
	c.files = disk.New(cfg.Disk, fmt.Sprint(arpanet.UCSB), nil)
	c.files.MaxFile = maxLibrary
	c.clearWorkArea()
	if cfg.Login {
		c.display.say("UCSB ON-LINE SYSTEM")
		c.Strike(keyboard.Syst)
	} else {
		c.loggedOn, c.system = true, NET
	}
	return c
}

// Scope returns the console's scope.
func (c *Console) Scope() *scope.Scope { return c.cfg.Scope }

// Network returns the console's network. Call Step after changing it.
func (c *Console) Network() *arpanet.Network { return c.cfg.Network }

// Wake is ready whenever Step may have work to do.
func (c *Console) Wake() <-chan struct{} { return c.wake }

func (c *Console) nudge() {
	select {
	case c.wake <- struct{}{}:
	default:
	}
}

// spawn runs work on a goroutine. A panic there is raised again in Step,
// where the owner can put its terminal back first.
func (c *Console) spawn(group *sync.WaitGroup, work func()) {
	group.Add(1)
	go func() {
		defer group.Done()
		defer c.nudge()
		defer func() {
			if bug := recover(); bug != nil {
				report := fmt.Sprintf("%v\n\n%s", bug, debug.Stack())
				c.panicked.Store(&report)
			}
		}()
		work()
	}()
}

// Strike strikes keys in turn. What they send leaves together.
func (c *Console) Strike(keys ...keyboard.Key) {
	c.told = Notice{}
	c.secret = c.telnet.withheld && c.Status().Secret
	for _, k := range keys {
		c.last, c.secret = Stroke{Key: k}, c.secret || c.query != nil && c.query.mode == AskID
		c.strikeInTurn(k)
	}
	if c.transmit(); c.secret {
		c.last = Stroke{}
	}
	c.flush()
	c.nudge()
}

// Step does a bounded share of the work that is due: above all, it shows the
// host's text. It may be called at any time.
func (c *Console) Step() {
	if report := c.panicked.Swap(nil); report != nil {
		panic(*report)
	}
	c.runOn()
	c.monitor()
	c.flush()
	if n := c.unsent.Swap(0); n > 0 {
		c.fail("%s still unsent when the connection was closed.", plural.Of(int(n), "key was", "keys were"))
	}
}

// Resize changes the scope's size, and tells a host that has asked to know it.
func (c *Console) Resize(size scope.Size) {
	c.cfg.Scope.Resize(size)
	if l := c.telnet.line; l != nil {
		l.Resize(c.cfg.Scope.Size())
	}
	c.nudge()
}

// SetLine changes the line settings of the call, and for a real host those of later calls too.
func (c *Console) SetLine(settings arpanet.Line) error {
	t := &c.telnet
	if t.call == nil {
		return errors.New("there is no call whose line could be set: dial a site with II LOG first")
	}
	t.call.SetLine(settings)
	t.line.Set(settings)
	return nil
}

// Close sends the keys and replies that are still queued, for at most two
// seconds or until ctx ends, then closes the connection and the printer.
func (c *Console) Close(ctx context.Context) {
	defer c.cancel()
	defer context.AfterFunc(ctx, c.cancel)()
	c.math.queued = nil
	c.purge()
	c.workers.Wait()
	c.Step()
	c.releasePrinter()
}

func (c *Console) notify(format string, args ...any) {
	c.tell(Notice{Text: fmt.Sprintf(format, args...)})
}

func (c *Console) fail(format string, args ...any) {
	c.tell(Notice{Text: fmt.Sprintf(format, args...), Failure: true})
}

func (c *Console) tell(n Notice) {
	if c.cfg.Notify != nil && n != c.told {
		c.cfg.Notify(n)
	}
	c.told = n
}
