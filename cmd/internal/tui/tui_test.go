package tui

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"net"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/gdamore/tcell/v2"
	"go.uber.org/goleak"

	"olstelnet/cmd/internal/script"
	"olstelnet/cmd/internal/seat"
	"olstelnet/cmd/internal/tty"
	"olstelnet/keyboard"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
	"olstelnet/scope"
	"olstelnet/scope/tube"
)

func TestMain(m *testing.M) {
	for name, value := range map[string]string{"TERM": "xterm-256color", "LC_ALL": "C.UTF-8", "NO_COLOR": "", "LINES": "", "COLUMNS": ""} {
		_ = os.Setenv(name, value)
	}
	goleak.VerifyTestMain(m)
}

const patience = 20 * time.Second

// A fakeTty is a terminal in memory.
type fakeTty struct {
	*io.PipeReader
	keyboard *io.PipeWriter

	mu      sync.Mutex
	output  bytes.Buffer
	stopped bool
}

func (*fakeTty) Start() error        { return nil }
func (f *fakeTty) Drain() error      { return f.Close() }
func (*fakeTty) NotifyResize(func()) {}

func (f *fakeTty) Stop() error {
	f.stopped = true
	return nil
}

func (*fakeTty) WindowSize() (tcell.WindowSize, error) {
	return tcell.WindowSize{Width: 80, Height: 24, PixelWidth: 800, PixelHeight: 480}, nil
}

func (f *fakeTty) Write(p []byte) (int, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.output.Write(p)
}

func (f *fakeTty) take() string {
	f.mu.Lock()
	defer f.mu.Unlock()
	return string(f.output.Next(f.output.Len()))
}

// newUI returns a screen that dials site 5, and the host's end of that line.
func newUI(t *testing.T, cfg Config) (*ui, *fakeTty, net.Conn) {
	term := new(fakeTty)
	term.PipeReader, term.keyboard = io.Pipe()
	near, far := net.Pipe()
	_ = far.SetDeadline(time.Now().Add(patience))
	cfg.Seat.Dial = &seat.Dial{Site: 5, Socket: 1}
	cfg.Seat.Console = ols.Config{Scope: scope.New(scope.Size{}, scope.Overprint), Network: arpanet.New(arpanet.Config{
		Sites: []arpanet.Site{{Number: 5, Addresses: map[arpanet.Socket]string{1: "host:1"}, Line: arpanet.Line{Return: "\r"}}},
		Dial:  func(context.Context, string) (net.Conn, error) { return near, nil },
	})}
	u, err := open(cfg, tty.New(term, seat.MaxPaste))
	if err != nil {
		t.Fatal(err)
	}
	return u, term, far
}

// still returns a screen whose loop does not run, for the test to draw.
func still(t *testing.T, cfg Config) (*ui, *fakeTty) {
	u, term, _ := newUI(t, cfg)
	t.Cleanup(func() {
		u.glass.screen.Fini()
		_ = u.seat.Close(t.Context())
	})
	u.glass.picture.start(256)
	u.resize()
	return u, term
}

func strike(u *ui, keys ...keyboard.Key) {
	for _, k := range keys {
		u.seat.Do(seat.Strike(k))
	}
}

func TestKeysInEveryEncoding(t *testing.T) {
	u, term, host := newUI(t, Config{})
	done := make(chan error)
	go func() { done <- u.run(t.Context()) }()
	for _, tt := range []struct {
		sends     string
		encodings []string // legacy, modifyOtherKeys, kitty
	}{
		{"\x00", []string{"\x00", "\x1b[27;5;32~", "\x1b[32;5u", "\x1b[27;6;64~", "\x1b[50;6u"}},
		{"\x01", []string{"\x01", "\x1b[27;5;97~", "\x1b[97;5u", "\x1b[27;6;65~", "\x1b[97;6u"}},
		{"\x03", []string{"\x03", "\x1b[27;5;99~", "\x1b[99;5u", f4 + "c"}},
		{"\b", []string{"\b", "\x1b[27;5;104~", "\x1b[104;5u"}},
		{"\t", []string{"\t", "\x1b[27;5;105~", "\x1b[105;5u"}},
		{"\n", []string{"\n", "\x1b[27;5;106~", "\x1b[106;5u", "\x1b[B", "\x1bOB"}},
		{"\r", []string{"\r", "\x1b[27;5;109~", "\x1b[109;5u", "\x1bOM", "\x1b[57414u"}},
		{"\x1a", []string{"\x1a", "\x1b[27;5;122~", "\x1b[122;5u"}},
		{"\x1b", []string{"\x1b", "\x1b[27;5;91~", "\x1b[91;5u", "\x1b[27u"}},
		{"\x1c", []string{"\x1c", "\x1b[27;5;92~", "\x1b[92;5u"}},
		{"\x1d", []string{"\x1d\x1d", "\x1b[27;5;93~\x1b[27;5;93~", "\x1b[93;5u\x1b[93;5u"}},
		{"\x1e", []string{"\x1e", "\x1b[27;6;94~", "\x1b[54;6u"}},
		{"\x1f", []string{"\x1f", "\x1b[27;6;95~", "\x1b[45;6u", "\x1b[47;5u"}},
		{"\x7f", []string{"\x7f", "\x1b[3~", "\x1b[127u"}},
		{"A", []string{"A", "\x1b[27;2;65~"}},
		{"^", []string{"^", "\x1b[A"}},
		{"\x1bx", []string{"\x1bx", "\x1b[27;3;120~", "\x1b[120;3u"}},
		{"8", []string{"\x1bOx", "\x1b[57407u", "\x1b[107;9u\x1b[104;72;56;1;32;1_"}},
		{"\x1b\x7f", []string{"\x1b\x7f", "\x1b[127;3u"}},
		{"\xff\xf6", []string{"\x1b[221;27;29;1;8;1_send ayt\r"}},
		// What would make tcell lose this key or all that follow.
		{"\x1b\x1b", []string{"\x1b\x1b"}},
		{"\x1b]a\x1bXb\x1b_c\x1b^d\x1b\\e\x1bP", []string{"\x1b]a\x1bXb\x1b_c\x1b^d\x1b\\e\x1bP"}},
		{"\x1b[", []string{"\x1b["}},
		{"\x1bO", []string{"\x1bO"}},
		// The terminal's answers are no keys, and a paste keeps its place among them.
		{".", []string{"\x1b[?62;22c\x1b[6;20;10t\x1b_Gi=206;EINVAL\x1b\\\x1b[I."}},
		{"ab\rc\x1bde", []string{"a\x1b[200~b\nc\x1b\x1b[201~\x1b[200~d\x1b[201~e"}},
		{"unended", []string{"\x1b[200~unended"}},
	} {
		for _, encoding := range tt.encodings {
			_, _ = io.WriteString(term.keyboard, encoding)
			got := make([]byte, len(tt.sends))
			if _, err := io.ReadFull(host, got); string(got) != tt.sends {
				t.Fatalf("%q sent %q (%v), want %q", encoding, got, err, tt.sends)
			}
		}
	}
	// Quitting must not wait for a backlog of input.
	go func() { _, _ = io.WriteString(term.keyboard, "\x1b[21~"+strings.Repeat("x", 100_000)) }()
	if err := <-done; err != nil || !term.stopped {
		t.Errorf("error %v, terminal given back: %v", err, term.stopped)
	}
}

const f4 = "\x1bOS"

type panicking struct{}

func (panicking) Write([]byte) (int, error) { panic("a bug") }

func TestAPanicGivesTheTerminalBack(t *testing.T) {
	u, term, _ := newUI(t, Config{Record: panicking{}})
	defer func() {
		if recover() == nil || !term.stopped || !strings.Contains(term.take(), "\x1b[?1049l") {
			t.Error("the terminal was not given back")
		}
	}()
	_ = u.run(t.Context())
}

func TestOnceSettledNothingIsDrawnAndNoTimerRuns(t *testing.T) {
	for _, display := range []Display{Cells, Sixel, Kitty} {
		u, term := still(t, Config{Display: display})
		now := time.Now()
		u.draw(now)
		strike(u, keyboard.Erase, keyboard.Reset)
		frames := 0
		for next := u.draw(now); !next.IsZero(); next = u.draw(now) {
			now = next
			frames++
		}
		term.take()
		if u.draw(now.Add(time.Hour)); frames == 0 || frames > 10 || term.take() != "" {
			t.Errorf("%s: %d frames of flashing, or an idle frame was sent", display, frames)
		}
	}
	u, _ := still(t, Config{Seat: seat.Config{Calm: true}})
	u.draw(time.Now())
	if strike(u, keyboard.Erase, keyboard.Reset); !u.draw(time.Now()).IsZero() {
		t.Error("a calm screen flashes")
	}
}

func TestAutoDisplayFollowsTheAnswersAndSurvivesAPanel(t *testing.T) {
	for want, a := range map[string]tty.Answer{"\x1bP0;1q": {Sixel: true}, "\x1b_Ga=T": {Kitty: true}, "RESET": {}} {
		u, term := still(t, Config{Display: Auto, Seat: seat.Config{Calm: true}})
		if asked := term.take(); !strings.HasSuffix(asked, "\x1b[c") {
			t.Fatalf("it asked %q", asked)
		}
		if u.glass.picture.answered(a) {
			u.resize()
		}
		strike(u, keyboard.Reset)
		for _, key := range []seat.Key{seat.Other, seat.F1, seat.F1} {
			u.seat.Do(seat.Press{Key: key})
			panel := u.seat.Panel()
			u.draw(time.Now())
			if sent := term.take(); a != (tty.Answer{}) && strings.Contains(sent, want) != (panel == nil) || strings.Contains(sent, "COMPLETED") != (a == tty.Answer{} && panel == nil) {
				t.Errorf("%+v with a panel %v: sent %.80q", a, panel != nil, sent)
			}
		}
	}
}

func TestStruckKeysLightAndCaseStaysLit(t *testing.T) {
	u, _ := still(t, Config{})
	u.seat.Begin()
	lit := func(after time.Duration) (caps string) {
		u.draw(time.Now().Add(after))
		for _, c := range u.page.cells {
			if *c.style == u.page.theme.lit && c.r != ' ' {
				caps += string(c.r)
			}
		}
		return caps
	}
	before := time.Now()
	strike(u, keyboard.Pred, keyboard.Case)
	if now, later := lit(time.Until(before)), lit(time.Second); !strings.Contains(now, "PRED") || !strings.Contains(now, "CASE") || later != "CASE" {
		t.Errorf("lit: %q, then %q", now, later)
	}
}

func TestLayoutStaysInTheWindow(t *testing.T) {
	for _, fixed := range []scope.Size{{}, {Cols: 25, Rows: 18}, {Cols: 80, Rows: 24}, {Cols: 132, Rows: 4}} {
		for i := range 2 * 150 * 70 {
			window, pixels := image.Pt(i/2%150, i/2/150), i%2 == 1
			l := newLayout(window, fixed, pixels, i%7 == 0)
			rows := l.hintY + hintRows + 1
			for n, shown := range map[int]bool{upperRows: l.upper, lowerRows: l.lower, codeRows: l.codes} {
				if shown {
					rows += n
				}
			}
			if l.fits() && (rows > window.Y || !l.inside.In(image.Rectangle{Max: window}) || !pixels && (l.scope.Cols > l.inside.Dx() || l.scope.Rows > l.inside.Dy())) {
				t.Fatalf("%v in %v: %+v", fixed, window, l)
			}
		}
	}
	if l := newLayout(image.Pt(80, 24), scope.Size{Cols: 25, Rows: 18}, false, false); !l.fits() {
		t.Error("the 1971 scope does not fit 80x24")
	}
}

func TestEveryCutShowsOnTheMap(t *testing.T) {
	for _, circuit := range arpanet.Circuits() {
		u, _ := still(t, Config{})
		_ = u.cfg.Seat.Console.Network.Break(arpanet.Fault{Cause: arpanet.Cut, Circuit: circuit})
		u.seat.Do(seat.Press{Key: seat.F9})
		u.draw(time.Now())
		if !slices.ContainsFunc(u.page.cells[:80*(1+mapRows)], func(c cell) bool { return c == cell{'X', u.page.pen(u.page.theme.bad.Reverse(true))} }) {
			t.Errorf("the cut in %v does not show", circuit)
		}
	}
}

func TestTheWindowMustBe80x20(t *testing.T) {
	for window, fits := range map[image.Point]bool{{80, 20}: true, {79, 20}: false, {80, 19}: false} {
		if newLayout(window, scope.Size{}, false, false).fits() != fits {
			t.Errorf("%v fits: %v", window, !fits)
		}
	}
}

func TestNoControlReachesTheTerminalThroughANotice(t *testing.T) {
	u, _ := still(t, Config{})
	u.seat.Do(seat.Report{Err: errors.New("a\x1bb\u009bc\u202ed世e")})
	u.draw(time.Now())
	if !strings.Contains(shown(u), "A?b?c?d?e") {
		t.Errorf("it drew\n%s", shown(u))
	}
}

func shown(u *ui) string {
	var text strings.Builder
	for row := range slices.Chunk(u.page.cells, u.page.size.X) {
		for _, c := range row {
			text.WriteRune(c.r)
		}
		text.WriteByte('\n')
	}
	return text.String()
}

// typewrite writes lines on the scope, at the TYPE level.
func typewrite(u *ui, lines ...string) {
	strike(u, keyboard.Type)
	u.seat.Do(seat.Paste{Text: strings.Join(lines, "\n")})
	u.draw(time.Now())
}

func TestCellsHideGhostsUnlessTheyAreFull(t *testing.T) {
	for ghosts, want := range map[tube.Ghosts]string{tube.Faint: "│A  B    ", tube.None: "│A  B    ", tube.Full: "│ALDBPAGE"} {
		for _, colours := range []int{0, 8, 256} {
			u, _ := still(t, Config{Seat: seat.Config{Calm: true, Desk: &script.Desk{Ghosts: ghosts}}})
			u.page.theme = newTheme(colours)
			typewrite(u, append(slices.Repeat([]string{"old page"}, 12), "a  b")...)
			rows, fresh, older := strings.Split(shown(u), "\n"), *u.page.at(1, 3).style, *u.page.at(1, 4).style
			if !strings.HasPrefix(rows[3], want) || !strings.HasSuffix(rows[3], "◄") || !strings.HasPrefix(rows[4], "│OLD PAGE") || strings.Count(shown(u), "◄") != 1 {
				t.Errorf("%v ghosts:\n%s", ghosts, shown(u))
			}
			_, _, a := fresh.Decompose()
			if _, _, b := older.Decompose(); a == b {
				t.Errorf("in %d colours, only colour tells an older row from a fresh one", colours)
			}
		}
	}
}

func TestCapsStandApartAndFoldAway(t *testing.T) {
	u, _ := still(t, Config{})
	for i, rows := range []int{14, 19, 14} {
		u.draw(time.Now())
		if got := u.cfg.Seat.Console.Scope.Size().Rows; got != rows || strings.Contains(shown(u), "LOAD│STORE│ENTER│DISPLAY") != (rows == 14) {
			t.Fatalf("the scope has %d rows, want %d:\n%s", got, rows, shown(u))
		}
		_ = u.handle(tcell.NewEventKey([]tcell.Key{tcell.KeyF11, tcell.KeyEnd}[i%2], 0, 0))
	}
}

func TestAHintUnderANoticeEndsOnASentence(t *testing.T) {
	u, _ := still(t, Config{})
	strike(u, keyboard.LevelII, keyboard.Log, '4', keyboard.Return, '1', keyboard.Return)
	u.seat.Do(seat.Report{Err: errors.New("first")})
	u.draw(time.Now())
	if row := strings.TrimSpace(strings.Split(shown(u), "\n")[17]); !strings.HasSuffix(row, ".") {
		t.Errorf("the hint is %q", row)
	}
}

func TestAClickOnTheMapCutsThatLine(t *testing.T) {
	u, _ := still(t, Config{})
	u.seat.Do(seat.Press{Key: seat.F9})
	u.draw(time.Now())
	u.mouse(tcell.NewEventMouse(37, 5, tcell.Button1, 0))
	if got := fmt.Sprint(u.cfg.Seat.Console.Network.Faults()); got != "[cut BBN RAND]" {
		t.Errorf("the faults are %s", got)
	}
}

func TestTheRollLetsTheMouseGo(t *testing.T) {
	u, term := still(t, Config{})
	for _, step := range []struct {
		event tcell.Event
		want  string
	}{{tcell.NewEventMouse(9, 9, tcell.WheelUp, 0), "\x1b[?1000l"}, {tcell.NewEventKey(tcell.KeyEscape, 0, 0), "\x1b[?1000h"}} {
		term.take()
		_ = u.handle(step.event)
		u.draw(time.Now())
		if modes := regexp.MustCompile("\x1b\\[\\?1000.").FindAllString(term.take(), -1); len(modes) == 0 || modes[len(modes)-1] != step.want {
			t.Errorf("it sent %q, want %q last", modes, step.want)
		}
	}
}

func TestTheTerminalsAnswerWinsOverTheIoctl(t *testing.T) {
	u, _ := still(t, Config{Display: Sixel})
	if u.glass.picture.answered(tty.Answer{Cell: image.Pt(5, 10)}) {
		u.resize()
	}
	if u.draw(time.Now()); u.glass.picture.tube.Image().Rect.Dx() != 78*5 {
		t.Errorf("the picture is %v", u.glass.picture.tube.Image().Rect)
	}
}

func TestEverySpellingOfUTF8HasTheSymbols(t *testing.T) {
	for _, locale := range []string{"en_US.utf8", "en_US.UTF-8", "de_DE.UTF8@euro"} {
		t.Setenv("LC_ALL", locale)
		u, term := still(t, Config{})
		if u.draw(time.Now()); !strings.Contains(term.take(), "⊕") {
			t.Errorf("%s lacks them", locale)
		}
	}
}
