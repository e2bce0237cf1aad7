package kit

import (
	"context"
	"net"
	"strings"
	"sync/atomic"
	"time"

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
	maxTypeahead = 1024
	writeWait    = time.Hour // for a caller who neither reads nor types
)

// A caller is one network connection.
type caller struct {
	conn       *telnet.Conn
	keys       chan Key // closed when the caller has gone, or has asked for LOGOUT
	attentions atomic.Int32
	logout     atomic.Bool
	location   atomic.Pointer[string]
	released   chan struct{} // closed by the job that had it last
	listened   chan struct{}
}

func newCaller(nc net.Conn, sys System) *caller {
	cfg := telnet.Config{Server: true, Local: append([]telnet.Option{telnet.SuppressGoAhead}, sys.Will...), Remote: sys.Do}
	c := &caller{
		conn: telnet.NewConn(nc, cfg), keys: make(chan Key, maxTypeahead),
		released: make(chan struct{}), listened: make(chan struct{}),
	}
	go c.listen(nc, sys.Attention)
	return c
}

func (c *caller) listen(nc net.Conn, attention byte) {
	defer close(c.listened)
	defer close(c.keys)
	signals := map[telnet.Command]Key{telnet.IP: attentionKey, telnet.BRK: attentionKey, telnet.EC: eraseKey, telnet.EL: killKey}
	for afterCR := false; ; {
		_ = nc.SetWriteDeadline(time.Now().Add(writeWait))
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
			for _, b := range ev.Data {
				b &= 0x7F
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

func (c *caller) put(k Key) {
	if k == attentionKey {
		c.attentions.Add(1)
	}
	c.keys <- k
}

// write sends text with "\n" for each end of line. A caller who has gone
// shows as the end of its keys, so the error is not needed.
func (c *caller) write(text string) {
	_, _ = c.conn.Write([]byte(strings.ReplaceAll(text, "\n", "\r\n")))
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
