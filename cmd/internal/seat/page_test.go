package seat

import (
	"fmt"
	"go/scanner"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"olstelnet/assets"
	"olstelnet/cmd/internal/demos"
	"olstelnet/ols/arpanet"
)

// literals returns the strings of a Go file.
func literals(file string) (all []string) {
	source, _ := os.ReadFile(file)
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(source)), source, nil, 0)
	for _, kind, text := s.Scan(); kind != token.EOF; _, kind, text = s.Scan() {
		if text, err := strconv.Unquote(text); kind == token.STRING && err == nil {
			all = append(all, strings.ReplaceAll(text, "%d", "4"))
		}
	}
	return all
}

func TestAPageIsToldOfNoFunctionKeyOrFlag(t *testing.T) {
	var said []string
	files, _ := filepath.Glob("*.go")
	for _, file := range files {
		if !strings.HasSuffix(file, "_test.go") && file != "page.go" && file != "functions.go" {
			said = append(said, literals(file)...)
		}
	}
	for _, row := range assets.Table("guide.tsv") {
		said = append(said, row[1])
	}
	for _, name := range demos.Names() {
		said = append(said, regexp.MustCompile(`(?m)^say .*`).FindAllString(demos.Text(name), -1)...)
	}
	foreign := regexp.MustCompile(`\bF\d|Pg(Up|Dn)|--[a-z]|Ctrl-\]|[Ss]trike (Help|Sites|Faults|Network)|\.\.$`)
	for _, text := range said {
		if got := reword(text); foreign.MatchString(got) && got != "..." {
			t.Errorf("%q", got)
		}
	}
	if got := reword("Press F3 (LOG) to call a site, or F10 to quit."); got != "Strike LOG to call a site." || len(said) < 500 {
		t.Errorf("%q, of %d", got, len(said))
	}
}

func TestTheExercisesAreThoseOfTheManualAndAreNoticed(t *testing.T) {
	manual, _ := os.ReadFile("../../../docs/exercises.md")
	for _, e := range Exercises() {
		if !strings.Contains(string(manual), "**"+e.Title+".** "+e.Task) {
			t.Errorf("the manual lacks %s", e.Title)
		}
	}
	s := sit(t, Config{Page: true})
	dial := func(site string) *sitting {
		s.command("i del return ii log " + site + " return 1 return")
		return s
	}
	stands := func(lastError string, progress ...int) {
		t.Helper()
		s.until(fmt.Sprint(lastError, progress), func() bool {
			return s.Standing().LastError == lastError && slices.Equal(s.Standing().Progress, progress)
		})
	}
	dial("2").sees("ARC EXEC").types("login ucsb arpa 3\r").sees("You are in")
	dial("1").sees("LOG ON*").types("arpa\r")
	stands("", 0, 1, 0, 0, 0)
	dial("6").sees("CAMBRIDGE").types("enter guest cnet\r")
	stands("", 1, 1, 0, 0, 0)
	dial("9").sees("62,50").types("62,50\rRLS\r")
	stands("", 2, 1, 0, 0, 0)
	s.Do(Toggle{Cause: arpanet.Stall, Site: 9})
	s.types("x")
	stands("OUTPUT 60", 2, 1, 0, 0, 0)
	s.command("log 9 return 1 return")
	stands("CONNECT 4", 2, 1, 0, 1, 0)
	dial("9")
	stands("CONNECT 8", 2, 1, 0, 2, 0)
	s.Do(Toggle{})
	dial("5").sees("TENEX is listening")
	s.Do(Toggle{Cause: arpanet.Cut, Circuit: arpanet.Between(1, 3)})
	s.Do(Toggle{Cause: arpanet.Cut, Circuit: arpanet.Between(2, 3)})
	s.types("x")
	stands("OUTPUT 60", 2, 1, 1, 2, 0)
}
