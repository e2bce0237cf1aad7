package seat

import (
	"errors"
	"io"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
	"unicode/utf8"

	"olstelnet/ols"
	"olstelnet/ols/arpanet"
	"olstelnet/scope"
	"olstelnet/scope/tube"
)

func TestTheHintsLeadToATalkAndOut(t *testing.T) {
	s := sit(t, Config{})
	s.sees("Press F2 (II)").press(F2)
	s.sees("Press F3 (LOG)").press(F3)
	s.sees("Type 5 and Enter").types("5\r").sees("Type 1 and Enter").types("1\r")
	s.sees("Type login tenar").sees("TELNET · BBN0 5/1 simulated").types("login tenar\r").sees("Type arpa").types("arpa\r")
	s.sees("Any account").types("1\r").sees("Type doctor").types("d").sees("D → d 64").press(F6)
	s.sees("Press Enter to hang up").types("\r").sees("SOCKETS PURGED")
	if s.press(F10) != Quit {
		t.Error("F10 does not quit")
	}
}

func TestANoticeLastsUntilTheNextKey(t *testing.T) {
	s := sit(t, Config{})
	s.Do(Report{errors.New("the trace stopped")})
	if s.sees("The trace stopped.").press(F2); s.View(s.now).Notice != "" {
		t.Error("it outlasted the key")
	}
}

func TestCommandLine(t *testing.T) {
	s := sit(t, Config{})
	if s.press(Command); s.Do(Press{Key: Character, Rune: 'i'}) != Edits {
		t.Fatal("a letter is not left to the line's editor")
	}
	s.Do(Edit("ii lo"))
	if line := s.Line(); line.Help != "load log" {
		t.Errorf("it offers %q", line.Help)
	}
	s.Do(Edit("ii log 5 ret"))
	s.press(Tab)
	s.Do(Paste{Text: "1 retrun\n"})
	if s.press(Enter); s.sees("did you mean RETURN?").Line().Text != "ii log 5 return 1 retrun" {
		t.Errorf("the line holds %q", s.Line().Text)
	}
	s.press(Escape)
	for word, want := range map[string]Effect{"quit": Quit, " Suspend ": Suspend, "# quit": Done} {
		if got := s.command(word); got != want || s.Line() != nil {
			t.Errorf("%q has effect %d", word, got)
		}
	}
	s.command("fault kill 5")
	s.sees("Lasting faults in force: kill 5.")
}

func TestTheCommandLineTakes1000Characters(t *testing.T) {
	s, most := sit(t, Config{}), strings.Repeat("é", 1000)
	s.press(Command)
	s.Do(Edit(most))
	if s.Do(Edit(most + "x")); s.Line().Text != most {
		t.Errorf("it holds %d bytes", len(s.Line().Text))
	}
}

func TestAPasteThatDoesNotFitTheCommandLineIsRefusedAloud(t *testing.T) {
	for told, text := range map[string]string{"too long": "type " + strings.Repeat("x", 1500), "one command": "type a\ntype b"} {
		s := sit(t, Config{})
		s.press(Command)
		if s.Do(Paste{Text: text}); s.sees(told).Line().Text != "" {
			t.Errorf("it took %.20q", s.Line().Text)
		}
	}
}

type fullDisk struct{ io.Closer }

func (fullDisk) Write([]byte) (int, error) { return 0, syscall.ENOSPC }

func TestAStoppedPrinterIsNotForgotten(t *testing.T) {
	s := sit(t, Config{Console: ols.Config{Printer: func() (io.WriteCloser, string, error) { return fullDisk{io.NopCloser(nil)}, "full", nil }}})
	s.command("type sel 1,4 return")
	s.types("typing on").sees("printer stopped").sees("The printer has stopped")
	if err := s.Close(t.Context()); err == nil || !strings.Contains(err.Error(), "The printer has stopped") {
		t.Errorf("it closed with %v", err)
	}
}

func TestAPasteIsStruckWholeOrNotAtAll(t *testing.T) {
	for told, paste := range map[string]Paste{"the limit is 2 MiB": {Text: "x", TooLong: true}, "no OLS key gives": {Text: "xé"}} {
		s := sit(t, Config{})
		s.press(F2, F3)
		if s.Do(paste); s.sees(told).console.Status().Entry != "" {
			t.Errorf("%+v was struck in part", paste)
		}
	}
}

func TestDirectoryDialsTheChosenSite(t *testing.T) {
	s := sit(t, Config{Dial: &Dial{5, 1}}).sees("BBN-TENEX")
	if s.press(F7, Down) != Moves {
		t.Fatal("Down does not move in the menu")
	}
	row := slices.IndexFunc(s.Panel().Menu.Rows, func(r Row) bool { return r.Cells[0] == "6" })
	s.Do(Pick(row))
	s.sees("enter Guest CNet").Do(Pick(row))
	s.sees("MULTICS 15.20")

	s = sit(t, Config{Console: ols.Config{Login: true}})
	s.press(F7, Enter)
	s.sees("Log on first")
}

func TestFaultPanelBreaksAndMendsWhatTheMapShows(t *testing.T) {
	s := sit(t, Config{Dial: &Dial{5, 1}}).sees("BBN-TENEX")
	s.press(F8, Right, Left, Enter)
	s.sees("in force: kill 5").Do(Choose(6))
	s.press(Enter, F9)
	v := s.Panel().Network
	if !slices.Contains(v.IMPs, IMPView{IMP: 5, State: Killed}) || !slices.Contains(v.Circuits, CircuitView{Circuit: arpanet.Between(1, 3), Fault: arpanet.Cut}) ||
		!slices.Contains(v.Circuits, CircuitView{Circuit: arpanet.Between(2, 3), OnRoute: true}) || !strings.Contains(v.State, "4 hops") {
		t.Errorf("the map is %+v", v)
	}
	s.press(F8)
	s.Do(Choose(99))
	s.press(Right, Enter)
	s.sees("in force: none")
}

func TestADemoWaitsWhileItCannotBeSeen(t *testing.T) {
	for name, hide := range map[string][2]Action{
		"paused": {Press{Key: Character, Rune: ' '}, Press{Key: Character, Rune: ' '}},
		"panel":  {Click(F1), Press{Key: Escape}},
		"window": {Resize{}, Resize{Scope: scope.Size{Cols: 40, Rows: 10}}},
	} {
		s := sit(t, Config{Demo: demo(t, "say First.\nkeys RESET")}).sees("First.")
		s.Do(hide[0])
		if _, acted := s.Advance(s.now.Add(time.Hour)); acted {
			t.Errorf("%s: it played on", name)
		}
		s.Do(hide[1])
		s.now = s.now.Add(time.Hour)
		s.sees("RESET COMPLETED").sees("The demo is over")
	}
}

func TestADemoThatFailsIsTheSeatsFailure(t *testing.T) {
	s := sit(t, Config{Demo: demo(t, "send ayt")}).sees("The demo stopped at demo:1")
	if s.Close(t.Context()) == nil {
		t.Error("it closed with no failure")
	}
}

func TestHelpAndAdviceFit80Columns(t *testing.T) {
	for line := range strings.Lines(string(newHelp())) {
		if utf8.RuneCountInString(strings.TrimRight(line, " \n")) > 77 {
			t.Errorf("too long: %s", line)
		}
	}
	for _, c := range allCues() {
		if len(c.advice) > 78 {
			t.Errorf("too long: %s", c.advice)
		}
	}
	a := adviser{network: arpanet.New(arpanet.Config{})}
	for _, site := range arpanet.Figure1() {
		for _, x := range arpanet.Explanations() {
			if h := a.errorHint(&arpanet.Error{Operation: x.Operation, Code: x.Code, Site: site.Number}); len(Wrap(h.Text, 78)) > 2 || len(site.Note) > 78 {
				t.Errorf("too long: %s", h.Text)
			}
		}
	}
}

func TestTheMapStaysWithTheFaultsAndTakesClicks(t *testing.T) {
	s := sit(t, Config{Dial: &Dial{1, 1}}).sees("LOG ON")
	s.press(F8)
	if v := s.Panel().Network; !slices.Contains(v.IMPs, IMPView{1, OnRoute, true}) || !strings.HasSuffix(v.State, " 1 hop") {
		t.Errorf("the map is %+v", v)
	}
	west, north := Toggle{Cause: arpanet.Cut, Circuit: arpanet.Between(5, 7)}, Toggle{Cause: arpanet.Cut, Circuit: arpanet.Between(4, 12)}
	for i, click := range []Toggle{west, north, west} {
		s.Do(click)
		beyond := slices.DeleteFunc(s.Panel().Network.IMPs, func(v IMPView) bool { return v.State != CutOff })
		if len(beyond) != []int{0, 9, 0}[i] {
			t.Errorf("after click %d these are cut off: %v", i, beyond)
		}
	}
}

func TestADemoStepsBackToACaptionAsItWas(t *testing.T) {
	s := sit(t, Config{Demo: demo(t, "say One.\nkeys RESET\nghosts full\nsay Two.\nkeys SYST\nsay Three.\npause 2m")}).sees("Three.")
	for _, step := range []struct {
		key     Key
		caption string
		beam    int
	}{{Left, "Two.", 3}, {Backspace, "One.", 2}, {Left, "One.", 2}, {Right, "Two.", 3}, {Enter, "Three.", 4}, {Left, "Two.", 3}} {
		s.press(step.key)
		s.Advance(s.now)
		if v := s.View(s.now); v.Hint.Text != step.caption || v.Tube.BeamRow != step.beam || !strings.HasPrefix(v.Steering, "PAUSED") {
			t.Fatalf("it shows %q with the beam on row %d, want %+v", v.Hint.Text, v.Tube.BeamRow, step)
		}
	}
	if s.types(" ").sees("Three.").View(s.now).Tube.Ghosts != tube.Full {
		t.Error("the demo's ghosts are not drawn")
	}
	if s.press(Escape); s.View(s.now).Tube.Ghosts != tube.Faint {
		t.Error("the demo's ghosts outlast it")
	}
}

func TestAReviewKeeps200000Cells(t *testing.T) {
	var r review
	for range 300 {
		r.keep(moment{scope: scope.New(scope.Size{Cols: 50, Rows: 20}, scope.Overprint)})
	}
	if !r.step(-199) || r.step(-1) {
		t.Errorf("it keeps %d moments", len(r.moments))
	}
}
