package ols

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
	"time"

	"olstelnet/keyboard"
	"olstelnet/ols/arpanet"
	"olstelnet/scope"
	"olstelnet/telnet"
)

func TestEveryRouteReachesTheWire(t *testing.T) {
	r := newRig(t, setup{line: arpanet.Line{Protocol: telnet.Raw}}).connect()
	for _, line := range keyboard.Figure2() {
		for _, route := range line.Routes {
			r.Strike(route...)
			r.hostGets(string(rune(line.Code)))
		}
	}
}

func TestReturnGoesInOneWrite(t *testing.T) {
	for want, line := range map[string]arpanet.Line{
		"a\r\n": {}, "a\r\x00": {Return: telnet.CRNUL}, "a\r": {Protocol: telnet.Raw},
	} {
		r := newRig(t, setup{line: line, pipe: true}).connect()
		r.typeIn("a\r")
		buf := make([]byte, 10)
		if n, _ := r.host.Read(buf); string(buf[:n]) != want {
			t.Errorf("one read gave %q, want %q", buf[:n], want)
		}
	}
}

func TestEachKeyShowsOnce(t *testing.T) {
	for _, tt := range []struct {
		echo                   arpanet.Echo
		offers, replies, after string
	}{
		{arpanet.EchoAuto, "", "", "."},
		{arpanet.EchoAuto, "\xff\xfd\x01\xff\xfb\x01", "\xff\xfc\x01\xff\xfd\x01", "a."},
		{arpanet.EchoLocal, "\xff\xfb\x01", "\xff\xfe\x01", "."},
		{arpanet.EchoRemote, "", "\xff\xfd\x01", "a."},
	} {
		r := newRig(t, setup{line: arpanet.Line{Echo: tt.echo}}).connect()
		r.hostSends(tt.offers + "login: ") // and then silence
		r.sees("LOGIN: ")
		r.typeIn("a")
		r.hostGets(tt.replies + "a")
		r.hostSends(tt.after)
		r.sees(".")
		r.wrote("LOGIN: A.")
	}
}

func TestEchoOfferedAgainHidesKeysOnlyAfterAPrompt(t *testing.T) {
	for prompt, want := range map[string]string{"": "A.", "again:": "AGAIN:."} {
		r := newRig(t, setup{}).connect()
		r.hostSends("\xff\xfb\x01\xff\xfc\x01\xff\xfb\x01" + prompt + "\xff\xfd\x06")
		r.hostGets("\xff\xfd\x01\xff\xfe\x01\xff\xfd\x01\xff\xfb\x06")
		r.typeIn("a")
		r.hostSends(".")
		r.sees(".")
		r.wrote(want)
	}
}

func TestNegotiationStartsOnlyOnPort23OrWhenAsked(t *testing.T) {
	for want, s := range map[string]setup{
		"":                                     {},
		"\xff\xfd\x03\xff\xfb\x18\xff\xfb\x1f": {address: "host:23"},
		"\xff\xfb\x17":                         {line: arpanet.Line{Location: "Room 1"}},
	} {
		r := newRig(t, s).connect()
		r.Resize(scope.Size{Cols: 50, Rows: 9})
		r.typeIn("x")
		r.hostGets(want + "x")
	}
}

func TestHostLearnsThePrintingTerminalAndItsTextArea(t *testing.T) {
	r := newRig(t, setup{}).connect()
	r.hostSends("\xff\xfd\x00\xff\xfd\x1f\xff\xfd\x18\xff\xfa\x18\x01\xff\xf0")
	r.hostGets("\xff\xfc\x00\xff\xfb\x1f\xff\xfa\x1f\x00\x28\x00\x06\xff\xf0\xff\xfb\x18\xff\xfa\x18\x00DUMB\xff\xf0")
	r.Resize(scope.Size{Cols: 25, Rows: 18})
	r.hostGets("\xff\xfa\x1f\x00\x19\x00\x10\xff\xf0")
}

func TestLineFeedAlone(t *testing.T) {
	for text, want := range map[arpanet.Text]string{arpanet.Text1971: "  CD", arpanet.TextModern: "CD"} {
		r := newRig(t, setup{line: arpanet.Line{Text: text}}).connect()
		r.hostSends("ab\ncd")
		if r.sees("CD"); r.Scope().Lines()[3] != want {
			t.Errorf("got %q, want %q", r.Scope().Lines(), want)
		}
	}
}

func TestEraseSuspendsUntilATeletypeKey(t *testing.T) {
	r := newRig(t, setup{}).connect()
	r.Strike(keyboard.Erase, keyboard.Pred, keyboard.Case, '5') // keys that send nothing do not end it
	r.hostSends("held")
	r.holds(4)
	r.Step()
	r.wrote("")
	r.Strike(keyboard.Clr)
	r.hostGets("\x00")
	r.sees("HELD")
}

func TestEveryEscapeKeepsTheText(t *testing.T) {
	for _, k := range []keyboard.Key{keyboard.Level0, keyboard.LevelI, keyboard.LevelII, keyboard.LevelVII, keyboard.Syst, keyboard.User, keyboard.Type, keyboard.List, keyboard.Reset} {
		r := newRig(t, setup{}).connect()
		r.Strike(keyboard.Case, k, keyboard.Sin)
		r.hostSends("kept")
		r.holds(4)
		r.Step()
		r.written.Reset()
		r.Strike(keyboard.LevelII, keyboard.Log)
		r.sees("KEPT")
		r.typeIn("c")
		r.hostGets("c")
	}
}

func TestKeysAroundAPurge(t *testing.T) {
	for _, purge := range [][]keyboard.Key{
		{keyboard.Con, keyboard.Return}, {keyboard.LevelI, keyboard.Del, keyboard.Return}, {keyboard.Syst, keyboard.Down},
	} {
		r := newRig(t, setup{})
		r.dial()
		r.Strike(keyboard.Con, 'a', keyboard.Return) // struck before the call is open
		r.Strike(purge...)
		host := <-r.hosts
		if got, err := io.ReadAll(host); string(got) != "a\r\n" || err != nil || r.Status().Call != nil {
			t.Errorf("%v: the host got %q, %v", purge, got, err)
		}
		_ = host.Close()
	}
}

func TestPacing(t *testing.T) {
	r := newRig(t, setup{Config: Config{Baud: 300}}).connect()
	r.hostSends(strings.Repeat("x", 1000))
	r.until("the first is shown", func() bool { return r.written.Len() == 1 && r.Status().Backlog == 999 })
	shownAfter := func(d time.Duration, want int) {
		t.Helper()
		r.clock.Advance(d)
		if r.Step(); r.written.Len() != want {
			t.Fatalf("%d characters shown, want %d", r.written.Len(), want)
		}
	}
	shownAfter(time.Second, 31)
	r.typeIn("k") // keys are live meanwhile
	r.hostGets("k")
	r.until("the write is over", func() bool { return r.Status().Unsent == 0 })
	r.Strike(keyboard.LevelII)
	shownAfter(time.Minute, 31)
	r.Strike(keyboard.Log)
	shownAfter(0, 32)
	r.Hurry()
	shownAfter(0, 1001)
	if r.until("no timer runs", func() bool { return len(r.clock.Timers()) == 0 }); r.Status().Backlog != 0 {
		t.Error("text is left")
	}
}

func TestPaceSpacesWhatIsSent(t *testing.T) {
	const pace = 20 * time.Millisecond
	r := newRig(t, setup{line: arpanet.Line{Pace: pace}, pipe: true}).connect()
	r.typeIn(strings.Repeat("p", 4096))
	for sent := 1; sent <= 4096; sent++ {
		if n, _ := r.host.Read(make([]byte, 64)); n != 1 {
			t.Fatalf("%d bytes came together", n)
		}
		if r.awaitTimer(pace); r.Status().Unsent != 4096-sent {
			t.Fatalf("%d unsent after %d", r.Status().Unsent, sent)
		}
		r.clock.Advance(pace)
	}
}

func TestFullScopePausesUntilErase(t *testing.T) {
	r := newRig(t, setup{full: scope.Pause}).connect()
	r.hostSends("1\r\n2\r\n3\r\n4\r\n5\r\n6\r\n7")
	r.holds(1)
	r.until("it pauses", r.Scope().Paused)
	r.wrote("1\n2\n3\n4\n5\n6\n")
	r.Strike(keyboard.Erase)
	r.sees("7")
}

func TestOnlyASynchDropsTheBacklog(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("no urgent data")
	}
	r := newRig(t, setup{}).connect()
	host := telnet.NewConn(r.host, telnet.Config{})
	defer host.Close()
	r.Strike(keyboard.LevelII)
	_, _ = host.Write([]byte("stale"))
	host.Send(telnet.DM) // not urgent, so no Synch
	r.holds(5)
	host.SendSynch()
	_, _ = host.Write([]byte("fresh text"))
	r.holds(10)
	r.Strike(keyboard.Log)
	r.sees("FRESH TEXT")
	r.wrote("FRESH TEXT")
}

func TestControlCStopsAFloodThatHasFilledEveryBuffer(t *testing.T) {
	r := newRig(t, setup{Config: Config{Baud: 2400}}).connect()
	host := telnet.NewConn(r.host, telnet.Config{})
	defer host.Close()
	go func() {
		_, _ = host.Write([]byte(strings.Repeat("y", 12<<20)))
		host.SendSynch()
		_, _ = host.Write([]byte("stopped"))
	}()
	r.until("the backlog is full", func() bool { return r.telnet.line.State().Full })
	r.typeIn("\x03")
	r.until("the Synch comes", func() bool { return r.Status().Backlog == len("stopped") })
}

func TestInterruptStopsAfterItsTextAndLogResumes(t *testing.T) {
	for wire, protocol := range map[string]telnet.Protocol{"\xff\xf4": telnet.RFC854, "\xff\xf3": telnet.RFC854, "\x81": telnet.RFC158} {
		r := newRig(t, setup{line: arpanet.Line{Protocol: protocol}}).connect()
		r.hostSends("before" + wire + "after")
		r.sees("CODE = 52")
		r.Strike(keyboard.Log)
		r.sees("AFTER")
		r.wrote("BEFORE\nINPUT ERROR - CODE = 52\nAFTER")
	}
}

func TestSend(t *testing.T) {
	r := newRig(t, setup{})
	if err := r.Send(AYT); err == nil {
		t.Error("a command was sent with no connection")
	}
	r.connect().typeIn("a")
	for _, command := range []Command{AYT, IP, AO, BRK} {
		if err := r.Send(command); err != nil {
			t.Fatal(err)
		}
	}
	r.hostGets("a\xff\xf6\xff\xf4\xff\xf5\xff\xf3")
	old := newRig(t, setup{line: arpanet.Line{Protocol: telnet.RFC158}}).connect()
	if old.Send(Logout) == nil || old.Send(BRK) != nil {
		t.Error("RFC 158 has BRK, and no LOGOUT")
	}
	old.hostGets("\x81")
}

func TestLogout(t *testing.T) {
	for _, tt := range []struct {
		answer, told string
		closes, late bool
	}{
		{"\xff\xfb\x12bye", "agreed", true, false},
		{"\xff\xfb\x12bye", "agreed", false, true},
		{"bye\xff\xfc\x12", "refused", false, false},
		{"bye", "kept silent", false, true},
		{"bye", "kept silent", true, false},
	} {
		r := newRig(t, setup{}).connect()
		if err := r.Send(Logout); err != nil {
			t.Fatal(err)
		}
		r.hostGets("\xff\xfd\x12")
		r.hostSends(tt.answer)
		if r.sees("BYE"); tt.closes {
			_ = r.host.Close()
		} else if tt.late {
			r.awaitTimer(3 * time.Second)
			r.clock.Advance(3 * time.Second)
		}
		r.sees("SOCKETS PURGED")
		r.wrote("BYE\nSOCKETS PURGED\n")
		if len(r.notices) != 1 || !strings.Contains(r.notices[0], tt.told) {
			t.Errorf("%+v: told %q", tt, r.notices)
		}
	}
}

func TestLogoutWarning(t *testing.T) {
	r := newRig(t, setup{}).connect()
	r.hostSends("\xff\xfb\x12")
	r.hostGets("\xff\xfe\x12")
	r.isTold("soon log you out")
}

func Example() {
	console := New(Config{Scope: scope.New(scope.Size{Cols: 25, Rows: 6}, scope.Overprint), Network: arpanet.New(arpanet.Config{})})
	defer console.Close(context.Background())
	console.Strike(keyboard.LevelII, keyboard.Log, '9', '9', keyboard.Return, '1', keyboard.Return)
	fmt.Println(strings.Join(console.Scope().Lines()[scope.StripRows:], "\n"))
	// Output:
	// FOREIGN SITE NO. = 99
	// FOREIGN SCK NO. = 1
	// CONNECT ERROR - CODE = 28
}
