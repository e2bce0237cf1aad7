package telnet

import (
	"bytes"
	"errors"
	"flag"
	"io"
	"net"
	"runtime"
	"slices"
	"testing"

	"go.uber.org/goleak"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "206") // the command line still overrides it
	goleak.VerifyTestMain(m)
}

func tcpPair(t *testing.T) (a, b net.Conn) {
	t.Helper()
	l, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer l.Close()
	if a, err = net.Dial("tcp", l.Addr().String()); err == nil {
		b, err = l.Accept()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = a.Close(), b.Close() })
	return a, b
}

func open(t *testing.T, nc net.Conn, cfg Config) *Conn {
	c := NewConn(nc, cfg)
	t.Cleanup(func() { _ = c.Close() })
	return c
}

func readAll(t *testing.T, c *Conn) []string {
	t.Helper()
	var log eventLog
	for {
		ev, err := c.ReadEvent()
		if errors.Is(err, io.EOF) {
			return log.all()
		} else if err != nil {
			t.Fatal(err)
		}
		log.add(ev)
	}
}

func TestSynchInEveryForm(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("no urgent data")
	}
	for name, cfg := range map[string]Config{"BSD": {}, "RFC 854": {UrgentDM: true}, "RFC 158": {Protocol: RFC158}} {
		for _, before := range []string{"stale listing", ""} {
			a, b := tcpPair(t)
			sender, receiver := open(t, a, cfg), open(t, b, Config{Protocol: cfg.Protocol})
			_, _ = sender.Write([]byte(before))
			sender.SendSynch()
			_, _ = sender.Write([]byte("BC"))
			if err := sender.Flush(t.Context()); err != nil {
				t.Fatal(err)
			}
			for !receiver.UrgentPending() {
				runtime.Gosched()
			}
			_ = sender.Close()
			if got := readAll(t, receiver); !slices.Equal(got, []string{"synch", "signal DM", `text "BC"`}) {
				t.Errorf("%s after %q: got %q", name, before, got)
			}
		}
	}
}

// A peer that leaves urgent data out of line shows which byte was urgent.
func TestWhichByteIsUrgent(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("relies on how Linux skips the urgent byte")
	}
	for urgentDM, want := range map[bool]string{false: "A\xf2B", true: "A\xffB"} {
		a, b := tcpPair(t)
		c := open(t, a, Config{UrgentDM: urgentDM})
		_, _ = c.Write([]byte("A"))
		c.SendSynch()
		_, _ = c.Write([]byte("B"))
		_ = c.Flush(t.Context())
		_ = c.Close()
		if got, _ := io.ReadAll(b); string(got) != want {
			t.Errorf("UrgentDM %v: got %q, want %q", urgentDM, got, want)
		}
	}
}

func TestSynchWithNoUrgentData(t *testing.T) {
	for deaf, want := range map[bool][]string{false: {"signal DM", `text "B"`}, true: {"synch", "signal DM", `text "B"`}} {
		a, b := net.Pipe()
		sender, receiver := open(t, a, Config{}), open(t, b, Config{})
		if receiver.socket = (plainSocket{b}); deaf { // as on Windows
			receiver.socket = deafSocket{plainSocket{b}}
		}
		sender.SendSynch()
		_, _ = sender.Write([]byte("B"))
		go func() { _ = sender.Shutdown(t.Context()) }()
		if got := readAll(t, receiver); !slices.Equal(got, want) {
			t.Errorf("deaf %v: got %q", deaf, got)
		}
	}
}

func TestShutdownDeliversDespiteUnreadInput(t *testing.T) {
	a, b := tcpPair(t)
	c, text := open(t, a, Config{}), bytes.Repeat([]byte("x"), 4<<20)
	_, _ = b.Write([]byte("never read"))
	done := make(chan error)
	go func() {
		_, _ = c.Write(text)
		done <- c.Shutdown(t.Context())
	}()
	got, err := io.ReadAll(b)
	_ = b.Close()
	if err := errors.Join(err, <-done); err != nil || len(got) != len(text) {
		t.Errorf("%d of %d bytes, error %v", len(got), len(text), err)
	}
}

func TestOneReadIsAtMost256KiB(t *testing.T) {
	a, b := net.Pipe()
	go func() { _, _ = b.Write(bytes.Repeat([]byte("x"), 2<<20)); _ = b.Close() }()
	c, most := open(t, a, Config{}), 0
	for ev, err := c.ReadEvent(); err == nil; ev, err = c.ReadEvent() {
		most = max(most, len(ev.Data))
	}
	if most != 256<<10 {
		t.Errorf("the largest was %d", most)
	}
}

func TestAWriterWaitsPast32KiB(t *testing.T) {
	a, b := net.Pipe()
	c, taken := open(t, a, Config{}), make(chan int)
	go func() {
		n, _ := c.Write(make([]byte, 1<<20))
		taken <- n
	}()
	_, _ = b.Read(make([]byte, 1))
	_ = c.Close()
	if n := <-taken; n > 2*32<<10 { // one piece is queued, and one is being written
		t.Errorf("%d bytes were taken while none could leave", n)
	}
}

func TestASynchDropsAllThatLiesBeforeItsUrgentByte(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("no urgent data")
	}
	for before, want := range map[string][]string{
		"one\xff\xf2two":           {"synch", "signal DM", "signal DM", `text "kept"`},
		"\xff\xf7\xff\xf8\xff\xf4": {"synch", "signal IP", "signal DM", `text "kept"`},
	} {
		for _, urgentDM := range []bool{false, true} {
			a, b := tcpPair(t)
			sender, receiver := open(t, a, Config{UrgentDM: urgentDM}), open(t, b, Config{})
			_, _ = io.WriteString(a, before)
			sender.SendSynch()
			_, _ = sender.Write([]byte("kept"))
			_ = sender.Flush(t.Context())
			for !receiver.UrgentPending() {
				runtime.Gosched()
			}
			_ = sender.Close()
			if got := readAll(t, receiver); !slices.Equal(got, want) {
				t.Errorf("%q: got %q", before, got)
			}
		}
	}
}
