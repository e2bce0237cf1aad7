package seat

import (
	"context"
	"io"
	"net"
	"slices"
	"strings"
	"testing"

	"olstelnet/cmd/internal/script"
	"olstelnet/keyboard"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
	"olstelnet/ols/hosts"
)

func TestTypingOnTheFirstScreenIsAnswered(t *testing.T) {
	s := sit(t, Config{}).types("h").sees("Typing does nothing yet").sees("Press F2 (II)")
	if s.Do(Strike(keyboard.Type)); s.types("h").View(s.now).Notice != "" {
		t.Error("the TYPE level is said to be deaf")
	}
}

func TestTheHintIsRightAfterAnAttentionKey(t *testing.T) {
	for _, tt := range []struct {
		site  arpanet.SiteNumber
		turns []string // what is seen, and then typed
	}{
		{5, []string{"EXE", "\x03", "^C", "", "Type login tenar", "login a arpa 1\r", "You are in", "\x03", "Try doctor"}},
		{5, []string{"EXE", "login a arpa\r", "Any account", "\x03", "Type login tenar"}},
		{2, []string{"EXEC", "login a\r", "Type arpa", "\x03", "Type login ucsb"}},
		{70, []string{"MONIT", "\x1a", "^Z", "", "Type login 3abc", "login a\r", "Try listf", "logout\r", "Logged out", "\x1a", "Type login 3abc"}},
		{9, []string{"the project number", "62,50\r", "type RLS", "\x03", "the project number", "62,50\r", "type RLS", "X\r", "the project number"}},
		{10, []string{"ONLINE", "login a\r", "Type arpa", "\x03", "Type login net", "login a\r", "Type arpa", "x\r", "to try again"}},
	} {
		s := sit(t, Config{Dial: &Dial{tt.site, 1}})
		for turn := range slices.Chunk(tt.turns, 2) {
			s.sees(turn[0]).types(strings.Join(turn[1:], ""))
		}
	}
}

// far returns a seat in a call to site 5 at a real address, whose end serve is given.
func far(t *testing.T, serve func(context.Context, net.Conn)) *sitting {
	network := arpanet.New(arpanet.Config{
		Sites: []arpanet.Site{{Number: 5, Addresses: map[arpanet.Socket]string{1: "far:1"}}},
		Dial: func(ctx context.Context, _ string) (net.Conn, error) {
			near, far := net.Pipe()
			go serve(ctx, far)
			return near, nil
		},
	})
	return sit(t, Config{Console: ols.Config{Network: network}, Dial: &Dial{5, 1}})
}

func saying(text string) func(context.Context, net.Conn) {
	return func(_ context.Context, conn net.Conn) {
		_, _ = io.WriteString(conn, text)
		_, _ = io.Copy(io.Discard, conn)
	}
}

func TestTheGuideKnowsAServedHostByItsHerald(t *testing.T) {
	set := hosts.New(hosts.Config{})
	t.Cleanup(set.Close)
	far(t, set.BySite()[5].Serve).sees("Type login tenar").sees("Not encrypted").types("login tenar\r").sees("Type arpa")
	if s := far(t, saying("Name (password) ")).sees("looks like a password"); strings.Contains(s.text(), "arpa") {
		t.Error("a stranger's prompt brought the guest's password")
	}
}

func TestACureIsOfferedOnce(t *testing.T) {
	const cure = "Ctrl-] line text modern"
	s := far(t, saying("one\ntwo\nsix")).sees(cure).types("\r\r").sees(cure)
	if s.types("\r"); strings.Contains(s.text(), cure) {
		t.Error("it outstays three lines")
	}
	s.press(F6, Enter, F3)
	if s.types("5\r1\r").sees("SIX"); strings.Contains(s.text(), cure) {
		t.Error("it is offered again")
	}

	s = far(t, saying("one\ntwo\nsix")).sees(cure)
	if s.command("line text modern"); strings.Contains(s.sees("line save keeps it").text(), cure) {
		t.Error("it outstays the cure")
	}
	s.command("line")
	s.sees("echo auto, text modern")
}

func TestEveryCureIsACommandAndFitsALine(t *testing.T) {
	for _, c := range allCures() {
		offer := (&cures{offered: map[arpanet.SiteNumber]ols.Symptoms{}}).hint(ols.Status{Symptoms: c.symptom, Call: new(arpanet.Call)}).Text
		_, command, _ := strings.Cut(offer, "Ctrl-] ")
		if step, err := script.ParseLine(command, nil, ""); err != nil || step.Verb != script.Line || len(offer) > 78 {
			t.Errorf("%q: %v", offer, err)
		}
	}
}

func TestFitEndsAtASentence(t *testing.T) {
	const text = "Type ? for help. Or not? Well (then).\nThe end"
	for cols, want := range map[int]string{10: "", 20: "Type ? for help.", 30: "Type ? for help. Or not?", 60: "Type ? for help. Or not? Well (then)."} {
		if got := strings.Join(Fit(text, cols, 1), "|"); got != want {
			t.Errorf("in %d: %q, want %q", cols, got, want)
		}
	}
	if got := Squeeze("It failed: "+strings.Repeat("x", 200)+" is no file.", 40, 2); len(got) > 2 || !strings.HasSuffix(got[len(got)-1], " is no file.") {
		t.Errorf("squeezed: %q", got)
	}
}

func TestANicknameLeadsToItsSite(t *testing.T) {
	network := arpanet.New(arpanet.Config{
		Sites: append(arpanet.Figure1(), arpanet.Site{Number: 255, Addresses: map[arpanet.Socket]string{1: "multics:23"}}),
		Dial:  func(context.Context, string) (net.Conn, error) { return nil, &net.DNSError{Name: "multics"} },
	})
	s := sit(t, Config{Console: ols.Config{Network: network}, Dial: &Dial{255, 1}}).sees("dial site 6")
	s.press(F3)
	s.types("its\r").sees("Type 70 for it.")
}

func TestTheHintsLeadFromACurveToAProgramThatIsKept(t *testing.T) {
	cfg := Config{Console: ols.Config{Disk: ols.MemoryDisk()}}
	follow := func(s *sitting, commands ...string) {
		for _, command := range commands {
			s.sees(command).command(command)
		}
	}
	s := sit(t, cfg)
	follow(s, "curve", "id sq display return", "list", "erase ii rept ( id pwr k display return ) k = 1,8", "list", "store user i sin", "user i sin", `syst store "mine" return`)
	s.sees("It is kept in MINE")
	s = sit(t, cfg)
	follow(s, `syst load "mine" return`, "user i sin")
	if s.console.Scope().Plot().Version() != 8 {
		t.Error("the program did not draw its eight curves:", s.text())
	}
	s.Do(Point(keyboard.Up))
	s.sees("UP: raises later curves").Do(Strike(keyboard.LevelI))
	s.sees("UP: a + 1")
}
