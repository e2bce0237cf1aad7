package ols

import (
	"io"
	"strings"
	"testing"
	"time"

	"olstelnet/keyboard"
	"olstelnet/ols/arpanet"
	"olstelnet/telnet"
)

func TestAPasswordShowsNowhere(t *testing.T) {
	for name, tt := range map[string]struct {
		line           arpanet.Line
		prompt, answer string
	}{
		"no negotiation":        {arpanet.Line{}, "Password: ", ""},
		"local echo":            {arpanet.Line{Echo: arpanet.EchoLocal}, "\xff\xfb\x01Password: ", "\xff\xfc\x01"},
		"an unknown word":       {arpanet.Line{Echo: arpanet.EchoLocal}, "\xff\xfb\x01Shibboleth: ", "\xff\xfc\x01"},
		"a host that echoes it": {arpanet.Line{Echo: arpanet.EchoRemote}, "Password: ", "qjz\r\n"},
		"RFC 158's signal":      {arpanet.Line{Protocol: telnet.RFC158, Echo: arpanet.EchoLocal}, "\x85well: ", "\x84"},
	} {
		paper, printer := "", &fullDisk{room: 1000}
		r := newRig(t, setup{line: tt.line, Config: Config{
			Paper: func(text []byte) { paper += string(text) }, Printer: func() (io.WriteCloser, string, error) { return printer, "", nil },
		}})
		r.Strike(keyboard.Type, keyboard.Sel, '1', ',', '4', keyboard.Return)
		r.connect().typeIn("guest\r")
		r.hostSends(tt.prompt)
		r.sees(": ")
		for _, k := range strokes("qjz") {
			if r.Strike(k); !r.Status().Secret || r.Status().Last != (Stroke{}) {
				t.Errorf("%s: the status is %+v", name, r.Status())
			}
		}
		r.typeIn("\r")
		r.hostSends(tt.answer + "Ready")
		r.sees("READY")
		r.typeIn("w")
		if all := strings.ToUpper(paper + printer.String() + strings.Join(r.Scope().Lines(), "")); strings.ContainsAny(all, "QJZ") || r.Status().Last.Key != 'w' {
			t.Errorf("%s: %q, and the last key is %v", name, all, r.Status().Last)
		}
	}
}

func TestPaperHasTheHostsOwnLettersAndWholeLines(t *testing.T) {
	paper, long := "", strings.Repeat("Long ", 20)
	r := newRig(t, setup{line: arpanet.Line{Text: arpanet.TextModern}, Config: Config{Baud: 100_000, Paper: func(text []byte) { paper += string(text) }}}).connect()
	r.hostSends(long + "\r\n10%\r20%\a\r\nZürich α\tx\by")
	for !strings.Contains(r.written.String(), "Y") {
		r.holds(1)
		r.clock.Advance(100 * time.Microsecond) // a byte at a time
		r.Step()
	}
	r.Strike(keyboard.Erase, keyboard.Reset)
	if want := "FOREIGN SITE NO. = 5\nFOREIGN SCK NO. = 1\n" + long + "\n10%\n20%\nZürich α\tx\by\nRESET COMPLETED\n"; paper != want || !strings.Contains(r.written.String(), "Z?RICH ?") {
		t.Errorf("the paper has %q, and the scope %q", paper, r.written.String())
	}
}

func (r *rig) set(change func(*arpanet.Line)) {
	r.t.Helper()
	settings := r.Status().Call.Line
	if change(&settings); r.SetLine(settings) != nil {
		r.t.Fatal("the line was not set")
	}
}

func TestSettingsChangeInMidCallAndLastToTheNext(t *testing.T) {
	r := newRig(t, setup{})
	if r.SetLine(arpanet.Line{}) == nil {
		t.Error("a line was set with no call")
	}
	r.connect().typeIn("\x7f\r")
	r.hostGets("\x7f\r\n")
	r.set(func(l *arpanet.Line) {
		l.Back, l.Return, l.Echo, l.Location = arpanet.BackBS, telnet.CRNUL, arpanet.EchoRemote, "Here"
	})
	r.typeIn("\x7f\r")
	r.hostGets("\xff\xfd\x01\xff\xfb\x17\b\r\x00")
	r.hostSends("\xff\xfb\x01.")
	r.sees(".")
	r.set(func(l *arpanet.Line) { l.Echo, l.Location = arpanet.EchoLocal, "" })
	r.hostGets("\xff\xfe\x01")
	r.Strike(keyboard.Con, keyboard.Return)
	r.connect().typeIn("\x7fx")
	r.hostGets("\bx")
	r.sees("X")
}

func TestALastByteWithParityShowsOnceTheHostIsSilent(t *testing.T) {
	r := newRig(t, setup{line: arpanet.Line{Text: arpanet.TextModern}}).connect()
	r.hostSends("NAM\xc5")
	r.awaitTimer(250 * time.Millisecond)
	r.clock.Advance(250 * time.Millisecond)
	r.sees("NAME")
}

func TestSymptoms(t *testing.T) {
	modern, remote := arpanet.Line{Text: arpanet.TextModern}, arpanet.Line{Echo: arpanet.EchoRemote}
	for _, tt := range []struct {
		line       arpanet.Line
		keys, wire string
		want       Symptoms
		cure       func(*arpanet.Line)
	}{
		{arpanet.Line{}, "", "one\ntwo\nsix", Stairs, func(l *arpanet.Line) { l.Text = arpanet.TextModern }},
		{arpanet.Line{}, "", "one\n\rtwo\r\n\nsix\n\rten", 0, nil},
		{modern, "", "one\ntwo\nsix", 0, nil},
		{modern, "", "\xccO\xc7I\xce\xa0\xd4I\xcd\xc5\x8d", Parity, func(l *arpanet.Line) { l.Parity = arpanet.ParityStrip }},
		{arpanet.Line{Parity: arpanet.ParityKeep}, "", "lo\xe7i\xee:\xa0", Parity, func(l *arpanet.Line) { l.Parity = arpanet.ParityStrip }},
		{modern, "", "héllo wörld ñ ü", 0, nil},
		{arpanet.Line{}, "who", "WHO", DoubledEcho, func(l *arpanet.Line) { l.Echo = arpanet.EchoRemote }},
		{arpanet.Line{}, "help\r", "help is at hand", 0, nil},
		{remote, "who\r", "\r\nnobody", MissingEcho, func(l *arpanet.Line) { l.Echo = arpanet.EchoLocal }},
		{remote, "who\r", "who\r\nnobody", 0, nil},
		{remote, "the quick brown fox\r", "the qik bon x\r\n", PartialEcho, func(l *arpanet.Line) { l.Pace = time.Millisecond }},
		{remote, "10 one\r20 two\r30 six\r", "10 one\r\n2", PartialEcho, func(l *arpanet.Line) { l.Pace = time.Millisecond }},
		{remote, "10 one\r20 two\r30 six\r", "10 one\r\n>20 two\r\n>30 six\r\n>", 0, nil},
		{arpanet.Line{}, "", "\x83hello", OldProtocol, func(l *arpanet.Line) { l.Protocol = telnet.RFC158 }},
	} {
		r := newRig(t, setup{line: tt.line}).connect()
		r.typeIn(tt.keys)
		r.until("the keys are sent", func() bool { return r.Status().Unsent == 0 })
		r.hostSends(tt.wire + "\a")
		r.sees("<BELL>")
		if r.clock.Advance(2 * time.Second); r.Status().Symptoms != tt.want {
			t.Errorf("%q after %q: symptoms %b, want %b", tt.wire, tt.keys, r.Status().Symptoms, tt.want)
		} else if tt.cure != nil {
			if r.set(tt.cure); r.Status().Symptoms != 0 {
				t.Errorf("%q: the cure leaves %b", tt.wire, r.Status().Symptoms)
			}
		}
	}
}

func TestAnOldHostsOpeningIsHeededOnceItsProtocolIsSet(t *testing.T) {
	r := newRig(t, setup{}).connect()
	r.hostSends("\x83>")
	r.sees(">")
	r.set(func(l *arpanet.Line) { l.Protocol = telnet.RFC158 })
	r.typeIn("a")
	r.hostSends("a\x85.")
	r.sees(".")
	r.wrote(">A.")
}

func TestAnOldHostIsAskedForItsEcho(t *testing.T) {
	for echo, want := range map[arpanet.Echo]string{arpanet.EchoRemote: "\x84x\x83y", arpanet.EchoAuto: "xy"} {
		r := newRig(t, setup{line: arpanet.Line{Protocol: telnet.RFC158, Echo: echo}}).connect()
		r.typeIn("x")
		r.until("it is sent", func() bool { return r.Status().Unsent == 0 })
		r.set(func(l *arpanet.Line) { l.Echo = arpanet.EchoLocal })
		r.typeIn("y")
		r.hostGets(want)
	}
}
