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

func TestTheHintsLeadThroughTheErrandAndOverARestart(t *testing.T) {
	disk := ols.MemoryDisk()
	begin := func() *sitting {
		set := hosts.New(hosts.Config{Disk: disk})
		t.Cleanup(set.Close)
		s := sit(t, Config{Console: ols.Config{Network: arpanet.New(arpanet.Config{Hosts: set.BySite()})}, Dial: &Dial{5, 1}})
		return s.sees("Type login tenar").types("login tenar arpa 1\r")
	}
	s := begin()
	// Each row is what the hint must say, and what is typed then. A number hangs up and calls that site.
	for _, row := range [][2]string{
		{"mail or help", "mail"}, {"Type errand and Enter to take it on", "errand"}, {"call site 2", "2"}, {"login ucsb", "login ucsb arpa 3"},
		{"Type errand and Enter", "errand"}, {"<librarian>index", "errand 7104"}, {"call site 6", "6"}, {"enter guest cnet", "enter guest cnet"},
		{"Type errand and Enter", "errand"}, {"copy form request", "edm request\r7104\r."}, {"w writes the segment", "w\rq"}, {"copy form request", "errand"},
		{"call site 9", "9"}, {"62,50", "62,50\rRLS"}, {"Hold Shift, type ERRAND", "ERRAND"}, {"R BASIC to work it out", "R BASIC"}, {"10 print", "bye"},
		{"R BASIC to work it out", "ERRAND 1510770"}, {"At site 5 type telnet", ""},
		{"Type errand and Enter to go on", "errand"}, {"call host 106", "telnet\rn\r106"}, {"login 3abc", "login 3abc"}, {"Type errand and Enter", "errand"},
		{"listf hacker", "errand lantern"}, {"Ctrl-C takes you back", "5"}, {"login tenar", "login tenar arpa 1"}, {"Type errand and Enter", "errand"},
		{"call 4, 11 and 12", "errand 11 36"}, {"call site 10", "10"}, {"login net", "login net\rarpa"}, {"req to jump", "req"}, {"Type i cms", "i cms"},
		{"Type errand and Enter", "errand"}, {"printf survey page", "errand protocol"}, {"call site 5", "5"}, {"login tenar", "login tenar arpa 1"},
		{"Type errand and Enter", "errand"}, {"Type sndmsg", "sndmsg\rdispatcher\rprotocol\r.\rerrand"},
	} {
		switch s.sees(row[0]); {
		case row[1] == "":
			s = begin()
		case len(row[1]) <= 2:
			s.press(F6, Enter, F2, F3)
			s.sees("sends you to site " + row[1]).types(row[1] + "\r1\r")
		default:
			s.types(row[1] + "\r")
		}
	}
	s.sees("Well done")
}

func TestTheSocketQueryNamesTheSmallSockets(t *testing.T) {
	s := sit(t, Config{})
	s.press(F2, F3)
	s.types("3\r").sees("Or 7 echo, 9 discard.").types("9\r").sees("Socket 9 is discard")
}
