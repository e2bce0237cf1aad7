package classic

import (
	"context"
	"slices"
	"sync"

	"olstelnet/telnet"
)

// An outbox sends what the user types, in order, so that a host which has
// stopped reading holds up neither its own output nor the escape character.
type outbox struct {
	conn     *telnet.Conn
	progress chan struct{} // ready after each thing sent

	mu      sync.Mutex
	queue   []func(*telnet.Conn)
	size    int // about the bytes that wait
	running bool
	sending sync.WaitGroup
}

func (o *outbox) do(send func(*telnet.Conn)) { o.add(1, send) }

// text sends what was typed, and a carriage return in the given form, if any.
func (o *outbox) text(text []byte, form telnet.Return) {
	o.add(len(text)+1, func(conn *telnet.Conn) {
		if form != "" {
			text = append(slices.Clip(text), conn.Return(form)...)
		}
		_, _ = conn.Write(text)
	})
}

func (o *outbox) add(size int, send func(*telnet.Conn)) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.queue = append(o.queue, func(conn *telnet.Conn) {
		send(conn)
		_ = conn.Flush(context.Background()) // a broken connection shows in reading it
		o.mu.Lock()
		o.size -= size
		o.mu.Unlock()
	})
	if o.size += size; !o.running {
		o.running = true
		o.sending.Add(1)
		go o.run()
	}
}

func (o *outbox) run() {
	defer o.sending.Done()
	for {
		o.mu.Lock()
		queue := o.queue
		o.queue, o.running = nil, len(queue) > 0
		o.mu.Unlock()
		if len(queue) == 0 {
			return
		}
		for _, send := range queue {
			send(o.conn)
			select {
			case o.progress <- struct{}{}:
			default:
			}
		}
	}
}

func (o *outbox) waiting() int {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.size
}
