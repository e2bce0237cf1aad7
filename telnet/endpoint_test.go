package telnet

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

var roles = map[string]Config{
	"client": {Remote: []Option{Echo, SuppressGoAhead}, Local: []Option{SuppressGoAhead, Status, TerminalType, NAWS}, TerminalType: "TTY"},
	"server": {Server: true, Remote: []Option{Binary, NAWS, TerminalType, SendLocation}, Local: []Option{Logout}},
	"1971":   {Protocol: RFC158},
	"raw":    {Protocol: Raw},
}

// An eventLog is events in words, with adjacent text joined so that it does
// not depend on how the input was cut.
type eventLog struct {
	lines []string
	text  []byte
}

func (l *eventLog) add(ev Event) {
	if ev.Kind == Text {
		l.text = append(l.text, ev.Data...)
		return
	}
	words := map[Kind]string{
		Signal: "signal " + ev.Command.String(), Marked: "marked", Synch: "synch", Overlong: "overlong",
		Subnegotiation: fmt.Sprintf("sub %v %q", ev.Option, ev.Data),
	}[ev.Kind]
	if words == "" {
		words = fmt.Sprintln([]string{Enabled: "enabled", Disabled: "disabled", Refused: "refused", Declined: "declined"}[ev.Kind],
			[]string{"local", "remote"}[ev.Side], ev.Option)
	}
	l.lines = append(l.all(), strings.TrimSpace(words))
	l.text = nil
}

func (l *eventLog) all() []string {
	if len(l.text) > 0 {
		return append(l.lines, fmt.Sprintf("text %q", l.text))
	}
	return l.lines
}

func (l *eventLog) feed(e *Endpoint, pieces ...[]byte) {
	for _, p := range pieces {
		for {
			ev, n := e.Receive(p)
			if p = p[n:]; ev.Kind == None {
				break
			}
			l.add(ev)
		}
	}
}

func unhex(t *testing.T, text string) []byte {
	t.Helper()
	p, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func call(t *testing.T, e *Endpoint, line string) {
	t.Helper()
	name, arg, _ := strings.Cut(line, " ")
	switch p := unhex(t, arg); name {
	case "text":
		e.SendText(p)
	case "return":
		e.SendText([]byte(e.Return(CRLF)))
	case "size":
		e.SetWindowSize(int(p[0]), int(p[1]))
	case "do":
		e.Enable(Remote, Option(p[0]))
	case "will":
		e.Enable(Local, Option(p[0]))
	case "urgent":
		e.Urgent()
	case "location":
		if err := e.SetLocation(string(p)); err != nil {
			t.Fatal(err)
		}
	default:
		t.Fatalf("unknown call %q", name)
	}
}

func replay(t *testing.T, fixture string, cut func([]byte) [][]byte) {
	t.Helper()
	lines := strings.Split(strings.TrimSpace(fixture), "\n")
	role, _, _ := strings.Cut(lines[0], ":")
	e := NewEndpoint(roles[role])
	var got eventLog
	var want []string
	for _, line := range append(lines[1:], "> ") {
		switch line[0] {
		case '<':
			got.feed(e, cut(unhex(t, line[1:]))...)
		case '>':
			if wire, _ := e.Output(); !bytes.Equal(wire, unhex(t, line[1:])) {
				t.Fatalf("%s: sent % x, want%s", lines[0], wire, line[1:])
			}
		case '!':
			call(t, e, line[2:])
		default:
			want = append(want, line)
		}
	}
	if !slices.Equal(got.all(), want) {
		t.Fatalf("%s:\n got %q\nwant %q", lines[0], got.all(), want)
	}
}

func bytewise(p []byte) [][]byte { return slices.Collect(slices.Chunk(p, 1)) }

func TestWireFixturesAtEveryCut(t *testing.T) {
	files, _ := filepath.Glob("../testdata/wire/*.txt")
	if len(files) == 0 {
		t.Fatal("no fixtures")
	}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, fixture := range strings.Split(string(data), "\n= ")[1:] {
			replay(t, fixture, bytewise)
			for at := range len(fixture) / 3 {
				replay(t, fixture, func(p []byte) [][]byte { return [][]byte{p[:min(at, len(p))], p[min(at, len(p)):]} })
			}
		}
	}
}

func TestOverlongSubnegotiation(t *testing.T) {
	body := strings.Repeat("x", 4097)
	for role, want := range map[string]string{"client": body + "ok", "server": "ok"} {
		var log eventLog
		log.feed(NewEndpoint(roles[role]), []byte("\xff\xfa\x18"+body+"\xff\xf0ok"))
		if !slices.Equal(log.lines, []string{"overlong"}) || string(log.text) != want {
			t.Errorf("%s: events %q and %d bytes of text, want %d", role, log.lines, len(log.text), len(want))
		}
	}
}

func TestLocationIsPrintableASCII(t *testing.T) {
	for _, text := range []string{"Zürich", "a\x1b[2J", strings.Repeat("x", 201)} {
		e := NewEndpoint(Config{})
		err := e.SetLocation(text)
		_, taken := Event{Kind: Subnegotiation, Option: SendLocation, Data: []byte(text)}.Location()
		if wire, _ := e.Output(); err == nil || len(wire) > 0 || taken {
			t.Errorf("%q: error %v, sent % x, taken %v", text, err, wire, taken)
		}
	}
}

func TestTwoEndpointsSettle(t *testing.T) {
	options := []Option{Binary, Echo, TimingMark, Logout, 200}
	some, side := rapid.SliceOf(rapid.SampledFrom(options)), rapid.SampledFrom([]Side{Local, Remote})
	rapid.Check(t, func(t *rapid.T) {
		var ends [2]*Endpoint
		var inFlight [2][]byte
		for i := range ends {
			ends[i] = NewEndpoint(Config{Local: some.Draw(t, "local"), Remote: some.Draw(t, "remote")})
		}
		deliver := func(from, limit int) int {
			wire, _ := ends[from].Output()
			wire = append(inFlight[from], wire...)
			n := min(limit, len(wire))
			new(eventLog).feed(ends[1-from], wire[:n])
			inFlight[from] = wire[n:]
			return n
		}
		for range rapid.IntRange(1, 100).Draw(t, "steps") {
			who := rapid.IntRange(0, 1).Draw(t, "who")
			switch opt := rapid.SampledFrom(options).Draw(t, "option"); rapid.IntRange(0, 2).Draw(t, "act") {
			case 0:
				ends[who].Enable(side.Draw(t, "side"), opt)
			case 1:
				ends[who].Disable(side.Draw(t, "side"), opt)
			default:
				deliver(who, rapid.IntRange(1, 7).Draw(t, "bytes"))
			}
		}
		for round := 0; deliver(0, 1<<20)+deliver(1, 1<<20) > 0; round++ {
			if round > 8 {
				t.Fatal("they are still talking")
			}
		}
		for _, opt := range options {
			for i, e := range ends {
				if mine, theirs := e.options[Local][opt].state, ends[1-i].options[Remote][opt].state; mine != theirs || mine > yes {
					t.Fatalf("%v ended in states %d and %d", opt, mine, theirs)
				}
			}
		}
	})
}

func FuzzReceive(f *testing.F) {
	f.Add([]byte("a\r\x00\xff\xfd\x18\xff\xfa\x18\x01\xff\xf0\xff\xff\r\n\xff\xfb\x00\x83\xff\xf2"), true)
	f.Fuzz(func(t *testing.T, wire []byte, urgent bool) {
		for role, cfg := range roles {
			run := func(pieces ...[]byte) ([]string, []byte) {
				e := NewEndpoint(cfg)
				if urgent {
					e.Urgent()
				}
				var log eventLog
				log.feed(e, pieces...)
				if len(e.sub) > MaxSubnegotiation+1 {
					t.Fatalf("%s holds %d bytes", role, len(e.sub))
				}
				sent, _ := e.Output()
				return log.all(), sent
			}
			whole, wholeSent := run(wire)
			cut, cutSent := run(bytewise(wire)...)
			if !slices.Equal(whole, cut) || !bytes.Equal(wholeSent, cutSent) {
				t.Fatalf("%s: whole gives %q, % x; cut gives %q, % x", role, whole, wholeSent, cut, cutSent)
			}
		}
	})
}

func ExampleEndpoint() {
	e := NewEndpoint(Config{Remote: []Option{Echo}})
	for in := []byte("\xff\xfb\x01login: "); ; {
		ev, n := e.Receive(in)
		if in = in[n:]; ev.Kind == None {
			break
		}
		if ev.Kind == Text {
			fmt.Printf("%q\n", ev.Data)
		}
	}
	reply, _ := e.Output()
	fmt.Printf("% x, echo %v\n", reply, e.Enabled(Remote, Echo))
	// Output:
	// "login: "
	// ff fd 01, echo true
}

func TestALocationAndATerminalTypeAreBounded(t *testing.T) {
	for over, want := range []bool{true, false} {
		_, location := Event{Kind: Subnegotiation, Option: SendLocation, Data: bytes.Repeat([]byte("x"), 200+over)}.Location()
		_, name := Event{Kind: Subnegotiation, Option: TerminalType, Data: []byte("\x00" + strings.Repeat("x", 40+over))}.TerminalType()
		if location != want || name != want {
			t.Errorf("%d over: location taken %v, type taken %v", over, location, name)
		}
	}
}
