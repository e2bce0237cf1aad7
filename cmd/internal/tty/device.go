// Package tty is the user's terminal device: the decoding of its keys, the
// questions put to it, and its modes.
package tty

import (
	"cmp"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"olstelnet/cmd/internal/termios"

	"github.com/gdamore/tcell/v2"
)

const (
	escapeWait = 30 * time.Millisecond // for the rest of an escape sequence
	pasteWait  = time.Second           // for the rest of a paste
	quietWait  = 30 * time.Millisecond
	maxDrain   = 2 * time.Second
)

// A Device stands between tcell and the real terminal. It puts input
// through a decoder, and keeps resizes from tcell, which would draw from a
// goroutine of its own.
type Device struct {
	tcell.Tty
	decoder   decoder
	resized   chan struct{}
	answers   chan Answer
	pastes    chan Paste
	mouseFree bool

	raw        chan []byte // closed after readErr is set
	readErr    error
	stop       chan struct{}
	pumping    sync.WaitGroup
	discarding atomic.Bool
	heard      atomic.Bool
}

// Open opens the process's terminal. A paste of more than maxPaste bytes is not kept.
func Open(maxPaste int) (*Device, error) {
	tty, err := tcell.NewDevTty()
	if err != nil {
		return nil, err
	}
	t := New(tty, maxPaste)
	t.decoder.backspaceIsBS = termios.Read(os.Stdin).Characters[termios.Erase] == '\b'
	return t, nil
}

// New is Open for any terminal.
func New(tty tcell.Tty, maxPaste int) *Device {
	t := &Device{Tty: tty, resized: make(chan struct{}, 1), answers: make(chan Answer, 8), pastes: make(chan Paste, 1)}
	t.decoder = decoder{
		maxPaste: maxPaste,
		answered: func(a Answer) { offer(t.answers, a) },
		pasted: func(p Paste) {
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

// Resized is ready when the window's size has changed.
func (t *Device) Resized() <-chan struct{} { return t.resized }

// PasteKey is the key that holds a paste's place among the others.
const PasteKey = tcell.KeyF20

// Paste returns the paste that a [PasteKey] stands for, unless the key was a real one.
func (t *Device) Paste() (Paste, bool) {
	select {
	case p := <-t.pastes:
		return p, true
	default:
		return Paste{}, false
	}
}

// NotifyResize is for tcell, which is never told.
func (*Device) NotifyResize(func()) {}

// Start is for tcell.
func (t *Device) Start() error {
	if err := t.Tty.Start(); err != nil {
		return err
	}
	t.raw, t.stop = make(chan []byte), make(chan struct{})
	t.discarding.Store(false)
	t.pumping.Add(1)
	go t.pump()
	return nil
}

func (t *Device) pump() {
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
func (t *Device) Read(p []byte) (int, error) {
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

// Drain is for tcell.
func (t *Device) Drain() error {
	close(t.stop)
	return t.Tty.Drain()
}

// Stop is for tcell.
func (t *Device) Stop() error {
	t.pumping.Wait()
	return t.Tty.Stop()
}

// Quiesce throws input away until it stops coming. tcell cannot let go of
// the terminal while it has a backlog, and the shell should not get the rest.
func (t *Device) Quiesce(events <-chan tcell.Event) {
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
