// Package web serves a class: a seat for each student's browser, on one set of
// hosts, and a page for the teacher. The pages are in assets/web.
package web

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/binary"
	"fmt"
	"maps"
	"net/netip"
	"slices"
	"sync"
	"time"

	"olstelnet/cmd/internal/page"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
	"olstelnet/ols/hosts"
	"olstelnet/telnet"
)

// KeptFor is how long a seat waits for its page to come back.
const KeptFor = 30 * time.Minute

// DefaultSeats is the most seats, unless [Config] says otherwise.
const DefaultSeats = 250

// Config sets up a [Class].
type Config struct {
	Seat  page.Config    // for every seat; its Console needs no Network
	Sites []arpanet.Site // all that a seat can dial; Figure 1 if nil
	Seats int
	Clock ols.Clock // for the hosts, and the seats that wait; the system's if nil
	Log   func(string)
}

// A Class is the seats and what they share. Any goroutine may use it.
type Class struct {
	cfg      Config
	hosts    *hosts.Set
	ctx      context.Context
	cancel   context.CancelCauseFunc
	running  sync.WaitGroup
	teachers teachers

	mu       sync.Mutex
	places   map[token]*place
	numbered int
	closed   bool // the door is
	message  page.Message
	network  *arpanet.Network // holds the teacher's faults
}

// A token is the secret by which a page finds its seat again.
type token string

// A place is a seat in the class.
type place struct {
	*page.Sitting
	number int
	token  token
	ctx    context.Context
	end    context.CancelCauseFunc

	pages      int // that are open on it; under the class's lock, as is stopExpiry
	stopExpiry func()
}

// NewClass returns a class with nobody in it. It must be closed.
func NewClass(cfg Config) *Class {
	if cfg.Clock == nil {
		cfg.Clock = ols.SystemClock{}
	}
	if cfg.Seat.Console.Disk == nil {
		cfg.Seat.Console.Disk = ols.MemoryDisk()
	}
	cfg.Seats = cmp.Or(cfg.Seats, DefaultSeats)
	c := &Class{cfg: cfg, places: map[token]*place{}}
	c.cfg.Seat.Changed, c.cfg.Seat.Console.Onlookers = c.teachers.tell, true
	// A seat may call on from a host, and must not be logged out while it waits for its page.
	c.hosts = hosts.New(hosts.Config{Clock: cfg.Clock, Disk: cfg.Seat.Console.Disk, Callers: 2 * cfg.Seats, Patience: KeptFor})
	c.network = arpanet.New(arpanet.Config{Sites: cfg.Sites, Hosts: c.hosts.BySite()})
	c.ctx, c.cancel = context.WithCancelCause(context.Background())
	return c
}

// Close ends every seat.
func (c *Class) Close() {
	c.change(func() { c.cancel(classOver) })
	c.running.Wait()
	c.hosts.Close()
}

// change alters the class, and lets the teacher know.
func (c *Class) change(alter func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	alter()
	c.teachers.tell()
}

// whileOpen does something unless the class has been closed, and reports whether it did.
func (c *Class) whileOpen(do func()) (open bool) {
	c.change(func() {
		if open = c.ctx.Err() == nil; open {
			do()
		}
	})
	return open
}

// sit finds a page its seat, or a new one. A page that only inherits a token
// from another window of its browser leaves that window the seat, if it is open.
func (c *Class) sit(t token, inherited bool) (p *place, err error) {
	c.change(func() {
		switch p = c.places[t]; {
		case c.ctx.Err() != nil:
			err = classOver
		case p != nil && p.ctx.Err() == nil && (!inherited || p.pages == 0):
			p.stopExpiry()
		case c.closed:
			err = doorClosed
		case len(c.places) >= c.cfg.Seats:
			err = classFull
		default:
			p = c.newPlace()
		}
		if err == nil {
			p.pages++
		}
	})
	if err == nil {
		p.Join(p.number, c.news)
	}
	return p, err
}

// newPlace is called with the lock held.
func (c *Class) newPlace() *place {
	c.numbered++
	cfg := c.cfg.Seat
	cfg.Console.Network = arpanet.New(arpanet.Config{Sites: c.cfg.Sites, Hosts: c.hosts.From(sourceOf(c.numbered))})
	p := &place{Sitting: page.New(cfg), number: c.numbered, token: token(rand.Text()), stopExpiry: func() {}}
	p.ctx, p.end = context.WithCancelCause(c.ctx)
	c.places[p.token] = p
	c.running.Add(1)
	go func() {
		defer c.running.Done()
		if bug := p.Run(p.ctx); bug != nil {
			c.cfg.Log(fmt.Sprintf("seat %d has ended on a bug in ols: %v", p.number, bug))
		}
		p.end(seatFailed)
		c.change(func() {
			p.stopExpiry()
			delete(c.places, p.token)
		})
	}()
	return p
}

// sourceOf gives a seat an address of its own to be known by at the hosts. Nothing is ever sent to it.
func sourceOf(seat int) telnet.Source {
	ip := [16]byte{0xfd}
	binary.BigEndian.PutUint32(ip[4:], uint32(seat))
	return telnet.Source(netip.PrefixFrom(netip.AddrFrom16(ip), 64))
}

// leave is for a page that has gone.
func (c *Class) leave(p *place) {
	c.change(func() {
		if p.pages--; p.pages == 0 && p.ctx.Err() == nil {
			p.stopExpiry = c.cfg.Clock.AfterFunc(KeptFor, func() { p.end(seatFreed) })
		}
	})
}

// seated lists the places by number.
func (c *Class) seated() []*place {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.SortedFunc(maps.Values(c.places), func(a, b *place) int { return a.number - b.number })
}

// news is what every seat hears from the teacher.
func (c *Class) news() (page.Message, []arpanet.Fault) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.message, c.network.Faults()
}

// announce has every seat take the news.
func (c *Class) announce() {
	var told sync.WaitGroup
	for _, p := range c.seated() {
		told.Add(1)
		go func() {
			defer told.Done()
			p.Join(p.number, c.news)
		}()
	}
	told.Wait()
}
