package tui

import (
	"fmt"
	"image"
	"slices"

	"olstelnet/cmd/internal/seat"
	"olstelnet/cmd/internal/tty"

	"github.com/gdamore/tcell/v2"
)

// handle acts on events that came together.
func (u *ui) handle(events ...tcell.Event) error {
	for _, ev := range events {
		switch ev := ev.(type) {
		case *tcell.EventError:
			return fmt.Errorf("the terminal has gone: %w", ev)
		case *tcell.EventKey:
			u.do(pressOf(ev), ev)
		case *tcell.EventMouse:
			u.mouse(ev)
		case *tty.Paste:
			u.do(seat.Paste{Text: string(ev.Text), TooLong: ev.TooLong}, nil)
		}
		if u.quitting {
			break
		}
	}
	return nil
}

// pressOf gives the seat's name for a key.
func pressOf(ev *tcell.EventKey) seat.Press {
	p := seat.Press{Alt: ev.Modifiers()&tcell.ModAlt != 0}
	switch key := ev.Key(); {
	case key == tcell.KeyCtrlRightSq:
		p.Key = seat.Command
	case key >= tcell.KeyCtrlSpace && key <= tcell.KeyCtrlUnderscore:
		p.Key, p.Rune = seat.Control, rune(key-tcell.KeyCtrlSpace)
	case key == tcell.KeyRune:
		p.Key, p.Rune = seat.Character, ev.Rune()
	case key >= tcell.KeyF1 && key <= tcell.KeyF12:
		p.Key = seat.F1 + seat.Key(key-tcell.KeyF1)
	default:
		p.Key = map[tcell.Key]seat.Key{
			tcell.KeyEnter: seat.Enter, tcell.KeyTab: seat.Tab, tcell.KeyEscape: seat.Escape,
			tcell.KeyBackspace: seat.Backspace, tcell.KeyDelete: seat.Delete,
			tcell.KeyLeft: seat.Left, tcell.KeyRight: seat.Right, tcell.KeyUp: seat.Up, tcell.KeyDown: seat.Down,
			tcell.KeyPgUp: seat.PageUp, tcell.KeyPgDn: seat.PageDown, tcell.KeyHome: seat.Home, tcell.KeyEnd: seat.End,
		}[key]
	}
	return p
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
		if image.Pt(ev.Position()).In(b.area) {
			k, _ := b.action.(seat.Strike)
			if u.do(seat.Point(k), nil); u.mouseDown && !wasDown {
				u.do(b.action, nil)
			}
			return
		}
	}
	u.do(seat.Point(0), nil)
}
