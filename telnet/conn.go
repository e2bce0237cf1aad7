package telnet

import (
	"context"
	"io"
	"net"
	"sync"
)

// The bounds on a Conn's buffers.
const (
	minRead   = 4 << 10 // a connection that only carries typing stays small
	maxRead   = 256 << 10
	maxQueued = 32 << 10 // Write waits past this much text, ReadEvent past this many bytes of commands
)

// A Conn is an [Endpoint] on a network connection. One goroutine calls
// ReadEvent, which also answers the peer; any may call the other methods.
// What is sent leaves in the order of the calls, and only ReadEvent, Write,
// Flush and Shutdown ever wait for the peer.
type Conn struct {
	nc     net.Conn
	socket socket

	// These belong to the caller of ReadEvent.
	buf, unread []byte
	filled      bool
	next        Event // of a mark that has been reported as a Synch

	mu      sync.Mutex
	changed sync.Cond
	end     *Endpoint
	writing bool
	err     error // why nothing more can be sent
	done    chan struct{}
}

// NewConn starts TELNET on nc, and sends nothing. The Conn must be closed.
// Inside TLS, which has no urgent data, a Data Mark is reported as a Synch.
func NewConn(nc net.Conn, cfg Config) *Conn {
	c := &Conn{nc: nc, socket: socketFor(nc), end: NewEndpoint(cfg), buf: make([]byte, minRead), done: make(chan struct{})}
	c.changed.L = &c.mu
	go c.writeLoop()
	return c
}

// ReadEvent waits for the next event. All that arrived is returned before
// the error that ended the connection, which is [io.EOF] for a close.
func (c *Conn) ReadEvent() (Event, error) {
	if ev := c.next; ev.Kind != None {
		c.next = Event{}
		return ev, nil
	}
	for {
		if ev := c.parse(); ev.Kind == Signal && ev.Command == DM && c.socket.deaf() {
			c.next = ev
			return Event{Kind: Synch}, nil
		} else if ev.Kind != None {
			return ev, nil
		}
		if c.filled && len(c.buf) < maxRead {
			c.buf = make([]byte, 2*len(c.buf))
		}
		n, urgent, err := c.socket.read(c.buf)
		if n == 0 && err != nil {
			return Event{}, err
		}
		c.unread, c.filled = c.buf[:n], n == len(c.buf)
		c.tap(false, c.unread)
		c.end.urgentAhead = urgent && c.socket.urgentPending()
		if urgent && locked(c, c.end.Urgent) {
			return Event{Kind: Synch}, nil
		}
	}
}

func (c *Conn) parse() Event {
	c.mu.Lock()
	defer c.mu.Unlock()
	// A peer that asks and never reads is made to wait for its answers.
	for c.end.commands > maxQueued && c.err == nil {
		c.changed.Wait()
	}
	ev, n := c.end.Receive(c.unread)
	c.unread = c.unread[n:]
	c.kick()
	return ev
}

// UrgentPending reports whether a Synch waits behind text not yet read. A
// reader that has stopped for want of room should read on when it does.
func (c *Conn) UrgentPending() bool { return c.socket.urgentPending() }

// Write queues text, as [Endpoint.SendText] does. It waits while the queue is full.
func (c *Conn) Write(text []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	n := 0
	for n < len(text) && c.err == nil {
		if len(c.end.out) >= maxQueued {
			c.changed.Wait()
			continue
		}
		piece := text[n:min(len(text), n+maxQueued)]
		c.end.SendText(piece)
		c.kick()
		n += len(piece)
	}
	return n, c.err
}

// Flush waits until all that is queued has been handed to the network, or ctx ends.
func (c *Conn) Flush(ctx context.Context) error {
	defer context.AfterFunc(ctx, func() { c.do(c.changed.Broadcast) })()
	c.mu.Lock()
	defer c.mu.Unlock()
	for c.err == nil && (c.writing || len(c.end.out) > 0) {
		if err := ctx.Err(); err != nil {
			return err
		}
		c.changed.Wait()
	}
	return c.err
}

// Shutdown sends all that is queued and closes. Until the peer closes too or
// ctx ends it reads and drops input, because closing on unread input resets
// the connection and may lose the last output. The error is Flush's.
func (c *Conn) Shutdown(ctx context.Context) error {
	defer context.AfterFunc(ctx, func() { _ = c.nc.Close() })()
	err := c.Flush(ctx)
	if half, ok := c.nc.(interface{ CloseWrite() error }); ok && err == nil && half.CloseWrite() == nil {
		_, _ = io.Copy(io.Discard, c.nc)
	}
	_ = c.Close()
	return err
}

// Close closes the connection at once. What is still queued is not sent.
func (c *Conn) Close() error {
	c.fail(net.ErrClosed)
	err := c.nc.Close()
	<-c.done
	return err
}

func (c *Conn) writeLoop() {
	defer close(c.done)
	for {
		c.mu.Lock()
		c.writing = false
		c.changed.Broadcast()
		for len(c.end.out) == 0 && c.err == nil {
			c.changed.Wait()
		}
		wire, urgent := c.end.Output()
		failed := c.err != nil
		c.writing = true
		c.changed.Broadcast()
		c.mu.Unlock()
		if failed {
			return
		}
		c.tap(true, wire)
		if err := c.send(wire, urgent); err != nil {
			c.fail(err)
			return
		}
	}
}

func (c *Conn) send(wire []byte, urgent int) error {
	if urgent > 0 {
		if err := c.send(wire[:urgent-1], 0); err != nil {
			return err
		}
		if err := c.socket.writeUrgent(wire[urgent-1]); err != nil {
			return err
		}
		wire = wire[urgent:]
	}
	if len(wire) == 0 {
		return nil
	}
	_, err := c.nc.Write(wire)
	return err
}

func (c *Conn) fail(err error) {
	c.do(func() {
		if c.err == nil {
			c.err = err
		}
		c.changed.Broadcast()
	})
}

func (c *Conn) tap(sent bool, wire []byte) {
	if tap := c.end.cfg.Wire; tap != nil {
		c.do(func() { tap(sent, wire) })
	}
}

// kick wakes the writer if there is output, or drops output that can never leave.
func (c *Conn) kick() {
	if c.err != nil {
		c.end.Output()
	} else if len(c.end.out) > 0 {
		c.changed.Broadcast()
	}
}

func (c *Conn) do(f func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	f()
	c.kick()
}

func locked[T any](c *Conn, f func() T) (result T) {
	c.do(func() { result = f() })
	return result
}
