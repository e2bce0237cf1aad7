package web

import (
	"bytes"
	"context"
	"maps"
	"reflect"
	"slices"
	"sync"
	"time"

	"rsc.io/qr"

	"olstelnet/cmd/internal/page"
	"olstelnet/cmd/internal/seat"
)

const (
	maxTeachers     = 8   // pages at once
	maxAnnouncement = 300 // characters
	wallFrame       = 100 * time.Millisecond
)

// teachers is the teacher's open pages. Its lock is its own, since every seat tells it of each change.
type teachers struct {
	mu    sync.Mutex
	stale []chan struct{}
}

func (t *teachers) tell() {
	t.mu.Lock()
	defer t.mu.Unlock()
	for _, c := range t.stale {
		page.Signal(c)
	}
}

func (t *teachers) add(c chan struct{}) (remove func(), ok bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if len(t.stale) == maxTeachers {
		return nil, false
	}
	t.stale = append(t.stale, c)
	return func() {
		t.mu.Lock()
		defer t.mu.Unlock()
		t.stale = slices.DeleteFunc(t.stale, func(other chan struct{}) bool { return other == c })
	}, true
}

// An orderVerb says what an order is.
type orderVerb string

const (
	say       orderVerb = "say"    // Text; none takes the message down
	toggle    orderVerb = "toggle" // Fault
	mend      orderVerb = "mend"
	free      orderVerb = "free" // Seat
	closeDoor orderVerb = "close"
	openDoor  orderVerb = "open"
)

// An order is something that the teacher has done.
type order struct {
	Do    orderVerb   `json:"do"`
	Text  string      `json:"text"`
	Seat  int         `json:"seat"`
	Fault *page.Fault `json:"fault"`
}

func (c *Class) obey(o order) {
	c.change(func() {
		switch fault, onMap := o.Fault.OnMap(); {
		case o.Do == say:
			c.message = page.Message{Number: c.message.Number + 1, Text: page.Plain(o.Text, maxAnnouncement)}
		case o.Do == toggle && onMap, o.Do == mend && !onMap:
			_ = seat.Flip(c.network, fault) // it fails only for a line that is on no map
		case o.Do == closeDoor, o.Do == openDoor:
			c.closed = o.Do == closeDoor
		case o.Do == free:
			for _, p := range c.places {
				if p.number == o.Seat {
					p.end(seatFreed)
				}
			}
		}
	})
	c.announce()
}

// A report is what has changed in the class since the last.
type report struct {
	Hello *teacherHello `json:"hello,omitempty"`
	Board *board        `json:"board,omitempty"`
	Seats []seatReport  `json:"seats,omitempty"`
	Gone  []int         `json:"gone,omitempty"`
}

type teacherHello struct {
	Link      string          `json:"link"`
	Private   bool            `json:"private"`
	QR        []string        `json:"qr"` // by rows, with # for black
	Font      page.Font       `json:"font"`
	Exercises []seat.Exercise `json:"exercises"`
	Seats     int             `json:"seats"`
	Calm      bool            `json:"calm"`
}

// A board is what the teacher has set.
type board struct {
	Map     *page.Map `json:"map"`
	Message string    `json:"message"`
	Closed  bool      `json:"closed"`
}

type seatReport struct {
	Seat     int            `json:"seat"`
	Tube     *page.Tube     `json:"tube,omitempty"`
	Standing *page.Standing `json:"standing,omitempty"`
}

// qrCode returns nothing for a link that is too long for one.
func qrCode(link string) (rows []string) {
	code, err := qr.Encode(link, qr.M)
	for y := 0; err == nil && y < code.Size; y++ {
		row := bytes.Repeat([]byte{' '}, code.Size)
		for x := range row {
			if code.Black(x, y) {
				row[x] = '#'
			}
		}
		rows = append(rows, string(row))
	}
	return rows
}

// A wall is what one of the teacher's pages has of the class.
type wall struct {
	board    board
	watchers map[int]*page.Watcher
}

func (w *wall) report(c *Class) (r report) {
	c.mu.Lock()
	now := board{page.MapOf(seat.MapOf(c.network)), c.message.Text, c.closed}
	c.mu.Unlock()
	if !reflect.DeepEqual(now, w.board) {
		r.Board, w.board = &now, now
	}
	before := w.watchers
	w.watchers = map[int]*page.Watcher{}
	for _, p := range c.seated() {
		watcher := before[p.number]
		if delete(before, p.number); watcher == nil {
			watcher = p.Watch()
		}
		w.watchers[p.number] = watcher
		if tube, standing := watcher.Look(); tube != nil || standing != nil {
			r.Seats = append(r.Seats, seatReport{p.number, tube, standing})
		}
	}
	r.Gone = slices.Sorted(maps.Keys(before))
	return r
}

// teach serves one of the teacher's pages until it goes.
func (c *Class) teach(sock *socket, link string, private bool) {
	stale := make(chan struct{}, 1)
	remove, ok := c.teachers.add(stale)
	if !ok {
		sock.close(tooManyPages)
		return
	}
	defer remove()
	var w wall
	hello := &teacherHello{link, private, qrCode(link), page.StrokeFont(), seat.Exercises(), c.cfg.Seats, c.cfg.Seat.Calm}
	sock.converse(c.ctx, func(ctx context.Context) error {
		var o order
		err := sock.receive(ctx, &o)
		if err == nil {
			c.obey(o)
		}
		return err
	}, func(ctx context.Context) (err error) {
		began := time.Now()
		r := w.report(c)
		rest := max(wallFrame, min(time.Second, 10*time.Since(began))) // the wall must not slow the seats
		if r.Hello, hello = hello, nil; !reflect.ValueOf(r).IsZero() {
			err = sock.send(r)
		}
		if err == nil && sleep(ctx, rest) == nil {
			select {
			case <-stale:
			case <-ctx.Done():
			}
		}
		return err
	})
}
