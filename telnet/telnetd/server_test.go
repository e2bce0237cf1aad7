//go:build linux

package telnetd

import (
	"context"
	"fmt"
	"io"
	"log"
	"net"
	"os"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"go.uber.org/goleak"

	"olstelnet/telnet"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const patience = 20 * time.Second

// A caller is a client of a server that runs a shell script.
type caller struct {
	*telnet.Conn
	t      *testing.T
	nc     net.Conn
	text   string
	events []telnet.Event
	served chan struct{}
}

func shell(script string) *Server { return &Server{Program: []string{"/bin/sh", "-c", script}} }

func dial(t *testing.T, s *Server) (net.Conn, chan struct{}) {
	t.Helper()
	l, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer l.Close()
	near, err := net.Dial("tcp", l.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	far, _ := l.Accept()
	_ = near.SetDeadline(time.Now().Add(patience))
	served := make(chan struct{})
	go func() { defer close(served); s.Serve(context.Background(), far) }()
	t.Cleanup(func() { _ = near.Close(); <-served })
	return near, served
}

func call(t *testing.T, s *Server, edit ...func(*telnet.Config)) *caller {
	nc, served := dial(t, s)
	cfg := telnet.Config{Remote: []telnet.Option{telnet.Echo}, Local: []telnet.Option{telnet.TerminalType, telnet.NAWS}, TerminalType: "VT52"}
	for _, e := range edit {
		e(&cfg)
	}
	c := &caller{Conn: telnet.NewConn(nc, cfg), t: t, nc: nc, served: served}
	c.SetWindowSize(90, 33)
	t.Cleanup(func() { _ = c.Close() })
	return c
}

func (c *caller) next() error {
	ev, err := c.ReadEvent()
	if ev.Kind == telnet.Text {
		c.text += string(ev.Data)
	} else {
		c.events = append(c.events, ev)
	}
	return err
}

// does types, and returns the text up to and including a match of pattern.
func (c *caller) does(typing, pattern string) string {
	c.t.Helper()
	_, _ = c.Write([]byte(typing))
	for want := regexp.MustCompile(pattern); ; {
		if found := want.FindStringIndex(c.text); found != nil {
			text := c.text[:found[1]]
			c.text = c.text[found[1]:]
			return text
		}
		if err := c.next(); err != nil {
			c.t.Fatalf("%v before %q; got %.300q", err, pattern, c.text)
		}
	}
}

func (c *caller) awaits(match func(telnet.Event) bool) {
	c.t.Helper()
	for seen := 0; seen == len(c.events) || !match(c.events[seen]); {
		if seen < len(c.events) {
			seen++
		} else if err := c.next(); err != nil {
			c.t.Fatal(err)
		}
	}
	c.events = nil
}

func TestTerminalAndEnvironment(t *testing.T) {
	t.Parallel()
	var logged strings.Builder
	s := shell(`echo "$TERM|$TELNET_LOCATION|$INJECTED|$#"; stty -a; printf 'a\tb\rc\377'; read x; stty size; read x`)
	s.Log = log.New(&logged, "", 0)
	c := call(t, s)
	_ = c.SetLocation("Room $(1)")
	_, _ = io.WriteString(c.nc, "\xff\xfb\x27\xff\xfa\x27\x00\x03INJECTED\x01x\xff\xf0")
	c.does("", `^vt52\|Room \$\(1\)\|\|0\r\n(?s).*rows 33; columns 90.* icrnl.* onlcr.* tab3.* icanon.*a       b\rc`)
	c.SetWindowSize(255, 9)
	if got := c.does("\r\n", `9 255\r\n`); got != "\xff\r\n9 255\r\n" {
		t.Errorf("got %q", got)
	}
	_ = c.Close()
	if <-c.served; !strings.Contains(logged.String(), `location "Room $(1)"`) {
		t.Errorf("logged %q", logged.String())
	}
}

func TestUnfitTerminalTypes(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"../../tmp/x", "-f root", "a;b", strings.Repeat("x", 41)} {
		call(t, shell(`echo "[$TERM]"`), func(cfg *telnet.Config) { cfg.TerminalType = name }).does("", `^\[dumb\]`)
	}
}

func TestCallerThatAnswersNothing(t *testing.T) {
	t.Parallel()
	nc, _ := dial(t, shell(`printf 'a\rb\n'`))
	if got, _ := io.ReadAll(nc); string(got) != "\xff\xfb\x01\xff\xfb\x03\xff\xfd\x18\xff\xfd\x1fa\r\x00b\r\n" {
		t.Errorf("got %q", got)
	}
}

func TestRefusedEchoAndBinary(t *testing.T) {
	t.Parallel()
	c := call(t, shell(`echo go; read x; echo "[$x]"; stty raw; echo raw; head -c 4 | od -An -tx1`), func(cfg *telnet.Config) { cfg.Remote = nil })
	c.does("", "go\r\n")
	c.does("abc\r\x00", `^\[abc\]\r\nraw\n`)
	c.Enable(telnet.Local, telnet.Binary)
	c.does("\r\n\x00\xff", "^ 0d 0a 00 ff")
}

func TestAnEchoThatTheProgramTurnedOffStaysOff(t *testing.T) {
	t.Parallel()
	c := call(t, shell(`stty -echo; echo Password:; read x; echo "[${#x}]"`))
	c.does("", "Password:\r\n")
	c.Disable(telnet.Remote, telnet.Echo)
	c.Enable(telnet.Remote, telnet.Echo)
	c.events = nil
	c.awaits(func(ev telnet.Event) bool { return ev.Is(telnet.Enabled, telnet.Remote, telnet.Echo) })
	if got := c.does("sesame\r", `\]`); got != "[6]" {
		t.Errorf("got %q", got)
	}
}

func TestCommands(t *testing.T) {
	t.Parallel()
	c := call(t, shell(`trap 'echo INT' INT; trap 'echo QUIT' QUIT; echo go; while :; do read x && echo "[$x]"; done`))
	c.does("", "go")
	for _, step := range []struct {
		before  string
		command telnet.Command
		after   string
		want    string
	}{
		{"ab", telnet.EC, "c\r", `\[ac\]`}, {"ab", telnet.EL, "c\r", `\[c\]`}, {"", telnet.AYT, "", `\[Yes\]`},
		{"", telnet.IP, "\r", "INT"}, {"", telnet.BRK, "\r", "QUIT"},
	} {
		c.does(step.before, "")
		c.Send(step.command)
		c.does(step.after, step.want)
	}
	c.does("lost", "lost")
	c.SendSynch()
	c.does("kept\r", `\[kept\]`)
	for range 2 {
		c.Enable(telnet.Remote, telnet.TimingMark)
		c.awaits(func(ev telnet.Event) bool { return ev.Kind == telnet.Marked })
	}
}

func TestAbortOutputAndControlCSendASynch(t *testing.T) {
	t.Parallel()
	isSynch := func(ev telnet.Event) bool { return ev.Kind == telnet.Synch }
	c := call(t, shell(`trap 'echo stopped' INT; seq 1000; read x; yes; read x`))
	c.does("", "1000\r\n")
	c.Send(telnet.AO)
	c.awaits(isSynch)
	c.does("\r", "y\r\n")
	c.does("\x03", "")
	c.awaits(isSynch)
	c.text = ""
	if stale := c.does("", "stopped"); len(stale) > 2100 {
		t.Errorf("%d bytes of old output followed the Synch", len(stale))
	}
}

func TestLastOutputAlwaysArrives(t *testing.T) {
	t.Parallel()
	for i := range 30 {
		c, lines := call(t, shell(fmt.Sprint("seq ", 1+i*1000))), 1+i*1000
		for c.next() == nil {
		}
		if !strings.HasSuffix("\n"+c.text, fmt.Sprintf("\n%d\r\n", lines)) || strings.Count(c.text, "\n") != lines {
			t.Fatalf("%d lines came of %d", strings.Count(c.text, "\n"), lines)
		}
	}
}

func TestNothingOutlivesItsCaller(t *testing.T) {
	for name, leave := range map[string]func(*caller){
		"close": func(c *caller) { _ = c.Close() },
		"LOGOUT and close": func(c *caller) {
			_, _ = io.WriteString(c.nc, "\xff\xfd\x12")
			_ = c.Close()
		},
		"LOGOUT": func(c *caller) {
			c.Enable(telnet.Remote, telnet.Logout)
			c.awaits(func(ev telnet.Event) bool { return ev.Is(telnet.Enabled, telnet.Remote, telnet.Logout) })
		},
		"close behind unread input": func(c *caller) {
			c.does(strings.Repeat("x", 2*maxInput), "")
			_ = c.Flush(c.t.Context())
			_ = c.Close()
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c := call(t, shell(`stty raw -echo; trap '' HUP; set -m; sleep 100 & echo "$$ $! $(tty)."; sleep 100`))
			fields := strings.Fields(strings.TrimSuffix(c.does("", `\.`), "."))
			slave, _ := os.OpenFile(fields[2], os.O_WRONLY|syscall.O_NOCTTY, 0)
			defer slave.Close()
			leave(c)
			<-c.served
			for _, field := range fields[:2] {
				if pid, _ := strconv.Atoi(field); syscall.Kill(pid, 0) == nil && !isZombie(pid) {
					t.Errorf("process %s lives on", field)
				}
			}
			if _, err := slave.WriteString("x"); err == nil {
				t.Error("the pty is still open")
			}
		})
	}
}

func TestIdleCallerIsWarnedThenLoggedOut(t *testing.T) {
	t.Parallel()
	type alarm struct {
		after time.Duration
		ring  chan time.Time
	}
	alarms := make(chan alarm, 10)
	s := shell("cat")
	s.Idle, s.After = 10*time.Minute, func(d time.Duration) <-chan time.Time {
		a := alarm{d, make(chan time.Time, 1)}
		alarms <- a
		return a.ring
	}
	next := func(want time.Duration) chan time.Time {
		a := <-alarms
		if a.after != want {
			t.Fatalf("an alarm for %v, want %v", a.after, want)
		}
		return a.ring
	}
	c := call(t, s)
	c.awaits(func(ev telnet.Event) bool { return ev.Option == telnet.NAWS })
	for _, types := range []bool{true, false} {
		next(9 * time.Minute) <- time.Time{}
		c.does("", "logging out in 1m0s")
		c.awaits(func(ev telnet.Event) bool { return ev.Is(telnet.Declined, telnet.Remote, telnet.Logout) })
		if last := next(time.Minute); types {
			c.does("x", "x")
		} else {
			last <- time.Time{}
		}
	}
	c.does("", "logged out for idleness")
}

func TestTheCallerBeyondTheLimitIsToldSo(t *testing.T) {
	t.Parallel()
	s := shell("echo hello; cat")
	for range 64 {
		c := call(t, s)
		defer c.Close() // all at once, before the clean-ups wait for each in turn
		c.does("", "hello")
	}
	call(t, s).does("", "all 64 lines are busy")
}

func TestProgramThatCannotStart(t *testing.T) {
	t.Parallel()
	call(t, &Server{Program: []string{"/no/such/program"}}).does("", "cannot be started")
}

func Example() {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	defer listener.Close()
	server := &Server{Program: []string{"echo", "hello"}}
	go func() { _ = Accept(context.Background(), listener, server.Serve) }()

	nc, err := net.Dial("tcp", listener.Addr().String())
	if err != nil {
		log.Fatal(err)
	}
	conn := telnet.NewConn(nc, telnet.Config{})
	defer conn.Close()
	for ev, err := conn.ReadEvent(); err == nil; ev, err = conn.ReadEvent() {
		fmt.Print(strings.TrimSpace(string(ev.Data)))
	}
	// Output: hello
}

func TestASizeOfZeroIsNoSize(t *testing.T) {
	t.Parallel()
	c := call(t, shell(`echo go; while read x; do stty size; done`))
	c.does("", "go")
	for _, step := range [][2]string{{"\x00\x00\x00\x00", "33 90"}, {"\x00\x64\x00\x00", "33 100"}} {
		_, _ = io.WriteString(c.nc, "\xff\xfa\x1f"+step[0]+"\xff\xf0")
		if got := c.does("\r", `\d+ \d+\r`); !strings.Contains(got, step[1]) {
			t.Errorf("the size is %q, want %s", got, step[1])
		}
	}
}

func TestAnEraseTakesAWholeCharacterInAUTF8Locale(t *testing.T) {
	for locale, want := range map[string]string{"C.utf8": " 61 62 0a", "C": " 61 c3 62 0a"} {
		t.Setenv("LC_ALL", locale)
		c := call(t, shell(`echo go; head -n 1 | od -An -tx1`))
		c.does("", "go")
		c.does("aé\x7fb\r\n", "\n"+want)
	}
}
