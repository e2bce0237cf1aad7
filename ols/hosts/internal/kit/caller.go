package kit

import (
	"context"
	"net"
	"strings"
	"sync/atomic"
	"time"

	"olstelnet/ols"
	"olstelnet/telnet"
)

// A Key is an ASCII code, or one of the things below.
type Key int16

// The keys that have no code.
const (
	attentionKey Key = 0x100 + iota
	eraseKey
	killKey
	WakeKey // not from the caller: a wait has ended
)

const (
	maxTypeahead   = 1024
	leastWriteWait = 5 * time.Second
)

// A caller is one network connection.
type caller struct {
	conn *telnet.Conn
	origin
	clock      ols.Clock
	patience   time.Duration // of the host with an idle caller, warning and all
	idleSince  atomic.Pointer[time.Time]
	keys       chan Key // closed when the caller has gone, or has asked for LOGOUT
	attentions atomic.Int32
	logout     atomic.Bool
	gone       atomic.Bool // nothing more can be sent to it
	location   atomic.Pointer[string]
	released   chan struct{} // closed by the job that had it last
	listened   chan struct{}
}

func newCaller(nc net.Conn, from origin, sys System, clock ols.Clock) *caller {
	cfg := telnet.Config{Server: true, Local: append([]telnet.Option{telnet.SuppressGoAhead}, sys.Will...), Remote: sys.Do}
	c := &caller{
		conn: telnet.NewConn(nc, cfg), keys: make(chan Key, maxTypeahead),
		origin: from, clock: clock, patience: sys.Idle,
		released: make(chan struct{}), listened: make(chan struct{}),
	}
	if sys.warns() {
		c.patience += idleGrace
	}
	c.active()
	go c.listen(sys.Attention)
	return c
}

func (c *caller) listen(attention byte) {
	defer close(c.listened)
	defer close(c.keys)
	signals := map[telnet.Command]Key{telnet.IP: attentionKey, telnet.BRK: attentionKey, telnet.EC: eraseKey, telnet.EL: killKey}
	var typing typing
	for afterCR := false; ; {
		ev, err := c.conn.ReadEvent()
		if location, ok := ev.Location(); ok {
			c.location.Store(&location)
		}
		switch {
		case err != nil:
			return
		case ev.Is(telnet.Enabled, telnet.Local, telnet.Logout):
			c.logout.Store(true)
			return
		case ev.Kind == telnet.Text:
			for _, b := range typing.ascii(ev.Data) {
				switch {
				case b == attention && b != 0:
					c.put(attentionKey)
				case b == '\n' && !afterCR: // a program in a pipe ends its lines so
					c.put('\r')
				default:
					c.put(Key(b))
				}
				afterCR = b == '\r'
			}
		case ev.Kind != telnet.Signal:
		case ev.Command == telnet.AYT:
			c.write("\n[YES]\n")
		case ev.Command == telnet.AO:
			c.conn.SendSynch()
		case signals[ev.Command] != 0:
			c.put(signals[ev.Command])
		}
	}
}

func (c *caller) active() {
	now := c.clock.Now()
	c.idleSince.Store(&now)
}

func (c *caller) put(k Key) {
	if k == attentionKey {
		c.attentions.Add(1)
	}
	c.keys <- k
}

// write sends text with "\n" for each end of line. A caller who has gone
// shows as the end of its keys, so the error is not needed.
func (c *caller) write(text string) { c.send([]byte(strings.ReplaceAll(text, "\n", "\r\n"))) }

// send hangs up on a caller who does not read, by the time that an idle one would be logged out.
func (c *caller) send(text []byte) {
	left := c.patience - c.clock.Now().Sub(*c.idleSince.Load()) - time.Second
	defer c.clock.AfterFunc(max(left, leastWriteWait), c.drop)()
	if _, err := c.conn.Write(text); err != nil {
		c.gone.Store(true)
	}
}

func (c *caller) drop() {
	c.gone.Store(true)
	_ = c.conn.Close()
}

func (c *caller) where() string {
	if location := c.location.Load(); location != nil {
		return *location
	}
	return ""
}

func (c *caller) close() {
	ctx, cancel := context.WithTimeout(context.Background(), lingerWait)
	defer cancel()
	go func() {
		for range c.keys { // so that listen is never left waiting for a job
		}
	}()
	_ = c.conn.Shutdown(ctx)
	<-c.listened
}
