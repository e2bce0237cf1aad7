package basic

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"olstelnet/assets"
)

// A paper is a terminal whose user gives these replies, and stops a program after so many looks.
type paper struct {
	strings.Builder
	replies []string
	looks   int
}

func (p *paper) Print(text string) { p.WriteString(text) }
func (p *paper) Seed() uint64      { return 7 }

func (p *paper) Compute() bool {
	p.looks--
	return p.looks > 0
}

func (p *paper) Ask(prompt string) (reply string, ok bool) {
	if ok = len(p.replies) > 0; ok {
		reply, p.replies = p.replies[0], p.replies[1:]
		p.WriteString(prompt + "<" + reply + ">\n")
	}
	return reply, ok
}

// output runs lines that are parted by |, and numbered 10, 20 and so on unless they are already.
func output(text string, replies ...string) string {
	if !isDigit(text[0]) {
		lines := strings.Split(text, "|")
		for i := range lines {
			lines[i] = fmt.Sprint(10*(i+1), " ", lines[i])
		}
		text = strings.Join(lines, "\n")
	}
	p, _ := load(text)
	term := &paper{replies: replies, looks: 20_000}
	if where := run(p.lines, newVariables(), term); where != "" {
		term.WriteString("STOPPED" + where)
	}
	return strings.ReplaceAll(strings.TrimSuffix(term.String(), "\n"), "\n", "|")
}

func expect(t *testing.T, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		if got := output(text); got != want {
			t.Errorf("%s\n got %.300q\nwant %q", text, got, want)
		}
	}
}

func pad(n int) string { return strings.Repeat(" ", n) }

func TestNumbersPrintAsTheStandardSays(t *testing.T) {
	for x, want := range map[float64]string{
		0: " 0", -3: "-3", .5: " .5", 99999999: " 99999999", 1e8: " 1.E+8", 123456789: " 1.2345679E+8", 99999999.5: " 1.E+8",
		1. / 3: " .33333333", 1. / 30: " 3.3333333E-2", 1e-8: " .00000001", 1e-9: " 1.E-9", 1.2e-8: " 1.2E-8", -12.25: "-12.25",
		.999999999: " 1", 1e30: " 1.E+30", 10.000000001: " 10", math.Copysign(0, -1): " 0",
	} {
		if got := format(x); got != want {
			t.Errorf("%v prints as %q, want %q", x, got, want)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		x := rapid.Float64Range(1, 10).Draw(t, "x") * math.Pow10(rapid.IntRange(-37, 37).Draw(t, "e"))
		if back, err := strconv.ParseFloat(format(x)[1:], 64); err != nil || math.Abs(back/x-1) > 5.1e-8 || len(format(-x)) >= zone-1 {
			t.Fatalf("it prints as %q", format(x))
		}
	})
}

func TestPrint(t *testing.T) {
	expect(t, map[string]string{
		`PRINT 1;-2;"A";"B"`:                    " 1 -2 AB",
		`PRINT 1,"A",,"B"`:                      " 1 " + pad(13) + "A" + pad(31) + "B",
		`PRINT ,,,,"E","F"`:                     pad(64) + "E|F",
		`PRINT "0123456789ABCDEF","X"`:          "0123456789ABCDEF" + pad(16) + "X",
		`PRINT "A";|PRINT "B",|PRINT|PRINT`:     "AB" + pad(14) + "|",
		`PRINT TAB(3.5);"A";TAB(2);"B";TAB(3)`:  "   A| B",
		`PRINT TAB(78);"A"`:                     " A",
		`PRINT TAB(.4);"A"`:                     "% TAB LESS THAN 1 IN LINE 10|A",
		`PRINT TAB(73);12;345`:                  pad(72) + " 12 | 345 ",
		`PRINT "A";SPACE$(77);"B"`:              "A|" + pad(76) + "| B",
		`PRINT CHR$(27);"[J";CHR$(7);CHR$(155)`: "[J\a",
		`X=2: ?"X="X"."SPC(2)"!"`:               "X= 2 .  !",
	})
}

func TestExpressions(t *testing.T) {
	expect(t, map[string]string{
		`PRINT -2^2;2^3^2;8/4/2;1-2-3;2+3*4;2**-1;3*-2;0^0;(-2)^3`:                                  "-4  64  1 -4  14  .5 -6  1 -8 ",
		`PRINT INT(-1.5);SGN(-3);SGN(0);ABS(-2);SQR(16);4*ATN(1);EXP(1);LOG(10)`:                    "-2 -1  0  2  4  3.1415927  2.7182818  2.3025851 ",
		`PRINT SIN(1);COS(1);TAN(1);1E-30*1E-30;1.E1;1E-99`:                                         " .84147098  .54030231  1.5574077  0  10  0 ",
		`PRINT 1<2;1>2;NOT 1=2;1 AND 2;0 OR 0;1 OR 1 AND 0;"A"<"B";"A"="A ";2=>2`:                   "-1  0 -1 -1  0 -1 -1  0 -1 ",
		`A$="HELLO"|PRINT LEFT$(A$,2);MID$(A$,2,2);RIGHT$(A$,9);MID$(A$,7);LEN(A$+"!")`:             "HEELHELLO 6 ",
		`PRINT ASC("A");CHR$(66);STR$(-1.5);VAL(" 12X");INSTR("ABAB","B");INSTR(3,"ABAB","B")`:      " 65 B-1.5 12  2  4 ",
		`X=5|DEF FNA(X)=X*Y|DEF FNB=X|DEF FNC(A,B)=A-B|Y=2|PRINT FNA(FNA(3));FNB;X;FNC(9,FNC(3,1))`: " 12  5  5  7 ",
		`A(1.5)=7|A=1|PRINT A(2);A;B(10,10);C$(3);Z`:                                                " 7  1  0  0 ",
		`OPTION BASE 1|DIM A(2,3)|A(1,3)=4|A(2,1)=5|PRINT A(1,3);A(2,1)`:                            " 4  5 ",
	})
}

func TestFlow(t *testing.T) {
	expect(t, map[string]string{
		`FOR I=1 TO 3|PRINT I;|NEXT I|PRINT I`:                                                      " 1  2  3  4 ",
		`FOR I=5 TO 1|PRINT "NO"|NEXT I|PRINT I`:                                                    " 5 ",
		`I=2|FOR I=9 TO I STEP -I*2|PRINT I;|NEXT I`:                                                " 9  5 ",
		`N=3|FOR I=1 TO N|N=9|I=I+1|PRINT I;|NEXT`:                                                  " 2  4 ",
		`FOR I=1 TO 0 STEP 0|N=N+1|IF N=3 THEN 50|NEXT I|PRINT N`:                                   " 3 ",
		`FOR I=1 TO 2: FOR J=1 TO 2: PRINT I*J;: NEXT J,I`:                                          " 1  2  2  4 ",
		`FOR I=1 TO 4|IF I=2 THEN NEXT I|PRINT I;|NEXT I`:                                           " 1  3  4 ",
		`ON 1.5 GO TO 20,30|PRINT "A"|ON 1 GOSUB 50|STOP|PRINT "C"|RETURN`:                          "C",
		`GO SUB 30: PRINT "B"|END|PRINT "A";: RETURN`:                                               "AB",
		`IF 0 THEN PRINT "A": PRINT "B"|IF 1 GOTO 40|PRINT "C"|PRINT "D"`:                           "D",
		`IF 1 THEN IF 0 THEN PRINT "A" ELSE PRINT "B" ELSE PRINT "C"|IF 0 THEN 10 ELSE PRINT "D"`:   "B|D",
		`READ A,B$,C$|RESTORE|READ D$|DATA 1E1, X Y ,"P,Q"|PRINT A;B$;C$;D$`:                        " 10 X YP,Q1E1",
		`DATA 1|DATA 2: RESTORE 20|READ I,A(I)|DATA 8|PRINT A(2)`:                                   " 8 ",
		`FORI=ATO1:IFI=BTHENPRINT"Z";:LETC=4|NEXTI:PRINTC'NOTE`:                                     "Z 4 ",
		`score=2 \ total=score*3: letter=1: remainder=4|remark "|print total;letter;remainder;"Hi"`: " 6  1  4 Hi",
		`N=3|DIM A(N)|A(3)=1|PRINT A(3)`:                                                            " 1 ",
	})
}

func TestExceptionsNameTheirLineAndCause(t *testing.T) {
	const top = "1.7014118E+38 "
	expect(t, map[string]string{
		`PRINT -1/0`: "% DIVISION BY ZERO IN LINE 10|-" + top, `PRINT 0/0`: "% DIVISION BY ZERO IN LINE 10| " + top,
		`PRINT -1E30*1E30`: "% OVERFLOW IN LINE 10|-" + top, `PRINT EXP(999)`: "% OVERFLOW IN LINE 10| " + top,
		`PRINT 1E999`: "% OVERFLOW IN LINE 10| " + top, `READ X|DATA -9E99|PRINT X`: "% OVERFLOW IN LINE 10|-" + top,
		`PRINT 0^(-1)`: "% ZERO TO A NEGATIVE POWER IN LINE 10| " + top,
	})
	for text, want := range map[string]string{
		`X=(-8)^.5`: "FRACTIONAL POWER IN LINE 10", `X=LOG(0)`: "LOG OF ZERO", `X=SQR(-1)`: "SQR OF A NEGATIVE",
		`REM|A(10.5)=1`: "SUBSCRIPT 11 OF A IS OUT OF RANGE (0 TO 10) IN LINE 20", `OPTION BASE 1|X=A(0)`: "(1 TO 10)", `DIM A(2,2)|X=A(0,3)`: "SUBSCRIPT 3",
		`ON 3 GOTO 10,10`: "ON EVALUATED", `ON .4 GOTO 10`: "ON EVALUATED", `RETURN`: "RETURN BEFORE GOSUB", `READ X`: "OUT OF DATA",
		`READ X|DATA "1"`: "NOT A NUMBER", `X=ASC("")`: "EMPTY", `A$=MID$("A",0)`: "TOO SMALL", `DIM A(N)|GOTO 10`: "RUN TWICE",
	} {
		if got := output(text + `|PRINT "ON"`); !strings.HasPrefix(got, "? ") || !strings.Contains(got, want) || strings.Contains(got, "|") {
			t.Errorf("%s gives %q, want %q", text, got, want)
		}
	}
}

func TestErrorsAreFoundBeforeTheRun(t *testing.T) {
	for text, want := range map[string]string{
		`GOTO 99`: "UNDEFINED LINE NUMBER 99 IN LINE 20", `FOR I=1 TO 2`: "FOR WITHOUT NEXT IN LINE 20", `NEXT I`: "NEXT WITHOUT FOR",
		`FOR I=1 TO 2|FOR J=1 TO 2|NEXT I|NEXT J`: "NEXT I COMES BEFORE NEXT J", `FOR I=1 TO 2|FOR I=1 TO 2|NEXT I|NEXT I`: "BOTH USE I IN LINE 30",
		`GOTO 40|FOR I=1 TO 2|NEXT I`: "JUMP INTO", `X=FNA(1)|DEF FNA(X)=1`: "FNA IS NOT DEFINED", `DEF FNA(X)=FNA(X)`: "FNA IS NOT DEFINED",
		`DEF FNA=1|DEF FNA=2`: "TWICE", `DEF FNA(X)=1|X=FNA`: "NUMBER OF ARGUMENTS", `X=SIN(1,2)`: "ARGUMENTS FOR SIN", `X=LEN(1)`: "ARGUMENTS FOR LEN",
		`A(1)=1|DIM A(5)`: "BEFORE ANY USE", `DIM A(2)|A(1,1)=0`: "SUBSCRIPTS", `OPTION BASE 1|DIM A(0)`: "BELOW 1", `DIM A(1)|OPTION BASE 1`: "BEFORE ANY ARRAY",
		`OPTION BASE 0|OPTION BASE 0`: "ONCE", `OPTION BASE 2`: "0 OR 1", `A$=1`: "A NUMBER STANDS", `IF A$=1 THEN 10`: "A NUMBER STANDS", `A="X"`: "A STRING STANDS",
		`PRINT "A`: "CLOSING QUOTE", `PRINT (1`: `EXPECTED ")"`, `PRINT 1 2`: "COMMA OR SEMICOLON", `PRNT 1`: `"PRNT" IS NOT A STATEMENT`, `DATA 1,,2`: "MISSING",
		`IF X THEN`: "MISSING", `LET 1=2`: "EXPECTED A VARIABLE", `FOR A(1)=1 TO 2`: "SIMPLE", `GOTO 1.5`: "LINE NUMBER",
	} {
		if got := output(`PRINT "RAN"|` + text); !strings.HasPrefix(got, "? ") || !strings.Contains(got, want) || !strings.Contains(got, " IN LINE ") {
			t.Errorf("%s gives %q, want %q", text, got, want)
		}
	}
}

func TestInputAsksAgainAndAssignsNothingMeanwhile(t *testing.T) {
	got := output(`INPUT "N";I,A(I),B$|PRINT I;A(2);A(3);B$`, "3,1", "3,1,x,y", "3,x,y", "3,1E99,y", `3,1,"a"b`, "", ` 2 , -.5e1 , "y, z" `)
	if strings.Count(got, "IN LINE 10. PLEASE RETYPE|N? <") != 6 || !strings.HasSuffix(got, "| 2 -5  0 Y, Z") {
		t.Error(got)
	}
	if got := output(`INPUT A$|IF A$="yes" THEN PRINT "OK"`, "yes"); got != "? <yes>|OK" {
		t.Error("a program in small letters gives", got)
	}
}

func TestRandomNumbersRepeatUnlessRandomized(t *testing.T) {
	const draws = `FOR I=1 TO 9999|X=RND(1)|IF X<0 OR X>=1 THEN STOP|S=S+X|NEXT I|PRINT INT(S/500+.5);RND`
	if a, b, c := output(draws), output(draws), output("RANDOMIZE|"+draws); a != b || a == c || !strings.HasPrefix(a, " 10 ") {
		t.Error(a, b, c)
	}
}

func TestARunIsBounded(t *testing.T) {
	nested := "DEF FNA=1"
	for c := 'B'; c <= 'Z'; c++ {
		nested += fmt.Sprintf("|DEF FN%c=FN%c+FN%[2]c+FN%[2]c+FN%[2]c", c, c-1)
	}
	for text, want := range map[string]string{
		`GOSUB 10`: "? GOSUB IS 10000 DEEP IN LINE 10", `DIM A(499999),B(0)`: "? B IS TOO LARGE", `DIM A(1E9,1E9,1E9)`: "? A IS TOO LARGE",
		`A$=A$+A$+"X"|GOTO 10`: "OVER 4096", `DIM A$(300)|FOR I=0 TO 300|A$(I)=SPACE$(4096)|NEXT I`: "OUT OF ROOM",
		`PRINT SPACE$(999)|GOTO 10`: "? TOO MUCH OUTPUT", `X=1/0|GOTO 10`: "? TOO MUCH OUTPUT", `GOTO 10`: "STOPPED IN LINE 10", nested + "|X=FNZ": "STOPPED IN LINE 270",
		strings.Repeat("X|", 30) + "X": "IN LINE 100",
	} {
		if got := output(text); !strings.Contains(got[strings.LastIndex(got, "|")+1:], want) {
			t.Errorf("%.60s ends %q, want %q", text, got[max(0, len(got)-80):], want)
		}
	}
	var text string
	for n := range 1100 {
		text += fmt.Sprint(n+1000, " REM", pad(245), "X\n")
	}
	p, complaints := load("0 END\n100000 END\n1 " + strings.Repeat("X", 256) + "\n" + text)
	if all := strings.Join(complaints, "\n"); len(p.lines) != maxProgram/255 || strings.Count(all, "1 TO 99999") != 2 || !strings.Contains(all, "OVER 255") || !strings.Contains(all, "NO ROOM") {
		t.Error(len(p.lines), all)
	}
}

func TestResequence(t *testing.T) {
	p, _ := load("1 ON X GOTO 3, 1\n2 PRINT \"GOTO 1\": REM GOTO 1\n3 ifx=1then2else 1")
	if fresh := p.resequenced(); listing(fresh.lines) != "10 ON X GOTO 30, 10\n20 PRINT \"GOTO 1\": REM GOTO 1\n30 ifx=1then20else 10\n" {
		t.Error(listing(fresh.lines))
	}
}

// drawExpression returns a text with as few parentheses as its meaning allows, and its value.
func drawExpression(t *rapid.T, depth, level int) (string, float64) {
	if depth == 0 || rapid.IntRange(0, 3).Draw(t, "leaf") == 0 {
		n := rapid.IntRange(0, 9).Draw(t, "n")
		return fmt.Sprint(n), float64(n)
	}
	op := rapid.SampledFrom([]string{"OR", "AND", "<", "+", "-", "*"}).Draw(t, "op")
	own := map[string]int{"OR": 0, "AND": 1, "<": 2, "+": 3, "-": 3, "*": 4}[op]
	left, a := drawExpression(t, depth-1, own)
	right, b := drawExpression(t, depth-1, own+1)
	gap := rapid.SampledFrom([]string{"", " "}).Draw(t, "gap")
	text := left + gap + op + gap + right
	if own < level {
		text = "(" + text + ")"
	}
	return text, map[string]float64{"OR": truth(a != 0 || b != 0), "AND": truth(a != 0 && b != 0), "<": truth(a < b), "+": a + b, "-": a - b, "*": a * b}[op]
}

func TestAnyExpressionMeansWhatItsTreeDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		if text, want := drawExpression(t, 4, 0); output("PRINT "+text) != format(want)+" " {
			t.Fatalf("%s gives %q, want %v", text, output("PRINT "+text), want)
		}
	})
}

func TestAnyTextRunsOrNamesALine(t *testing.T) {
	words := append(strings.Fields(`( ) , ; : = < - ^ / " "A" . 0 1 10 20 1E38 A A$ B( FNA FNA( RND MID$( TAB( é ' I=1`), keywords...)
	rapid.Check(t, func(t *rapid.T) {
		for range 20 {
			line := rapid.SliceOfN(rapid.SampledFrom(words), 1, 7)
			gap := rapid.SampledFrom([]string{"", " "}).Draw(t, "gap")
			p, _ := load("10 " + strings.Join(line.Draw(t, "a"), gap) + "\n20 " + strings.Join(line.Draw(t, "b"), gap))
			term := &paper{looks: 3}
			if run(p.lines, newVariables(), term); strings.HasPrefix(term.String(), "? ") && !strings.Contains(term.String(), " IN LINE ") {
				t.Fatal(term.String())
			}
		}
	})
}

func TestTheLibraryCanBePlayedToItsEnds(t *testing.T) {
	repeat := func(n int, reply string) string { return strings.Repeat(reply+" ", n) }
	for _, tt := range []struct{ name, replies, want string }{
		{"LUNAR", repeat(9, "0"), "CRATER"}, {"LUNAR", "0 0 4 30 30 28 10", "YOU HAVE LANDED"},
		{"REALM", "1000,600,200 " + repeat(7, "1000,600,200"), "FERRY"}, {"REALM", "0,0,0", "THROW YOU"},
		{"WAVES", "", "****"}, {"HUNT", "1,1 1,8 1,1 1,1", "NIGHT SHIFT"}, {"VERSE", "", "AND STILL THE"},
		{"NIM", "3,7 2,3 1,3", "I WIN"}, {"PI", "50", " 3 . 14159 26535 89793 23846 26433 83279 50288 41971 69399 37510"},
	} {
		_, text, _ := strings.Cut(assets.Text("hosts/basic.txt"), "/"+tt.name+".BAS\n")
		text, _, _ = strings.Cut(text, "-- ")
		if got := output(text, strings.Fields(tt.replies)...); !strings.Contains(got, tt.want) || strings.Contains(got, " IN LINE") {
			t.Errorf("%s: %s", tt.name, strings.ReplaceAll(got, "|", "\n"))
		}
	}
}
