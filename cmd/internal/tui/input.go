package tui

import (
	"fmt"
	"image"
	"slices"
	"unicode"

	"olstelnet/cmd/internal/seat"
	"olstelnet/cmd/internal/tty"

	"github.com/gdamore/tcell/v2"
)

const maxBatch = 256 // events between two frames

// handleBatch acts on an event and on those that wait behind it.
func (u *ui) handleBatch(ev tcell.Event) error {
	for n := 1; ; n++ {
		switch ev := ev.(type) {
		case *tcell.EventError:
			return fmt.Errorf("the terminal has gone: %w", ev)
		case *tcell.EventKey:
			u.key(ev)
		case *tcell.EventMouse:
			u.mouse(ev)
		}
		if n == maxBatch || u.quitting || len(u.events) == 0 {
			return nil
		}
		ev = <-u.events
	}
}

// controlCode gives the ASCII code of a key held with Ctrl, in whichever of
// its three shapes the terminal sent it.
func controlCode(ev *tcell.EventKey) (rune, bool) {
	if key := ev.Key(); key >= tcell.KeyCtrlSpace && key <= tcell.KeyCtrlUnderscore {
		return rune(key - tcell.KeyCtrlSpace), true
	}
	if ev.Key() != tcell.KeyRune || ev.Modifiers()&(tcell.ModCtrl|tcell.ModAlt) != tcell.ModCtrl { // with Alt too it is AltGr
		return 0, false
	}
	r := unicode.ToUpper(ev.Rune())
	if r >= '@' && r <= '_' {
		return r - '@', true
	}
	code, ok := map[rune]rune{' ': 0, '2': 0, '3': 0x1B, '4': 0x1C, '5': 0x1D, '6': 0x1E, '7': 0x1F, '-': 0x1F, '/': 0x1F, '8': 0x7F, '?': 0x7F}[r]
	return code, ok
}

// pressOf gives the seat's name for a key.
func pressOf(ev *tcell.EventKey) seat.Press {
	held := ev.Modifiers() & (tcell.ModCtrl | tcell.ModAlt)
	switch code, isControl := controlCode(ev); {
	case isControl && code == ']'-'@':
		return seat.Press{Key: seat.Command}
	case isControl:
		return seat.Press{Key: seat.Control, Rune: code}
	case ev.Key() == tcell.KeyRune && held != tcell.ModCtrl:
		return seat.Press{Key: seat.Character, Rune: ev.Rune(), Alt: held == tcell.ModAlt}
	case ev.Key() >= tcell.KeyF1 && ev.Key() <= tcell.KeyF12:
		return seat.Press{Key: seat.F1 + seat.Key(ev.Key()-tcell.KeyF1)}
	}
	return seat.Press{Key: map[tcell.Key]seat.Key{
		tcell.KeyEnter: seat.Enter, tcell.KeyTab: seat.Tab, tcell.KeyEscape: seat.Escape,
		tcell.KeyBackspace: seat.Backspace, tcell.KeyDelete: seat.Delete,
		tcell.KeyLeft: seat.Left, tcell.KeyRight: seat.Right, tcell.KeyUp: seat.Up, tcell.KeyDown: seat.Down,
		tcell.KeyPgUp: seat.PageUp, tcell.KeyPgDn: seat.PageDown, tcell.KeyHome: seat.Home, tcell.KeyEnd: seat.End,
	}[ev.Key()]}
}

func (u *ui) key(ev *tcell.EventKey) {
	if ev.Key() != tty.PasteKey {
		u.do(pressOf(ev), ev)
	} else if p, ok := u.device.Paste(); ok {
		u.do(seat.Paste{Text: string(p.Text), TooLong: p.TooLong}, ev)
	}
}

// do gives the seat an action, and does what it leaves to us with the key that it came of.
func (u *ui) do(action seat.Action, ev *tcell.EventKey) {
	switch u.seat.Do(action) {
	case seat.Quit:
		u.quitting = true
	case seat.Suspend:
		u.suspend()
	case seat.Fold:
		u.page.folded = !u.page.folded
		u.resize()
	case seat.Edits:
		u.page.followLine(u.seat.Line())
		pass(u.page.field, ev)
		u.seat.Do(seat.Edit(u.page.field.GetText()))
	case seat.Moves:
		u.move(ev)
	}
}

func (u *ui) move(ev *tcell.EventKey) {
	if u.page.follow(u.seat.Panel(), u.seat.Line()); u.page.panel.kind != 0 {
		u.seat.Do(u.page.panel.move(ev))
	}
}

// mouse acts when the button goes down, so that a quick second click counts too.
func (u *ui) mouse(ev *tcell.EventMouse) {
	wasDown := u.mouseDown
	u.mouseDown = ev.Buttons()&tcell.Button1 != 0
	switch ev.Buttons() {
	case tcell.WheelUp:
		u.do(seat.Wheel(-3), tcell.NewEventKey(tcell.KeyUp, 0, 0))
	case tcell.WheelDown:
		u.do(seat.Wheel(3), tcell.NewEventKey(tcell.KeyDown, 0, 0))
	}
	for _, b := range slices.Backward(u.page.buttons) { // the last drawn is on top
		if u.mouseDown && !wasDown && image.Pt(ev.Position()).In(b.area) {
			u.do(b.action, nil)
			return
		}
	}
}
