package web

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/url"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"
	"go.uber.org/goleak"

	"olstelnet/cmd/internal/page"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const patience = 20 * time.Second

// A clock stands still until it is moved.
type clock struct {
	mu     sync.Mutex
	now    time.Time
	timers map[*func()]time.Time
}

func (c *clock) Now() time.Time {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.now
}

func (c *clock) AfterFunc(d time.Duration, f func()) func() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.timers[&f] = c.now.Add(d)
	return func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		delete(c.timers, &f)
	}
}

func (c *clock) advance(d time.Duration) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.now = c.now.Add(d)
	for f, at := range c.timers {
		if !at.After(c.now) {
			delete(c.timers, f)
			go (*f)()
		}
	}
}

// A school is a class behind its server.
type school struct {
	*Server
	t                  *testing.T
	clock              *clock
	students, teachers string
	stop               func()
}

func open(t *testing.T, cfg Config) *school {
	t.Parallel()
	return reopen(t, cfg)
}

func reopen(t *testing.T, cfg Config) *school {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	s := &school{t: t, clock: &clock{now: time.Now(), timers: map[*func()]time.Time{}}}
	if cfg.Clock = s.clock; cfg.Log == nil {
		cfg.Log = func(text string) { t.Error(text) }
	}
	s.Server = NewServer(NewClass(cfg), Address{Base: &url.URL{Scheme: "http", Host: listener.Addr().String(), Path: "/"}, Local: true})
	s.students, s.teachers = s.Links()
	ctx, cancel := context.WithCancel(context.Background())
	served := make(chan error)
	go func() { served <- s.Serve(ctx, s.class.Limit(listener)) }()
	s.stop = sync.OnceFunc(func() {
		cancel()
		if err := <-served; err != nil {
			t.Error(err)
		}
	})
	t.Cleanup(s.stop)
	return s
}

// A browser is one page's socket.
type browser struct {
	t    *testing.T
	conn *websocket.Conn
}

func (s *school) dial(link, query string) browser {
	conn, _, err := websocket.Dial(s.t.Context(), link+"/socket"+query, nil)
	if err != nil {
		s.t.Fatal(err)
	}
	conn.SetReadLimit(-1)
	s.t.Cleanup(func() { _ = conn.CloseNow() })
	return browser{s.t, conn}
}

func (b browser) send(message any) {
	b.t.Helper()
	if err := wsjson.Write(b.t.Context(), b.conn, message); err != nil {
		b.t.Fatal(err)
	}
}

func (b browser) read(message any) error {
	ctx, cancel := context.WithTimeout(b.t.Context(), patience)
	defer cancel()
	return wsjson.Read(ctx, b.conn, message)
}

// end reads to the end, and returns how it came.
func (b browser) end() (closed websocket.CloseError) {
	for {
		if err := b.read(new(json.RawMessage)); err != nil {
			errors.As(err, &closed)
			return closed
		}
	}
}

func (b browser) isSentAway(why farewell) {
	b.t.Helper()
	if got := b.end(); got.Code != farewellCode || got.Reason != string(why) {
		b.t.Errorf("the socket ended with %v, not %s", got, why)
	}
}

// A pupil is a student's page.
type pupil struct {
	browser
	token       token
	lines       []string // of the roll
	seen        int      // bytes of it
	words       page.Words
	room        page.Room
	files       []page.File
	sent, taken int
}

func (s *school) join(query string) *pupil {
	s.t.Helper()
	p := &pupil{browser: s.dial(s.students, query), taken: -1}
	var t ticket
	if err := p.read(&t); err != nil {
		s.t.Fatal(err)
	}
	p.until("hello", func() bool { return p.taken >= 0 })
	p.token, p.sent = t.Token, p.taken
	return p
}

func (p *pupil) roll() string { return strings.Join(p.lines, "\n") }

func (p *pupil) until(what string, done func() bool) *pupil {
	p.t.Helper()
	for !done() {
		var u page.Update
		if err := p.read(&u); err != nil {
			p.t.Fatalf("never %s: %v\n%s\n%+v", what, err, p.roll(), p.words)
		}
		if u.Roll != nil {
			p.lines = append(p.lines[:min(len(p.lines), u.Roll.After)], strings.Split(u.Roll.Text, "\n")...)
		}
		p.words, p.room, p.taken, p.files = *cmp.Or(u.Words, &p.words), *cmp.Or(u.Room, &p.room), u.Taken, append(p.files, u.Files...)
	}
	return p
}

func (p *pupil) do(inputs ...page.Input) *pupil {
	p.t.Helper()
	for _, in := range inputs {
		p.send(in)
		p.sent++
	}
	return p.until("taken", func() bool { return p.taken == p.sent })
}

func (p *pupil) types(text string) *pupil {
	p.t.Helper()
	return p.do(page.Input{Do: page.Paste, Text: text})
}

func (p *pupil) command(text string) *pupil {
	p.t.Helper()
	return p.do(page.Input{Do: page.Press, Key: "]", Ctrl: true}, page.Input{Do: page.Paste, Text: text}, page.Input{Do: page.Press, Key: "Enter"})
}

func (p *pupil) sees(text string) *pupil {
	p.t.Helper()
	p.until(text, func() bool { return strings.Contains(p.roll()[p.seen:], text) })
	p.seen += strings.Index(p.roll()[p.seen:], text) + len(text)
	return p
}

func (p *pupil) isTold(text string) *pupil {
	p.t.Helper()
	return p.until(text, func() bool { return strings.Contains(p.words.Notice+p.words.Hint+p.words.Aside, text) })
}

func (p *pupil) call(site int) *pupil {
	p.t.Helper()
	return p.command(fmt.Sprintf("ii log %d return 1 return", site))
}

func (p *pupil) logIn(name string) *pupil {
	p.t.Helper()
	return p.call(5).sees("@").types("login " + name + "\n").sees("(PASSWORD)").types("arpa\n").sees("(ACCOUNT").types("1\n").sees("@")
}

// A desk is the teacher's page.
type desk struct {
	browser
	hello teacherHello
	board board
	seats map[int]page.Standing
	marks string // every layer that has come
}

func (s *school) teach() *desk {
	d := &desk{browser: s.dial(s.teachers, ""), seats: map[int]page.Standing{}}
	return d.until("hello", func() bool { return d.hello.Link != "" })
}

func (d *desk) until(what string, done func() bool) *desk {
	d.t.Helper()
	for !done() {
		var r report
		if err := d.read(&r); err != nil {
			d.t.Fatalf("never %s: %v\n%+v\n%s", what, err, d.seats, d.marks)
		}
		d.hello, d.board = *cmp.Or(r.Hello, &d.hello), *cmp.Or(r.Board, &d.board)
		for _, seat := range r.Seats {
			if seat.Standing != nil {
				d.seats[seat.Seat] = *seat.Standing
			}
			for _, marks := range cmp.Or(seat.Tube, new(page.Tube)).Marks {
				d.marks += strings.Join(marks.Layers, "\n") + "\n"
			}
		}
		for _, gone := range r.Gone {
			delete(d.seats, gone)
		}
	}
	return d
}
