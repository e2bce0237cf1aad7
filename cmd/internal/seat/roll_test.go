package seat

import (
	"slices"
	"strings"
	"testing"
	"time"

	"olstelnet/scope"
)

// page returns the rows of the open roll.
func (s *sitting) page() (text string) {
	for _, row := range s.Panel().Roll.Rows {
		for _, run := range row {
			text += run.Text
		}
		text += "\n"
	}
	return text
}

func loggedIn(t *testing.T) *sitting {
	s := sit(t, Config{Dial: &Dial{5, 1}}).sees("BBN-TENEX")
	s.Do(Resize{Scope: scope.Size{Cols: 78, Rows: 14}, Page: scope.Size{Cols: 80, Rows: 5}})
	return s.types("login tenar\r").sees("Type arpa").types("arpa\r").sees("Any account").types("1\r").sees("YOU HAVE A MESSAGE")
}

func TestTheRollOpensPagesSearchesAndGivesWayToTyping(t *testing.T) {
	for _, open := range []func(*sitting){
		func(s *sitting) { s.press(PageUp) }, func(s *sitting) { s.Do(Wheel(-3)) }, func(s *sitting) { s.command("roll") },
	} {
		s := loggedIn(t).types("ttytst\r")
		open(s)
		s.until("the listing comes while it is open", func() bool { return strings.Contains(s.page(), "END OF TEST") })
		if s.press(Home); !strings.HasPrefix(s.page(), "FOREIGN SITE NO. = 5\n") || s.Panel().Roll.Where != "lines 1-5 of 212" {
			t.Fatalf("its start, %s, is\n%s", s.Panel().Roll.Where, s.page())
		}
		if s.press(PageDown); !strings.HasPrefix(s.page(), " (PASSWORD) \n") {
			t.Fatalf("its second page is\n%s", s.page())
		}
		s.press(End)
		if s.types("/nowhere").sees(`"nowhere" is not on the roll`).types("\r/you HAVE\r"); !strings.Contains(s.page(), "You have a message\n") {
			t.Fatalf("the search found\n%s", s.page())
		}
		s.types("daytime\r").sees("@DAYTIME")
	}
}

func TestASearchHasAtMost60Characters(t *testing.T) {
	s := sit(t, Config{})
	s.press(PageUp)
	if s.types("/").Do(Paste{Text: strings.Repeat("x", 99)}); len(s.Panel().Roll.Query) != len("/")+60 {
		t.Errorf("it is %q", s.Panel().Roll.Query)
	}
}

func TestTheFirstWrapNamesTheWaysOut(t *testing.T) {
	s := loggedIn(t).types("?").sees("F5 (ERASE)").sees("the roll").sees("--full pause")
	if s.press(PageUp, Escape); strings.Contains(s.text(), "--full pause") {
		t.Error("it goes on after the roll was found")
	}
}

func TestAPasswordIsNowhereInTheView(t *testing.T) {
	s := sit(t, Config{Dial: &Dial{5, 1}}).sees("BBN-TENEX").types("login tenar\r").sees("(PASSWORD)")
	for _, action := range []Action{Press{Key: Character, Rune: 'q'}, Strike('z'), Paste{Text: "qz"}, Press{Key: Character, Rune: 'ß'}, Paste{Text: "ß"}} {
		s.Do(action)
		if v := s.View(time.Now()); v.LastKey != "" || slices.Contains(v.Lit, 'q') || slices.Contains(v.Lit, 'z') || strings.Contains(v.Notice, "ß") {
			t.Errorf("after %v: last key %q, lit %v, notice %q", action, v.LastKey, v.Lit, v.Notice)
		}
	}
	if s.command("type qzß"); !s.Line().Masked || strings.Contains(s.text(), "ß") {
		t.Errorf("the command line shows it:\n%s", s.text())
	}
	s.press(Escape)
	s.types("\r").sees("INCORRECT").press(PageUp)
	var paper strings.Builder
	if _, _ = s.cfg.Desk.Roll.WriteTo(&paper); strings.ContainsAny(paper.String(), "qzQZ") {
		t.Errorf("the roll has\n%s", paper.String())
	}
}
