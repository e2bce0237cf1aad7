package script

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"olstelnet/cmd/internal/suggest"
	"olstelnet/cmd/internal/textfile"
	"olstelnet/keyboard"
	"olstelnet/ols/arpanet"
)

func names(keys []keyboard.Key) string { return strings.Join(suggest.Words(keys), " ") }

func TestKeys(t *testing.T) {
	for text, want := range map[string]string{
		"keys ii Log 5 return":                       `II LOG "5" RETURN`,
		" KEYS\tL0 0 I V 1,4 ⊕ ¢ dwn":                `L0 "0" I V "1" "," "4" ADD CENT DOWN`,
		`keys "Hi "QUOTE “x”`:                        `"H" "i" SPACE QUOTE "x"`,
		"keys CASE I CASE v CASE II I":               `CASE "i" CASE "v" CASE II I`,
		"keys CASE\nkeys I I":                        `CASE "i" I`,
		"keys CASE CASE I # |":                       `CASE CASE I "#" "|"`,
		"type  a\\^~\t ":                             `SPACE "a" CASE "/" LFUP NOT TAB SPACE`,
		"keys ESC CTRL C Ctrl+d ^E ctrl-[ BACKSPACE": `NEG CASE "c" CASE "d" CASE "e" NEG BACK`,
		"keys F2, F3 <Enter> [RETURN] ‘a b’ ' I '":   `II LOG RETURN RETURN "a" SPACE "b" "'" I "'"`,
		"type it’s 1–2…":                             `"i" "t" "'" "s" SPACE "1" "-" "2" "." "." "."`,
		"# keys II\n\n  # too":                       "",
	} {
		sc, err := Parse("s", text, nil)
		var keys []keyboard.Key
		for _, step := range sc.Steps {
			keys = append(keys, step.Keys...)
		}
		if got := names(keys); got != want || err != nil {
			t.Errorf("%q: got %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestCaptionHasNoControls(t *testing.T) {
	if step, _ := ParseLine("say a\x1b[2Jé", nil, ""); step.Text != "a [2Jé" {
		t.Errorf("got %q", step.Text)
	}
}

func TestFaults(t *testing.T) {
	for line, want := range map[string]string{
		"fault KILL bbn0": "kill 5 false", "fault kill": "kill false", "fault cut 7 bbn": "cut BBN RAND false",
		"fault mend": " true", "fault Mend imp 12": "imp ILL true", "fault stop # now": "stop false",
		"fault kill “multics”": "kill 6 false", "fault cut RAND–BBN": "cut BBN RAND false",
	} {
		if step, err := ParseLine(line, arpanet.Figure1(), ""); fmt.Sprint(step.Fault, " ", step.Mend) != want || err != nil {
			t.Errorf("%s: got %v %v, %v", line, step.Fault, step.Mend, err)
		}
	}
}

func TestMistakes(t *testing.T) {
	for line, want := range map[string]string{
		"kyes II": "did you mean keys?", "II LOG": "put the word keys before it", "keys NET": "double quotes",
		`keys "NET`: "not closed", "keys": "keys II LOG", "wait  ": "needs something", "keys DELETE": "BACK sends rubout", "keys RETURN # press it": "a line of its own", "type café": "U+00E9",
		"pause 300": "with its unit", "pause -1s": "with its unit", "show me": "takes nothing", "send logot": "did you mean logout?",
		"picture a.jpg": ".png", "fault kil": "did you mean kill?", "fault kill 99": "not a site", "fault cut UCSB BBN": "go to UCLA, SRI",
		"fault cut 1": "line's ends", "fault imp 18": "1 to 17", "fault stop now": "takes nothing", "fault mend hangup": "nothing to mend",
		"fault mend mend": "nothing to mend", "roll": "roll talk.txt", "ghosts ful": "did you mean full?", "line eco local": "did you mean echo?",
		"line echo": "auto, local, remote", "line echo on": "not a value of echo", "line save x": "takes nothing", "line pace 20": "with its unit",
	} {
		if _, err := Parse("s", "show\n"+line, arpanet.Figure1()); err == nil || !strings.HasPrefix(err.Error(), "s:2: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", line, err, want)
		}
	}
}

func TestWaitMatchesOnceAndAcrossPieces(t *testing.T) {
	var w Written
	w.Add([]byte("@ BBN-TE"))
	if w.match("bbn-tenex") {
		t.Fatal("it matched half")
	}
	w.Add([]byte("NEX @"))
	if !w.match("bbn-tenex") || !w.match("@") || w.match("@") {
		t.Error("each text should match once, in order")
	}
}

func TestEndOfAgreesWithIndex(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	word := func(n int) (text []byte) {
		for range n {
			text = append(text, "EZ@"[random.IntN(3)])
		}
		return text
	}
	for range 5000 {
		pattern, text := word(1+random.IntN(4)), word(random.IntN(20))
		want := bytes.Index(text, pattern)
		if want >= 0 {
			want += len(pattern)
		}
		if got := endOf(pattern, text); got != want {
			t.Fatalf("%s in %s: got %d, want %d", pattern, text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("keys II LOG \"NET\" CASE I 1,4\ntype a\\\nwait x\npause 1s\nshow\nsay hi\nsend ayt\nfault mend cut 1 sri\nfault kill 5\npicture a.png\n# view scope")
	sites := arpanet.Figure1()
	f.Fuzz(func(t *testing.T, text string) {
		sc, err := Parse("s", text, sites)
		var located *textfile.Error
		if err != nil && (!errors.As(err, &located) || located.Line < 1 || located.Line > 1+strings.Count(text, "\n")) {
			t.Fatalf("the error has no line: %v", err)
		}
		for _, step := range sc.Steps {
			if len(step.Keys) == 0 {
				continue
			}
			// Keys written out by their names are the same keys.
			line := names(step.Keys)
			again, err := ParseLine("keys "+line, nil, "")
			if err != nil || names(again.Keys) != line {
				t.Fatalf("%s reads back as %v, %v", line, again.Keys, err)
			}
		}
	})
}

func TestTenMistakesAreReportedAtATime(t *testing.T) {
	if _, err := Parse("s", strings.Repeat("bogus\n", 11), nil); strings.Count(err.Error(), "bogus") != 10 {
		t.Errorf("got %v", err)
	}
}

func TestAWaitLooksBack1MiBAndNotMuchMore(t *testing.T) {
	for since, found := range map[int]bool{1 << 20: true, 3 << 20: false} {
		for _, before := range []int{0, 1 << 19, 3 << 19} {
			var w Written
			w.Add(make([]byte, before))
			w.Add([]byte("WANTED"))
			for n := 4096; n < since; n += 4096 {
				w.Add(make([]byte, 4096))
			}
			if w.match("wanted") != found {
				t.Errorf("%d bytes back, after %d: found is %v", since, before, !found)
			}
		}
	}
}

func TestAWaitForAWrongPluralTakesTheRightOne(t *testing.T) {
	for want, text := range map[string]string{"1 jobs": "1 JOB\n", "jots": "1 JOT\n", "in 1 tries.": "IN 1 TRY.", "2 jobs": "2 JOBS"} {
		var w Written
		if w.Add([]byte("2 JOB 2 JOT")); w.match(want) {
			t.Errorf("%q matched too soon", want)
		}
		if w.Add([]byte(text)); !w.match(want) {
			t.Errorf("%q does not match %q", want, text)
		}
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"keys ENTER": "RETURN", "keys ESCAPE": "NEG", "keys DEL": "BACK", "keys RETURN # log": "comment", "type who # is on": "comment",
		"wait @ # prompt": "comment", `type "who"`: "quotes",
		`keys RETURN "#"`: "", "# keys ENTER": "", `keys "a" #`: "", "keys I DEL RETURN": "", "keys USER ENTER": "", "type ab#c": "", "pause 1 second # a while": "",
	} {
		sc, err := Parse("s", "show\n"+text, nil)
		if got := fmt.Sprint(errors.Join(sc.Warnings...)); err != nil || want == "" && got != "<nil>" || want != "" && (!strings.HasPrefix(got, "s:2: ") || !strings.Contains(got, want)) {
			t.Errorf("%s: warned %s, want %q; %v", text, got, want, err)
		}
	}
	if sc, _ := Parse("s", strings.Repeat("keys ENTER\n", 11), nil); len(sc.Warnings) != 10 {
		t.Errorf("%d warnings", len(sc.Warnings))
	}
}

func TestAWaitFromAWordProcessor(t *testing.T) {
	for want, text := range map[string]string{"it’s me": "IT'S ME", "“login”": "LOGIN", "it’s you": "IT?S YOU", "Zürich": "Z?RICH", "⊕": "⊕"} {
		var w Written
		if w.Add([]byte("? ")); w.match(want) {
			t.Errorf("%q matched too soon", want)
		}
		if w.Add([]byte(text)); !w.match(want) {
			t.Errorf("%q does not match %q", want, text)
		}
	}
}
