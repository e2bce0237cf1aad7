package main

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"olstelnet/cmd/internal/demos"
	"olstelnet/cmd/internal/script"
	"olstelnet/ols/arpanet"
)

func testdata(t *testing.T, pattern string) []string {
	files, _ := filepath.Glob(root + "testdata/" + pattern)
	if len(files) == 0 {
		t.Fatal("nothing matches", pattern)
	}
	return files
}

func TestTranscripts(t *testing.T) { replay(t, testdata(t, "transcripts/*.ols")) }

// replay follows testdata/transcripts/README.txt.
func replay(t *testing.T, transcripts []string) {
	for _, file := range transcripts {
		t.Run(filepath.Base(file), func(t *testing.T) {
			t.Parallel()
			args, rows := []string{"run", file}, 24
			var shows [][]string
			var notices []string
			for line := range strings.SplitSeq(readFile(file), "\n") {
				switch word, rest, _ := strings.Cut(line, " "); word {
				case "#flags":
					if args = append(args, strings.Fields(rest)...); strings.Contains(rest, "--scope 1971") {
						rows = 18
					}
				case "show":
					shows = append(shows, nil)
				case "#|":
					shows[len(shows)-1] = append(shows[len(shows)-1], rest)
				case "#!":
					notices = append(notices, rest)
				}
			}
			want := ""
			for _, show := range shows {
				want += strings.Join(append(show, make([]string, rows-len(show))...), "\n") + "\n"
			}
			got := runOLS("", args...).mustPass(t)
			if got.stdout != want {
				t.Errorf("got:\n%s\nwant:\n%s", got.stdout, want)
			}
			if slices.ContainsFunc(notices, func(n string) bool { return !strings.Contains(got.stderr, n) }) || len(notices) == 0 && got.stderr != "" {
				t.Errorf("standard error has %q, want %q", got.stderr, notices)
			}
		})
	}
}

var faultLine = regexp.MustCompile(`(?m)^fault .*$`)

func TestDemos(t *testing.T) {
	for _, name := range demos.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			text := runOLS("", "demo", "--print", name).mustPass(t).stdout
			printer := filepath.Join(t.TempDir(), "printer.txt")
			runOLS(text, "run", "--printer", printer).mustPass(t)
			if sound := faultLine.ReplaceAllString(text, ""); sound != text {
				if got := runOLS(sound, "run", "--timeout", "300ms"); got.status != exitFailed || !strings.Contains(got.stderr, `ERROR - CODE = `) {
					t.Errorf("with no faults: exit status %d\n%s", got.status, got.stderr)
				}
			}
		})
	}
}

func TestEveryCodeHasADemoThatWaitsForIt(t *testing.T) {
	list := runOLS("", "demo").mustPass(t).stdout
	for _, x := range arpanet.Explanations() {
		wait := "\nwait " + (&arpanet.Error{Operation: x.Operation, Code: x.Code}).Error() + "\n"
		if !strings.Contains(demos.Text(demos.For(x)), wait) || !strings.Contains(demos.Text("errors"), wait) || !strings.Contains(list, demos.For(x)+" ") {
			t.Errorf("%s has no demo", demos.For(x))
		}
	}
}

func TestCaptionsFitTwoLinesAndLessonsTakeAFewMinutes(t *testing.T) {
	for _, name := range demos.Lessons() {
		sc, err := script.Parse(name, demos.Text(name), arpanet.Figure1())
		if err != nil {
			t.Fatal(err)
		}
		tempo, length := script.Lesson(), time.Duration(0)
		for _, step := range sc.Steps {
			length += step.Pause
			for _, k := range step.Keys {
				length += tempo.After(k)
			}
			if n := utf8.RuneCountInString(step.Text); step.Verb == script.Say {
				length += 2*tempo.Beat + time.Duration(n)*tempo.Caption
				if firstLine := strings.LastIndexByte(step.Text[:min(n, 79)], ' '); n > 78 && n-firstLine-1 > 78 {
					t.Errorf("%s:%d: the caption needs three lines", name, step.Line)
				}
			}
		}
		if name != "errors" && (length < 110*time.Second || length > 3*time.Minute) {
			t.Errorf("%s takes %v, before the hosts' text", name, length)
		}
	}
}
