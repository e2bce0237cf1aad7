package telnets

import (
	"context"
	"errors"
	"net"
	"slices"
	"sync"
	"time"

	"olstelnet/telnet"
)

const (
	maxHandshakes = 1024
	acceptRetry   = 50 * time.Millisecond
)

// Listen gives a listener's callers only once their handshakes are done, so one that stalls holds no line.
// Closing it closes inner.
func (s *Server) Listen(inner net.Listener) net.Listener { return s.listen(inner, maxHandshakes) }

func (s *Server) listen(inner net.Listener, most int) net.Listener {
	l := &listener{Listener: inner, ready: make(chan net.Conn), porch: porch{most: most}}
	l.ctx, l.cancel = context.WithCancel(context.Background())
	l.running.Add(1)
	go l.run(s)
	return l
}

type listener struct {
	net.Listener
	ready   chan net.Conn
	ctx     context.Context
	cancel  context.CancelFunc
	running sync.WaitGroup
	porch   porch
}

func (l *listener) run(s *Server) {
	defer l.running.Done()
	defer l.cancel()
	for l.ctx.Err() == nil {
		conn, err := l.Listener.Accept()
		if errors.Is(err, net.ErrClosed) {
			return
		} else if err != nil { // out of descriptors, most likely
			l.porch.evict()
			time.Sleep(acceptRetry)
			continue
		}
		ctx, leave := l.porch.enter(l.ctx, telnet.SourceOf(conn.RemoteAddr()))
		l.running.Add(1)
		go func() {
			defer l.running.Done()
			defer leave()
			if secure, err := s.Handshake(ctx, conn); err == nil {
				select {
				case l.ready <- secure:
				case <-ctx.Done():
					_ = conn.Close()
				}
			}
		}()
	}
}

func (l *listener) Accept() (net.Conn, error) {
	select {
	case conn := <-l.ready:
		return conn, nil
	case <-l.ctx.Done():
		return nil, net.ErrClosed
	}
}

func (l *listener) Close() error {
	defer l.running.Wait()
	l.cancel()
	return l.Listener.Close()
}

// A porch holds the callers whose handshakes are under way, the oldest first.
type porch struct {
	most int

	mu      sync.Mutex
	waiting []*caller
}

type caller struct {
	from   telnet.Source
	cancel context.CancelFunc
}

// enter always finds room, so that those who stall cannot keep others out. One goroutine may call it.
func (p *porch) enter(ctx context.Context, from telnet.Source) (_ context.Context, leave func()) {
	ctx, cancel := context.WithCancel(ctx)
	c := &caller{from, cancel}
	p.mu.Lock()
	p.waiting = append(p.waiting, c)
	full := len(p.waiting) > p.most
	p.mu.Unlock()
	if full {
		p.evict()
	}
	return ctx, func() {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.remove(c)
	}
}

// evict hangs up on the oldest caller from the source that has most.
func (p *porch) evict() {
	p.mu.Lock()
	defer p.mu.Unlock()
	counts := map[telnet.Source]int{}
	for _, c := range p.waiting {
		counts[c.from]++
	}
	if len(p.waiting) > 0 {
		p.remove(slices.MaxFunc(p.waiting, func(a, b *caller) int { return counts[a.from] - counts[b.from] }))
	}
}

func (p *porch) remove(c *caller) {
	c.cancel()
	p.waiting = slices.DeleteFunc(p.waiting, func(other *caller) bool { return other == c })
}
