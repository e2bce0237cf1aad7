// Package tty is the user's terminal device: the decoding of its keys, the
// questions put to it, and its modes.
package tty

import (
	"io"
	"os"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gdamore/tcell/v2"
	"golang.org/x/term"

	"olstelnet/cmd/internal/termios"
)

const (
	escapeWait = 30 * time.Millisecond // for the rest of an escape sequence
	pasteWait  = time.Second           // for the rest of a paste
	quietWait  = 30 * time.Millisecond
	maxDrain   = 2 * time.Second
)

// A Device stands between tcell and the real terminal. tcell only draws: the
// input comes out of [Device.Events], and resizes are kept from it, since it
// would draw from a goroutine of its own.
type Device struct {
	tcell.Tty
	decoder   decoder // as it is before any input
	events    chan []tcell.Event
	resized   chan struct{}
	answers   chan Answer
	mouseFree bool
	following bool // the mouse, as it moves

	stop    chan struct{}
	reading sync.WaitGroup
	heard   atomic.Bool
}

// Open opens the process's terminal. A paste of more than maxPaste bytes is not kept.
func Open(maxPaste int) (*Device, error) {
	tty, err := tcell.NewDevTty()
	if err != nil {
		return nil, err
	}
	if runtime.GOOS == "windows" {
		tty = windowed{tty, func() (int, int, error) { return term.GetSize(int(termios.ScreenOf(os.Stdin).Fd())) }}
	}
	t := New(tty, maxPaste)
	t.decoder.backspaceIsBS = termios.Read(os.Stdin).Characters[termios.Erase] == '\b'
	return t, nil
}

// New is Open for any terminal.
func New(tty tcell.Tty, maxPaste int) *Device {
	t := &Device{Tty: tty, events: make(chan []tcell.Event), resized: make(chan struct{}, 1), answers: make(chan Answer, 8)}
	t.decoder = decoder{maxPaste: maxPaste, answered: func(a Answer) { offer(t.answers, a) }}
	tty.NotifyResize(func() { offer(t.resized, struct{}{}) })
	return t
}

func offer[T any](ch chan<- T, value T) {
	select {
	case ch <- value:
	default:
	}
}

// Events carries what came together: keys, the mouse, a [*Paste], and last an error if the terminal goes.
func (t *Device) Events() <-chan []tcell.Event { return t.events }

// Resized is ready when the window's size has changed.
func (t *Device) Resized() <-chan struct{} { return t.resized }

// NotifyResize is for tcell, which is never told.
func (*Device) NotifyResize(func()) {}

// Read is for tcell, which gets no input.
func (t *Device) Read([]byte) (int, error) {
	<-t.stop
	return 0, io.EOF
}

// Start is for tcell.
func (t *Device) Start() error {
	if err := t.Tty.Start(); err != nil {
		return err
	}
	t.stop = make(chan struct{})
	chunks := make(chan chunk)
	t.reading.Add(2)
	go t.read(chunks)
	go t.decode(chunks)
	return nil
}

type chunk struct {
	data []byte
	err  error
}

func (t *Device) read(chunks chan<- chunk) {
	defer t.reading.Done()
	for c := (chunk{}); c.err == nil; {
		data := make([]byte, 4096)
		n, err := t.Tty.Read(data)
		c = chunk{data[:n], err}
		t.heard.Store(true)
		select {
		case chunks <- c:
		case <-t.stop:
			return
		}
	}
}

func (t *Device) decode(chunks <-chan chunk) {
	defer t.reading.Done()
	d := t.decoder
	for {
		var timeout <-chan time.Time
		if d.paste != nil {
			timeout = time.After(pasteWait)
		} else if d.waiting() {
			timeout = time.After(escapeWait)
		}
		var events []tcell.Event
		select {
		case c := <-chunks:
			if events = d.feed(c.data); c.err != nil {
				events = append(events, tcell.NewEventError(c.err))
			}
		case <-timeout:
			events = d.giveUp()
		case <-t.stop:
			return
		}
		if len(events) > 0 {
			select {
			case t.events <- events:
			case <-t.stop:
			}
		}
	}
}

// Drain is for tcell.
func (t *Device) Drain() error {
	close(t.stop)
	return t.Tty.Drain()
}

// Stop is for tcell.
func (t *Device) Stop() error {
	t.reading.Wait()
	return t.Tty.Stop()
}

// Quiesce throws input away until it stops coming, so that the shell does not get the rest.
func (t *Device) Quiesce() {
	for end := time.Now().Add(maxDrain); time.Now().Before(end); {
		select {
		case <-t.events:
		case <-time.After(quietWait):
			if !t.heard.Swap(false) {
				return
			}
		}
	}
}
