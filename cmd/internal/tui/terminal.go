package tui

import (
	"cmp"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gdamore/tcell/v2"
)

const (
	escapeWait = 30 * time.Millisecond // for the rest of an escape sequence
	pasteWait  = time.Second           // for the rest of a paste
	quietWait  = 30 * time.Millisecond
	maxDrain   = 2 * time.Second
)

// A terminal stands between tcell and the real terminal. It puts input
// through a decoder, and keeps resizes from tcell, which would draw from a
// goroutine of its own.
type terminal struct {
	tcell.Tty
	decoder decoder
	resized chan struct{}
	answers chan answer
	pastes  chan paste

	raw        chan []byte // closed after readErr is set
	readErr    error
	stop       chan struct{}
	pumping    sync.WaitGroup
	discarding atomic.Bool
	heard      atomic.Bool
}

func newTerminal(tty tcell.Tty) *terminal {
	t := &terminal{Tty: tty, resized: make(chan struct{}, 1), answers: make(chan answer, 8), pastes: make(chan paste, 1)}
	t.decoder = decoder{
		answered: func(a answer) { offer(t.answers, a) },
		pasted: func(p paste) {
			select {
			case t.pastes <- p:
			case <-t.stop:
			}
		},
	}
	tty.NotifyResize(func() { offer(t.resized, struct{}{}) })
	return t
}

func offer[T any](ch chan<- T, value T) {
	select {
	case ch <- value:
	default:
	}
}

func (*terminal) NotifyResize(func()) {}

func (t *terminal) Start() error {
	if err := t.Tty.Start(); err != nil {
		return err
	}
	t.raw, t.stop = make(chan []byte), make(chan struct{})
	t.discarding.Store(false)
	t.pumping.Add(1)
	go t.pump()
	return nil
}

func (t *terminal) pump() {
	defer t.pumping.Done()
	defer close(t.raw)
	for {
		chunk := make([]byte, 4096)
		n, err := t.Tty.Read(chunk)
		if t.readErr = err; err != nil {
			return
		}
		t.heard.Store(true)
		select {
		case t.raw <- chunk[:n]:
		case <-t.stop:
			return
		}
	}
}

// Read is tcell's input.
func (t *terminal) Read(p []byte) (int, error) {
	d := &t.decoder
	for d.decode(); len(d.out) == 0 || t.discarding.Load(); d.decode() {
		var timeout <-chan time.Time
		switch {
		case t.discarding.Load():
			d.reset()
		case d.pasting:
			timeout = time.After(pasteWait)
		case len(d.in) > 0:
			timeout = time.After(escapeWait)
		}
		select {
		case chunk, open := <-t.raw:
			if !open {
				return 0, cmp.Or(t.readErr, io.EOF)
			}
			if !t.discarding.Load() {
				d.in = append(d.in, chunk...)
			}
		case <-timeout:
			d.giveUp()
		}
	}
	n := copy(p, d.out)
	d.out = d.out[n:]
	return n, nil
}

func (t *terminal) Drain() error {
	close(t.stop)
	return t.Tty.Drain()
}

func (t *terminal) Stop() error {
	t.pumping.Wait()
	return t.Tty.Stop()
}

// quiesce throws input away until it stops coming. tcell cannot let go of
// the terminal while it has a backlog, and the shell should not get the rest.
func (t *terminal) quiesce(events <-chan tcell.Event) {
	t.discarding.Store(true)
	for end := time.Now().Add(maxDrain); ; {
		select {
		case <-events:
		case <-t.pastes:
		case <-time.After(quietWait):
			if !t.heard.Swap(false) || time.Now().After(end) {
				return
			}
		}
	}
}
