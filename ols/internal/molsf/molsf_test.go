package molsf

import (
	"flag"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"olstelnet/keyboard"
	"olstelnet/scope"
)

var update = flag.Bool("update", false, "write the manual's table again")

type desk struct {
	*Machine
	lines, notices []string
	curves         []scope.Curve
}

func (d *desk) Say(line string)    { d.lines = append(d.lines[max(0, len(d.lines)-9):], line) }
func (d *desk) Write(string)       {}
func (d *desk) Type(keyboard.Key)  {}
func (d *desk) Draw(c scope.Curve) { d.curves = append(d.curves[max(0, len(d.curves)-9):], c) }
func (d *desk) Erase()             { d.curves = nil }
func (d *desk) Notify(text string) { d.notices = append(d.notices[max(0, len(d.notices)-9):], text) }

func sit(words string) *desk {
	d := new(desk)
	d.Machine = New(d)
	return d.strike(words)
}

func (d *desk) strike(words string) *desk {
	for word := range strings.FieldsSeq(words) {
		keys := []keyboard.Key(word)
		if k, ok := keyboard.Named(word); ok {
			keys = []keyboard.Key{k}
		}
		for _, k := range keys {
			for d.Strike(k); d.Running(); {
				d.Step()
			}
		}
	}
	return d
}

// result gives the accumulator to five figures.
func (d *desk) result() string {
	d.strike("RETURN")
	b, _ := d.bank()
	var parts []string
	for _, z := range d.accumulators[b] {
		if parts = append(parts, fmt.Sprintf("%.5g", real(z))); b.isComplex() {
			parts[len(parts)-1] += fmt.Sprintf(",%.5g", imag(z))
		}
	}
	return strings.Join(parts, " ")
}

// y makes the vector 3 -1 0 4 -2.
const y = "I LOAD 0 CTX 5 LOAD 3 SUB 1 LOAD -1 SUB 2 LOAD 4 SUB 4 LOAD -2 SUB 5 II STORE y "

// The values are from tables of functions, or worked by hand.
func TestEachOperator(t *testing.T) {
	for keys, want := range map[string]string{
		"I LOAD 1 ADD 2 MULT 3 SUBTRACT 1 DIV 16": "0.5", "I LOAD 12 BACK 5 PWR 2": "225", "I LOAD -3 SQ NEG": "-9", "I LOAD -2 MOD SQRT": "1.4142",
		"I LOAD 1 INV 8": "0.125", "I SIN 1": "0.84147", "I COS 1": "0.5403", "I ATAN 1": "0.7854", "I LOAD 1 LOG 10": "2.3026", "I EXP 1": "2.7183",
		"I LOAD -2 CONJ": "-2", "I LOAD -2 ARG": "3.1416", "I LOAD 0 NEG ARG": "0", "I DEL": "1", "I DEL 5": "0", "I ID UP UP DOWN ENL ENL CON": "4",
		"L0 LOAD -17 DIV 5": "-3", "L0 SQRT 17": "4", "L0 LOAD 7 CON PWR 3": "27", "I LOAD -2.9 L0 EVAL": "-2", "L0 LOAD 16777217 SUBTRACT 16777216": "1",
		"I LOAD 16777217 SUBTRACT 16777216": "0", "I CMPLX LOAD 1,2 MULT 3,-1": "5,5", "I CMPLX LOAD 5,5 DIV 1,2 CONJ": "3,1", "I CMPLX MOD 3,4": "5,0",
		"I CMPLX LOAD 4 NEG SQRT": "0,2", "I CMPLX ARG 0,1": "1.5708,0", "I CMPLX LOAD -1 LOG": "0,3.1416", "I CMPLX LOAD 0,1 PWR 2": "-1,0",
		"I CMPLX LOAD 0,1 PWR 0,1": "0.20788,0", "I CMPLX SIN 1,1": "1.2985,0.63496", "I CMPLX COS 1,1": "0.83373,-0.9889", "I CMPLX ATAN 1,1": "1.0172,0.40236",
		"I CMPLX EXP 1,1": "1.4687,2.2874", "I CMPLX LOAD 1 INV 1,1": "0.5,-0.5", "I CMPLX SQ 1,2 UP": "-2,4",
		y + "ID": "-1 -0.5 0 0.5 1", y + "DIFF": "-4 1 4 -6 -6", y + "SUM": "3 2 2 6 4", y + "UP ADD 2 PROD": "5 5 10 60 0", y + "SORT": "-2 -1 0 3 4",
		y + "LS": "-1 0 4 -2 3", y + "RS": "-2 3 -1 0 4", y + "REFL": "-2 4 0 -1 3", y + "MAX": "4 4 4 4 4", y + "DEL": "0 1 1 0 1",
		y + "CONV 1": "2 6 4 1 2", y + "ID UP ADD 1 DEL CONV y": "0 4 -2 0 0", y + "EVAL .25": "2 2 2 2 2", y + "SUB ( SUM 1 ) EVAL y": "0 3 3 4 3",
		y + "CTX 3 CTX 4": "3 -1 0 0", y + "CTX 6 LOAD y": "3 -1 0 4 -2 0", y + "I EVAL 4": "4", y + "SQ y MULT y": "27 -1 0 64 -8",
		y + "CMPLX LOAD y MULT 0,-1 MAX": "0,-4 0,-4 0,-4 0,-4 0,-4", "L0 LOAD 2 STORE n CTX n I LOAD 5 STORE a CMPLX LOAD 0,1 STORE a II LOAD a REAL LOAD a ADD n": "7 7",
		"I LOAD (-2**2+2**3**2/4-1)": "123", "I LOAD (2**-1* SQRT (7+9) SUBTRACT NEG 1)": "3", "I CMPLX LOAD (1,-2*2)": "2,-4", "L0 LOAD (7/2*2)": "6",
		"I LOAD 2 ADD SQ": "4", "I LOAD (1+9 BACK 2)": "3", "I REPT ( ADD k ) k=5,1,-2": "9", "I REPT ( UP ) k=1,0": "0", "I REPT ( REPT ( UP ) 3 ) 4": "12",
		"I LOAD -1 TEST +0 ( LOAD 5 ) TEST - ( TEST - ( LOAD 7 ) )": "7", "I LOAD 3 REPT ( DOWN TEST 0 ( PRED + ) ) 9 UP": "1",
		"LIST I LOAD -4 SQRT 9 LIST STORE USER SIN USER SIN": "3", "LIST I UP PRED - UP LIST STORE USER SIN I REPT ( USER SIN ) 3": "3",
		"LIST DOWN TEST + ( USER SIN ) LIST STORE USER I SIN I LOAD 5000 USER SIN": "0",
	} {
		if d := sit(keys); d.result() != want || len(d.notices) > 0 {
			t.Errorf("%s: %s %q, want %s", keys, d.result(), d.notices, want)
		}
	}
}

func TestWhatCannotBeDoneGetsANoticeAndLeavesTheAccumulator(t *testing.T) {
	for keys, want := range map[string]string{
		"SQRT": "no real result", "DIV 0": "no real result", "ADD 1.2.3": "not a number", "+ 4": "⊕ (ADD) is the key", "ADD 3-4": "⊖ (SUBTRACT) is the key",
		"RETURN 5": "needs an operator", "SUM": "does nothing on I REAL", "V SIN I": "Strike 0, I or II", "EVAL 52": "from 1 to 51", "CTX 874": "2 to 873", "CTX 1.5": "not a count",
		"LOAD (2a)": "implied", "LOAD (1+)": "ends where", "LOAD (1 I": ") is missing", "LOAD (1/0)": "no real result", "STORE 5": "needs a letter",
		"L0 LOAD 1.5 I": "whole ones", "L0 LOAD 65536 SQ I": "no real result", "L0 ID PWR -1 I": "negative power", "II INV RETURN I": "51 components",
		"II SUB ( NEG ( SUM 1 ) ) EVAL 0 I": "ascends", "REPT 5": "parentheses", "REPT ( UP )": "needs a count", "REPT ( UP ) k=1,5,0": "cannot be 0",
		"TEST (": "signs", "LIST UP LIST I": "dropped", "REPT ( SQRT UP ) 2": "program has stopped",
	} {
		if d := sit("I LOAD -4 " + keys); d.result() != "-4" || len(d.notices) == 0 || !strings.Contains(d.notices[len(d.notices)-1], want) {
			t.Errorf("%s: %s %q, want %q", keys, d.result(), d.notices, want)
		}
	}
}

func TestANumberHasAtMost16Characters(t *testing.T) {
	if d := sit("I LOAD 12345678901234567"); d.State().Text != "1234567890123456" || len(d.notices) != 1 {
		t.Errorf("it took %q, and said %q", d.State().Text, d.notices)
	}
}

func TestProgramsAreBounded(t *testing.T) {
	for keys, want := range map[string]string{
		"LIST I UP USER SIN UP LIST STORE USER SIN USER SIN": "64 [Calls are nested over 64", "I REPT ( UP ) 200000": "1e+05 [A run may take", "I REPT ( ) 2000000000": "0 [A run",
		"LIST I " + strings.Repeat("UP ", 2000) + "LIST STORE USER SIN USER SIN": "1999 [A list holds", "I LOAD (" + strings.Repeat("1+", 128) + "1)": "0 [At most 256",
		"I " + strings.Repeat("REPT ( ENTER ) 1 I ", 512): "0 [Groups, calls and pauses",
	} {
		if d := sit(keys); !strings.HasPrefix(fmt.Sprint(d.result(), " ", d.notices), want) {
			t.Errorf("%.60s: %s %q", keys, d.result(), d.notices)
		}
	}
}

func TestCurvesShareAScale(t *testing.T) {
	for keys, want := range map[string]string{
		"ID SQ DISPLAY RETURN": "[{[{0 4095} {2048 2048} {4095 4095}] 0 false}]", "ID STORE a MULT 2 STORE b DISPLAY ..ab I": "[{[{0 1024} {2048 2048} {4095 3071}] 2 false} {[{0 0} {2048 2048} {4095 4095}] 2 false}]",
		"ID CON UP DISPLAY + RETURN": "[{[{0 1536} {2048 2559} {4095 3583}] 43 false}]", "ID CON NEG SUB 7 DISPLAY . RETURN": "[{[{2048 4095} {2048 2048} {2048 0}] 1 false}]",
		"CMPLX ID MULT 1,2 DISPLAY RETURN": "[{[{1024 0} {2048 2048} {3071 4095}] 0 true}]",
	} {
		d := sit("II CTX 3 " + keys)
		for _, c := range d.curves {
			for i, p := range c.Points {
				c.Points[i] = scope.Point{X: math.Round(p.X), Y: math.Round(p.Y)}
			}
		}
		if got := fmt.Sprint(d.curves); got != want {
			t.Errorf("%s: %s", keys, got)
		}
	}
}

func TestALibraryIsReadAsPeopleWriteIt(t *testing.T) {
	d := sit("")
	if err := d.Load("\n# mine\nctx=3\n user i ⊕ = ii load x ⊙ 2 type “a b” QUOTE\nii real x = 1 2.5e0\nl0 n = -7\ni cmplx z = 1,2"); err != nil {
		t.Fatal(err)
	}
	want := "# A library of MOLSF\nCTX = 3\nUSER I ADD = II LOAD \"x\" MULT \"2\" TYPE \"a b\" QUOTE\nL0 N = -7\nI CMPLX Z = 1,2\nII REAL X = 1 2.5\n"
	for _, line := range []string{"CTX = 1", "USER I DISPLAY = UP", "USER I SIN = SINE", "USER I SIN = SYST", "USER I SIN = \"é\"", "I REAL A = 1 2", "L0 A = .5", "I REAL A = NaN", "A = 1"} {
		if err := d.Load("CTX = 9\n" + line); !strings.HasPrefix(fmt.Sprint(err), "line 2: ") || d.Text() != want {
			t.Errorf("%s: %v\n%s", line, err, d.Text())
		}
	}
}

func TestAnyKeysEndAndCanBeStored(t *testing.T) {
	words := append(strings.Fields(`L0 I II II II TYPE USER LIST REAL CMPLX ERASE ( ( ) ) 1 2 9 . , - + * = a k RETURN BACK SPACE S1`), "REPT (", ") 3", "LIST STORE USER SIN", "USER SIN", "STORE a")
	for _, o := range operators() {
		words = append(words, o.key.String())
	}
	rapid.Check(t, func(t *rapid.T) {
		d := sit("II CTX 4 " + strings.Join(rapid.SliceOfN(rapid.SampledFrom(words), 100, 300).Draw(t, "keys"), " "))
		d.Reset()
		for b := range banks {
			if v := d.accumulators[b]; len(v) != d.length(b) || b.settle(v) > 0 {
				t.Fatalf("%v has %v", b, v)
			}
		}
		if other := sit(""); other.Load(d.Text()) != nil || other.Text() != d.Text() || len(d.frames) != 1 {
			t.Fatal(d.Text(), other.Text())
		}
	})
}

func TestTheManualHasTheTable(t *testing.T) {
	const file, head = "../../../docs/molsf.md", "| Key | Level I, and each component on Level II | Level 0 | Level II |\n|---|---|---|---|\n"
	table := ""
	for _, o := range operators() {
		cell := func(level int) string {
			switch {
			case o.does[level] == "":
				return "–"
			case level != 1 && o.does[level] == o.does[1]:
				return ""
			case o.takes[level] != o.takes[2]:
				return "`" + o.usage(level) + "` " + o.does[level]
			}
			return o.does[level]
		}
		table += fmt.Sprintf("| `%s` | %s | %s | %s |\n", o.usage(2), cell(1), cell(0), cell(2))
	}
	page, _ := os.ReadFile(file)
	before, rest, _ := strings.Cut(string(page), head)
	if was, after, _ := strings.Cut(rest, "\n\n"); *update {
		_ = os.WriteFile(file, []byte(before+head+table+"\n"+after), 0o600)
	} else if was+"\n" != table {
		t.Error("the table is out of date: run this test with -update")
	}
}

// BenchmarkProgram runs 100,000 keys on 873 components.
func BenchmarkProgram(b *testing.B) {
	for name, keys := range map[string]string{"mixed": "LOAD x SIN MULT x ADD 1 SQ SUM", "sines": "SIN"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if d := sit("II CTX 873 ID STORE x REPT ( " + keys + " ) 999999 RETURN"); len(d.notices) != 1 || !strings.Contains(d.notices[0], "100,000") {
					b.Fatal(d.notices)
				}
			}
		})
	}
}
