package ols

import (
	"context"
	"fmt"
	"io"
	"net"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"pgregory.net/rapid"

	"olstelnet/keyboard"
	"olstelnet/ols/arpanet"
	"olstelnet/scope"
)

func failing(err error) arpanet.Dialer {
	return func(context.Context, string) (net.Conn, error) { return nil, &net.OpError{Op: "dial", Err: err} }
}

func TestRealConnectErrors(t *testing.T) {
	for err, code := range map[error]int{
		syscall.ECONNREFUSED: 20, &net.DNSError{IsNotFound: true}: 28, os.ErrDeadlineExceeded: 36, syscall.EHOSTUNREACH: 36,
		syscall.ENETUNREACH: 60, syscall.EMFILE: 16, syscall.ENOBUFS: 16, syscall.ECONNRESET: 68,
	} {
		r := newRig(t, setup{dial: failing(err)})
		r.dial()
		r.typeIn("ahead")
		r.sees(fmt.Sprintf("CONNECT ERROR - CODE = %d\n", code))
		if r.Close(t.Context()); len(r.notices) > 0 {
			t.Errorf("%v: told %q", err, r.notices)
		}
	}
}

func TestKnownDeadFor30SecondsOrUntilReset(t *testing.T) {
	r := newRig(t, setup{dial: failing(syscall.ETIMEDOUT)})
	for _, step := range []struct {
		before func()
		code   string
	}{
		{func() {}, "36"}, {func() { r.clock.Advance(29 * time.Second) }, "72"}, {func() { r.clock.Advance(time.Second) }, "36"},
		{func() {}, "72"}, {func() { r.Strike(keyboard.Reset) }, "36"},
	} {
		step.before()
		r.written.Reset()
		r.dial()
		r.sees("CODE = " + step.code)
	}
}

func TestResetCancelsADial(t *testing.T) {
	cancelled := make(chan struct{})
	r := newRig(t, setup{dial: func(ctx context.Context, _ string) (net.Conn, error) {
		<-ctx.Done()
		close(cancelled)
		return nil, ctx.Err()
	}})
	r.dial()
	r.typeIn("ahead")
	r.Strike(keyboard.Reset, keyboard.Log)
	<-cancelled
	r.sees("RESET COMPLETED\nFOREIGN SITE NO. = ")
}

// A brokenConn fails to write, and gives the same error for the end of its input.
type brokenConn struct {
	net.Conn
	err error
}

func (c brokenConn) Write([]byte) (int, error) { return 0, c.err }

func (c brokenConn) Read(p []byte) (int, error) {
	if n, err := c.Conn.Read(p); err == nil {
		return n, nil
	}
	return 0, c.err
}

func TestTimedOutWriteThatTheReaderHearsOf(t *testing.T) {
	near, far := net.Pipe()
	r := newRig(t, setup{dial: func(context.Context, string) (net.Conn, error) { return brokenConn{near, syscall.ETIMEDOUT}, nil }})
	r.hosts <- far
	_ = r.connect().host.Close()
	r.sees("OUTPUT ERROR - CODE = 36")
}

func TestRealOutputErrors(t *testing.T) {
	for err, code := range map[error]int{syscall.EPIPE: 8, syscall.ETIMEDOUT: 36, syscall.ENETUNREACH: 60, syscall.ECONNRESET: 68} {
		near, far := net.Pipe()
		r := newRig(t, setup{dial: func(context.Context, string) (net.Conn, error) { return brokenConn{near, err}, nil }})
		r.hosts <- far
		r.connect().typeIn("x")
		r.until("the write fails", func() bool { return r.telnet.line.State().Failure != nil })
		r.hostSends("last")
		_ = far.Close()
		r.sees(fmt.Sprintf("LAST\nOUTPUT ERROR - CODE = %d\n", code))
		r.Strike(keyboard.Log)
		r.sees("FOREIGN SITE")
	}
}

func TestAllTextComesBeforeTheClose(t *testing.T) {
	r := newRig(t, setup{}).connect()
	r.Strike(keyboard.LevelII)
	text := strings.Repeat("0123456789", 3*maxBacklog/10)
	go func() {
		_, _ = io.WriteString(r.host, text)
		_ = r.host.Close()
	}()
	if r.holds(maxBacklog - 4096); r.Status().Backlog > 2*maxBacklog {
		t.Errorf("the backlog holds %d", r.Status().Backlog)
	}
	r.Strike(keyboard.Log)
	r.sees("CODE")
	r.wrote(text + "\nINPUT ERROR - CODE = 8\n")
}

func TestResetInMidCommand(t *testing.T) {
	r := newRig(t, setup{}).connect()
	r.hostSends("last words\xff\xfb")
	r.sees("LAST WORDS")
	_ = r.host.(*net.TCPConn).SetLinger(0)
	_ = r.host.Close()
	r.sees("CODE")
	r.wrote("LAST WORDS\nINPUT ERROR - CODE = 8\n")
}

func TestHostThatNeverReads(t *testing.T) {
	r := newRig(t, setup{pipe: true, line: arpanet.Line{Echo: arpanet.EchoLocal}}).connect()
	r.typeIn("a")
	r.awaitTimer(stallWait)
	r.hostSends("talking")
	r.sees("TALKING")
	r.clock.Advance(stallWait) // a host that talks has not stalled
	r.typeIn("b")
	r.sees("TALKINGB")
	r.clock.Advance(stallWait)
	r.sees("OUTPUT ERROR - CODE = 60")
}

func TestKeysBeyondTheBoundAreRefusedAloud(t *testing.T) {
	r := newRig(t, setup{pipe: true, line: arpanet.Line{Echo: arpanet.EchoRemote}}).connect()
	r.Strike(slices.Repeat([]keyboard.Key{'x'}, maxUnsent+1)...)
	r.isTold("Keys are being refused")
	r.Close(context.WithoutCancel(t.Context()))
	r.isTold("keys were still unsent")
}

func TestWithheldKeysBeyondTheBoundAreRefusedAloud(t *testing.T) {
	r := newRig(t, setup{Config: Config{Baud: 110}, pipe: true}).connect()
	r.hostSends("slow text, which keeps the error from the scope")
	r.holds(1)
	if err := r.Network().Break(arpanet.Fault{Cause: arpanet.InterruptOutput}); err != nil {
		t.Fatal(err)
	}
	r.typeIn("x")
	r.Strike(slices.Repeat([]keyboard.Key{'x'}, maxUnsent)...)
	r.isTold("Keys are being refused")
}

func TestHostThatNeverEndsASequence(t *testing.T) {
	body := strings.Repeat("1", 5000)
	for opening, told := range map[string]string{"\xff\xfa\x18": "subnegotiation", "\x1b[": "ANSI", "\x1b]": "ANSI", "\x1bP": "ANSI"} {
		r := newRig(t, setup{}).connect()
		r.hostSends(opening + body + "end")
		r.sees("END")
		r.wrote(body + "END")
		r.isTold(told)
	}
}

func TestNegotiationFlood(t *testing.T) {
	const requests = 50_000
	r := newRig(t, setup{}).connect()
	go func() { _, _ = io.WriteString(r.host, strings.Repeat("\xff\xfd\xc8", requests)+"end") }()
	r.hostGets(strings.Repeat("\xff\xfc\xc8", requests))
	r.sees("END")
	r.isTold("flooding")
}

func TestOnlyNegotiationsCountTowardsAFlood(t *testing.T) {
	const nop, request = "\xff\xf1", "\xff\xfd\xc8"
	r := newRig(t, setup{}).connect()
	r.hostSends(strings.Repeat(nop, floodEvents) + strings.Repeat(request, floodEvents-1) + "quiet")
	r.sees("QUIET")
	if len(r.notices) > 0 {
		t.Errorf("keep-alives brought %q", r.notices)
	}
	r.hostSends(strings.Repeat(request, floodEvents-1) + nop + request)
	r.isTold("flooding")
}

func TestMegabytePasteToAnEchoingHost(t *testing.T) {
	r := newRig(t, setup{}).connect()
	r.hostSends("\xff\xfb\x01")
	r.hostGets("\xff\xfd\x01")
	go func() { _, _ = io.Copy(r.host, r.host) }()
	text := strings.Repeat("0123456789ABCDE\r", 1<<16)
	r.typeIn(text)
	r.until("it all comes back", func() bool { return r.written.Len() == len(text) })
	r.wrote(strings.ReplaceAll(text, "\r", "\n"))
}

type fullDisk struct {
	strings.Builder
	room int
}

func (d *fullDisk) Write(p []byte) (int, error) {
	if d.Len()+len(p) > d.room {
		return 0, syscall.ENOSPC
	}
	return d.Builder.Write(p)
}

func (*fullDisk) Close() error { return nil }

func TestFullDiskUnderThePrinter(t *testing.T) {
	disk := &fullDisk{room: 8}
	r := newRig(t, setup{Config: Config{Printer: func() (io.WriteCloser, string, error) { return disk, "file", nil }}}).connect()
	r.Strike(keyboard.Type, keyboard.Sel, '1', ',', '4', keyboard.Return, keyboard.LevelII, keyboard.Log)
	r.hostSends("ab\rcd\r\n")
	r.sees("CD\n")
	r.hostSends("too much")
	r.sees("TOO MUCH")
	r.isTold("The printer has stopped: " + syscall.ENOSPC.Error())
	if disk.String() != "AB\nCD\n" || r.Status().Printer != "" {
		t.Errorf("printed %q, and the printer is %q", disk.String(), r.Status().Printer)
	}
}

func TestPanicOnALineReachesTheOwner(t *testing.T) {
	r := newRig(t, setup{dial: func(context.Context, string) (net.Conn, error) { panic("a bug") }})
	defer func() {
		if report := fmt.Sprint(recover()); !strings.HasPrefix(report, "a bug") {
			t.Errorf("recovered %q", report)
		}
	}()
	r.dial()
	r.sees("nothing")
}

// An echoHost greets, and then sends back what it gets.
type echoHost struct{}

func (echoHost) Serve(_ context.Context, conn net.Conn) {
	defer conn.Close()
	_, _ = io.WriteString(conn, "hello")
	_, _ = io.Copy(struct{ io.Writer }{conn}, struct{ io.Reader }{conn}) // bare, it would splice through pooled pipes
}

func echoRig(t *testing.T, full scope.Full) *rig {
	r := &rig{t: t}
	r.Console = New(Config{
		Scope: scope.New(scope.Size{Cols: 25, Rows: 18}, full), Clock: &r.clock, Written: func(text []byte) { r.written.Write(text) },
		Network: arpanet.New(arpanet.Config{Hosts: map[arpanet.SiteNumber]arpanet.Host{5: echoHost{}}, Now: r.clock.Now}),
	})
	return r
}

func TestAThousandConnectsAndPurges(t *testing.T) {
	r := echoRig(t, scope.Overprint)
	defer r.Close(t.Context())
	descriptors := func() int {
		r.workers.Wait()
		entries, _ := os.ReadDir("/dev/fd")
		return len(entries)
	}
	before := 0
	for i := range 1000 {
		r.written.Reset()
		r.dial()
		r.sees("HELLO")
		if r.Strike(keyboard.Con, keyboard.Return); i == 0 {
			before = descriptors()
		}
	}
	if after := descriptors(); after > before {
		t.Errorf("%d descriptors became %d", before, after)
	}
}

func TestAnyKeysAndFaultsLeaveAConsoleThatCanDial(t *testing.T) {
	anyKey := rapid.OneOf(
		rapid.SampledFrom(slices.Concat(slices.Concat(keyboard.UpperRows()...), strokes("a5.-1,4"))),
		rapid.SampledFrom([]keyboard.Key{keyboard.LevelII, keyboard.Log, keyboard.Return, keyboard.Con, keyboard.Erase, 'x'}),
	)
	rapid.Check(t, func(rt *rapid.T) {
		r := echoRig(t, scope.Full(rapid.IntRange(0, 2).Draw(rt, "full")))
		defer r.Close(t.Context())
		network := r.Network()
		for range rapid.IntRange(1, 60).Draw(rt, "steps") {
			switch rapid.IntRange(0, 7).Draw(rt, "act") {
			case 0:
				r.dial()
				r.until("the dial ends", func() bool { return r.Status().Mode != Dialling || !r.telnet.dialled })
			case 1, 2:
				info := rapid.SampledFrom(arpanet.Causes()).Draw(rt, "cause")
				f := map[arpanet.Target]arpanet.Fault{
					arpanet.OnSite: {Site: 5}, arpanet.OnIMP: {IMP: 5}, arpanet.OnCircuit: {Circuit: arpanet.Between(5, 7)},
				}[info.Target]
				f.Cause = info.Cause
				_ = []func(arpanet.Fault) error{network.Break, network.Mend}[rapid.IntRange(0, 1).Draw(rt, "mend")](f)
			case 3:
				_ = r.Send(rapid.SampledFrom(Commands()).Draw(rt, "command"))
			case 4:
				r.clock.Advance(2 * time.Second)
			default:
				r.Strike(rapid.SliceOfN(anyKey, 1, 5).Draw(rt, "keys")...)
			}
			r.Step()
		}
		_ = network.Mend(arpanet.Fault{})
		if r.Strike(keyboard.Reset); !r.loggedOn {
			r.Strike(keyboard.Syst)
			r.typeIn("1\r1\r\r\r")
		}
		r.Strike(slices.Concat([]keyboard.Key{keyboard.Syst, keyboard.Load}, strokes("net\r"), []keyboard.Key{keyboard.LevelI, keyboard.Del, keyboard.Return})...)
		for r.Strike(keyboard.Erase); len(r.display.held) > 0; {
			r.Strike(keyboard.Erase)
		}
		r.Strike(keyboard.Erase)
		r.written.Reset()
		r.dial()
		r.sees("HELLO")
	})
}

func TestAStrayIntroducerBlindsTheScopeForTwoSecondsAtMost(t *testing.T) {
	r := newRig(t, setup{pipe: true}).connect()
	r.hostSends("before\x1bPnoise\r\n")
	r.awaitTimer(2 * time.Second)
	r.clock.Advance(time.Second)
	r.hostSends("after")
	r.hostSends("\xff\xf1") // which is read once the rest has been
	r.clock.Advance(time.Second)
	r.sees("AFTER")
}
