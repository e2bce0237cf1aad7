// Package tui is the screen: it draws a seat's view in the user's terminal, and
// turns the terminal's events into actions.
//
// One goroutine owns the seat and the screen. tview's widgets draw the panels,
// but its Application is not used: that redraws after every key, and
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
	"runtime"
	"strings"
	"time"

	"olstelnet/cmd/internal/hugeheap"
	"olstelnet/cmd/internal/seat"
	"olstelnet/cmd/internal/termios"
	"olstelnet/cmd/internal/tty"
	"olstelnet/scope"
)

// Config sets up the screen.
type Config struct {
	Seat    seat.Config
	Size    scope.Size // zero to fit the window
	Display Display
	Record  io.Writer // for an asciicast, or nil

	// Problems carries failures from elsewhere, such as the trace file's, to the hint line.
	Problems <-chan error
}

const (
	minFrame   = 2 * time.Millisecond
	floodFrame = 33 * time.Millisecond
	floodText  = 2000 // characters between two frames that make a flood
)

// A ui is the loop between the seat and the terminal.
type ui struct {
	cfg      Config
	seat     *seat.Seat
	device   *tty.Device
	page     page
	glass    glass
	recorder *recorder

	continued chan os.Signal
	mouseDown bool
	quitting  bool
	failure   error // to tell once the terminal is restored
}

// Run shows the screen until the user quits or ctx ends.
func Run(ctx context.Context, cfg Config) error {
	device, err := tty.Open(seat.MaxPaste)
	if err != nil {
		return fmt.Errorf("the screen needs a terminal, and there is none (%w); ols run plays a script without one", err)
	}
	u, err := open(cfg, device)
	if err != nil {
		return fmt.Errorf("this terminal cannot show the screen (TERM=%q: %w); set TERM, as to xterm-256color, or use ols run", os.Getenv("TERM"), err)
	}
	return u.run(ctx)
}

func open(cfg Config, device *tty.Device) (*ui, error) {
	hugeheap.Advise() // the screen and its first frame take another megabyte, which may be past what was advised
	screen, err := device.Screen()
	if err != nil {
		return nil, err
	}
	cfg.Seat.ASCII = !strings.EqualFold(strings.ReplaceAll(screen.CharacterSet(), "-", ""), "UTF8")
	u := &ui{
		cfg: cfg, seat: seat.New(cfg.Seat), device: device, continued: make(chan os.Signal, 1),
		page:  page{canvas: canvas{Screen: screen}, theme: newTheme(screen.Colors()), ascii: cfg.Seat.ASCII},
		glass: glass{screen: screen, picture: picture{device: device, display: cfg.Display}},
	}
	screen.SetStyle(u.page.theme.plain)
	for r, ascii := range map[rune]string{'⊕': "+", '⊖': "-", '⊙': "*", '⊘': "/", '¢': "c", '¬': "~", '·': "-", '═': "=", '║': "#", '◄': "<"} {
		screen.RegisterRuneFallback(r, ascii)
	}
	if cfg.Record != nil {
		u.recorder = &recorder{w: cfg.Record}
	}
	return u, nil
}

func (u *ui) run(ctx context.Context) (err error) {
	defer func() { err = errors.Join(err, u.failure, u.seat.Close(context.Background())) }()
	defer func() { // in a panic too
		u.letGo()
		u.glass.screen.Fini()
	}()
	u.glass.picture.start(u.glass.screen.Colors())
	u.resize()
	u.seat.Begin()
	hugeheap.Advise()
	return u.loop(ctx)
}

// letGo undoes what tcell does not know of, before it gives the terminal back.
func (u *ui) letGo() {
	u.glass.picture.remove()
	u.device.HoldMouse(u.glass.screen, true, false)
	u.device.Quiesce()
}

func (u *ui) loop(ctx context.Context) error {
	stops := make(chan os.Signal, 1)
	termios.NotifyStop(stops)
	defer signal.Stop(stops)
	termios.NotifyContinue(u.continued)
	defer signal.Stop(u.continued)
	timer := time.NewTimer(0)
	defer timer.Stop()
	var drawAt, notBefore time.Time // drawAt is zero once all has settled
	for changed := true; !u.quitting; {
		now := time.Now()
		playAt, acted := u.seat.Advance(now)
		if changed || acted {
			drawAt = seat.Earliest(drawAt, latest(now, notBefore))
		}
		if !drawAt.IsZero() && !drawAt.After(now) {
			rest := minFrame
			if u.seat.Unseen() > floodText {
				rest = floodFrame
			}
			drawAt = u.draw(now)
			notBefore = now.Add(max(rest, 2*time.Since(now)))
		}
		if timer.Stop(); !seat.Earliest(drawAt, playAt).IsZero() {
			timer.Reset(time.Until(seat.Earliest(drawAt, playAt)))
		}
		changed = true
		select {
		case events := <-u.device.Events():
			if err := u.handle(events...); err != nil {
				return err
			}
			runtime.Gosched()                                                    // so that keys leave before they are drawn, without waking another thread for it
			if time.Until(notBefore) > minFrame && u.seat.Unseen() > floodText { // a key does not wait for a flood's next frame
				notBefore = time.Now().Add(minFrame)
			}
		case <-u.seat.Wake():
			u.seat.Step()
		case <-timer.C:
			changed = false
		case <-u.device.Resized():
			u.glass.picture.askCell() // the font may have changed
			u.resize()
		case a := <-u.device.Answers():
			if u.glass.picture.answered(a) {
				u.resize()
			}
		case err := <-u.cfg.Problems:
			u.seat.Do(seat.Report{Err: err})
		case <-stops:
			u.suspend()
		case <-u.continued: // after a stop that could not be caught, the shell has had the terminal
			u.away(func() {})
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
	return nil
}

func latest(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}

// draw shows everything, and returns when the look will change of itself, or zero.
func (u *ui) draw(now time.Time) (next time.Time) {
	v := u.seat.View(now)
	u.page.draw(v)
	if u.recorder != nil {
		if err := u.recorder.frame(&u.page.canvas, now); err != nil {
			u.recorder, u.failure, v.Next = nil, fmt.Errorf("the recording stopped: %w", err), now
			u.seat.Do(seat.Report{Err: u.failure})
		}
	}
	u.device.HoldMouse(u.glass.screen, v.Panel == nil || v.Panel.Kind != seat.Roll, v.Explains)
	return seat.Earliest(v.Next, u.glass.present(&u.page, v.Tube, now))
}

// resize takes the window's size anew, and has everything drawn again.
func (u *ui) resize() {
	size, _ := u.device.WindowSize() // on failure it is zero, and the window too small
	u.glass.resize(size)
	u.page.resize(image.Pt(size.Width, size.Height), u.cfg.Size, u.glass.picture.cellPixels())
	var sizes seat.Resize
	if l := u.page.layout; l.fits() {
		sizes = seat.Resize{Scope: l.scope, Page: scope.Size{Cols: l.roll().Dx(), Rows: l.roll().Dy()}}
	}
	u.seat.Do(sizes)
}

func (u *ui) suspend() { u.away(termios.Suspend) }

// away gives the terminal back for as long as meanwhile takes.
func (u *ui) away(meanwhile func()) {
	u.letGo()
	_ = u.glass.screen.Suspend() // it has no failure to report
	meanwhile()
	for len(u.continued) > 0 {
		<-u.continued
	}
	if err := u.glass.screen.Resume(); err != nil {
		u.failure, u.quitting = fmt.Errorf("the terminal cannot be taken back: %w", err), true
	}
	u.device.PlainKeypad()
	u.resize()
}
