// Package tui is the screen: a storage scope above the OLS keyboard.
//
// One goroutine owns the console and the screen. tview's widgets draw the
// panels, but its Application is not used: that redraws after every key, and
// deadlocks if it is asked to update from within.
package tui

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"os/signal"
	"strings"
	"time"

	"github.com/gdamore/tcell/v2"
	"github.com/gdamore/tcell/v2/terminfo"

	"olstelnet/cmd/internal/script"
	"olstelnet/cmd/internal/termios"
	"olstelnet/keyboard"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
	"olstelnet/scope"
	"olstelnet/scope/tube"
)

// Config sets up the screen.
type Config struct {
	Console ols.Config // but for Written and Notify
	Size    scope.Size // zero to fit the window
	Display Display
	Calm    bool
	Record  io.Writer // for an asciicast, or nil

	Dial    *Dial          // a site to dial at once
	Demo    *script.Script // a script to play
	Timeout time.Duration  // for a script's waits

	// Problems carries failures from elsewhere, such as the trace file's, to the hint line.
	Problems <-chan error
}

// A Dial is a socket at a site.
type Dial struct {
	Site   arpanet.SiteNumber
	Socket arpanet.Socket
}

const (
	minFrame   = 2 * time.Millisecond
	floodFrame = 33 * time.Millisecond
	floodText  = 2000 // characters between two frames that make a flood
)

type ui struct {
	cfg     Config
	console *ols.Console
	screen  tcell.Screen
	term    *terminal
	events  chan tcell.Event
	theme   theme
	unicode bool

	layout    layout
	canvas    canvas
	shown     []cell // as last given to tcell; nil to clear the terminal and start again
	cursor    image.Point
	buttons   []button
	mouseDown bool
	phosphor  tube.Phosphor
	picture   picture
	recorder  *recorder
	flood     int // characters written since the last frame

	lit      map[keyboard.Key]time.Time // until when
	notice   string
	guide    guide
	panel    panel
	line     *commandLine
	show     show
	written  script.Written
	quitting bool
	failure  error // to tell once the terminal is restored
}

// Run shows the screen until the user quits or ctx ends.
func Run(ctx context.Context, cfg Config) error {
	tty, err := tcell.NewDevTty()
	if err != nil {
		return fmt.Errorf("the screen needs a terminal, and there is none (%w); ols run plays a script without one", err)
	}
	term := newTerminal(tty)
	term.decoder.backspaceIsBS = termios.Read(os.Stdin).Characters[termios.Erase] == '\b'
	u, err := open(cfg, term)
	if err != nil {
		return fmt.Errorf("this terminal cannot show the screen (TERM=%q: %w); set TERM, as to xterm-256color, or use ols run", os.Getenv("TERM"), err)
	}
	return u.run(ctx)
}

func open(cfg Config, term *terminal) (*ui, error) {
	tcell.SetEncodingFallback(tcell.EncodingFallbackASCII)
	var info *terminfo.Terminfo // nil for TERM's own
	if os.Getenv("TERM") == "xterm" && os.Getenv("XTERM_VERSION") != "" {
		info, _ = tcell.LookupTerminfo("xterm-256color") // the real xterm has more colours than its TERM admits
	}
	screen, err := tcell.NewTerminfoScreenFromTtyTerminfo(term, info)
	if err == nil {
		err = screen.Init()
	}
	if err != nil {
		return nil, err
	}
	screen.EnableMouse(tcell.MouseButtonEvents)
	screen.EnablePaste()
	screen.EnableFocus()
	screen.SetCursorStyle(tcell.CursorStyleSteadyBlock)
	u := &ui{
		cfg: cfg, screen: screen, term: term, events: make(chan tcell.Event, 256), theme: newTheme(screen.Colors()),
		unicode: strings.EqualFold(screen.CharacterSet(), "UTF-8"), lit: map[keyboard.Key]time.Time{}, guide: newGuide(),
		phosphor: tube.Phosphor{Calm: cfg.Calm}, canvas: canvas{Screen: screen},
	}
	screen.SetStyle(u.theme.plain)
	for r, ascii := range map[rune]string{'⊕': "+", '⊖': "-", '⊙': "*", '⊘': "/", '¢': "c", '¬': "~", '·': "-", '═': "=", '║': "#"} {
		screen.RegisterRuneFallback(r, ascii)
	}
	if cfg.Record != nil {
		u.recorder = &recorder{w: cfg.Record}
	}
	cfg.Console.Written, cfg.Console.Notify = u.heard, u.notified
	u.console = ols.New(cfg.Console)
	return u, nil
}

func (u *ui) run(ctx context.Context) (err error) {
	defer func() {
		u.console.Close(context.Background())
		err = errors.Join(err, u.failure)
	}()
	go u.screen.ChannelEvents(u.events, nil)
	defer func() { // in a panic too
		u.letGo()
		u.screen.Fini()
		u.quitting = true
	}()
	u.picture.start(u)
	u.resize()
	u.begin()
	return u.loop(ctx)
}

// letGo makes it safe for tcell to give the terminal back.
func (u *ui) letGo() {
	u.picture.remove(u)
	u.term.quiesce(u.events)
}

func (u *ui) begin() {
	switch {
	case u.cfg.Demo != nil:
		u.show.start(u, *u.cfg.Demo, true)
	case u.cfg.Console.Login:
	case u.cfg.Dial != nil:
		u.strike(u.dialKeys(*u.cfg.Dial)...)
	default: // how a session began, so that the tube is not blank
		u.console.Strike(loadNET()...)
	}
}

func (u *ui) loop(ctx context.Context) error {
	stops := make(chan os.Signal, 1)
	termios.NotifyStop(stops)
	defer signal.Stop(stops)
	timer := time.NewTimer(0)
	defer timer.Stop()
	var drawAt, notBefore time.Time // drawAt is zero once all has settled
	for changed := true; !u.quitting; {
		now := time.Now()
		playAt, acted := u.show.advance(u, now)
		if changed || acted {
			drawAt = earliest(drawAt, latest(now, notBefore))
		}
		if !drawAt.IsZero() && !drawAt.After(now) {
			rest := minFrame
			if u.flood > floodText {
				rest = floodFrame
			}
			drawAt = u.draw(now)
			notBefore = now.Add(max(rest, 2*time.Since(now)))
		}
		if timer.Stop(); !earliest(drawAt, playAt).IsZero() {
			timer.Reset(time.Until(earliest(drawAt, playAt)))
		}
		changed = true
		select {
		case ev := <-u.events:
			if err := u.handleBatch(ev); err != nil {
				return err
			}
			if time.Until(notBefore) > minFrame && u.flood > floodText { // a key does not wait for a flood's next frame
				notBefore = time.Now().Add(minFrame)
			}
		case <-u.console.Wake():
			u.console.Step()
		case <-timer.C:
			changed = false
		case <-u.term.resized:
			u.resize()
		case a := <-u.term.answers:
			u.picture.answered(u, a)
		case err := <-u.cfg.Problems:
			u.notice = sentence(err)
		case <-stops:
			u.suspend()
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
	return nil
}

// earliest returns the earlier of two times, where zero is never.
func earliest(a, b time.Time) time.Time {
	if a.IsZero() || !b.IsZero() && b.Before(a) {
		return b
	}
	return a
}

func latest(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}

func (u *ui) heard(text []byte) {
	u.flood += len(text)
	if u.show.player != nil {
		u.written.Add(text)
	}
	if u.console != nil { // nil while it writes its first words
		u.guide.follow(u.console.Status().Call)
		u.guide.heard(text)
	}
}

func (u *ui) notified(n ols.Notice) {
	if u.notice = n.Text; n.Failure && u.quitting {
		u.failure = errors.New(n.Text)
	}
}

// resize takes the window's size anew, and has everything drawn again.
func (u *ui) resize() {
	size, _ := u.term.WindowSize() // on failure it is zero, and the window too small
	u.picture.measure(size)
	u.layout = newLayout(image.Pt(size.Width, size.Height), u.cfg.Size, u.picture.usable())
	u.canvas.reset(image.Pt(size.Width, size.Height), u.theme.plain)
	if u.shown = nil; u.layout.fits() {
		u.console.Resize(u.layout.scope)
	}
}

func (u *ui) suspend() {
	u.letGo()
	_ = u.screen.Suspend() // it has no failure to report
	termios.Suspend()
	if err := u.screen.Resume(); err != nil {
		u.failure, u.quitting = fmt.Errorf("the terminal cannot be taken back: %w", err), true
	}
	u.resize()
}
