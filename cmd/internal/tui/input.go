package tui

import (
	"fmt"
	"image"
	"strings"
	"unicode"

	"github.com/gdamore/tcell/v2"

	"olstelnet/cmd/internal/script"
	"olstelnet/keyboard"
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
		case *tcell.EventFocus:
			if ev.Focused {
				u.picture.exposed()
			}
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

// keysFor gives the OLS keys for a key of today's keyboard.
func keysFor(ev *tcell.EventKey) ([]keyboard.Key, error) {
	if code, ok := controlCode(ev); ok && code >= 1 && code <= 26 {
		return []keyboard.Key{keyboard.Case, keyboard.Key('a' + code - 1)}, nil
	} else if ok {
		return script.Strokes(string(code))
	}
	if k, ok := map[tcell.Key]keyboard.Key{
		tcell.KeyEnter: keyboard.Return, tcell.KeyTab: keyboard.Tab, tcell.KeyEscape: keyboard.Neg,
		tcell.KeyBackspace: keyboard.Back, tcell.KeyDelete: keyboard.Back,
		tcell.KeyUp: keyboard.LineUp, tcell.KeyDown: keyboard.LineDown,
	}[ev.Key()]; ok {
		return []keyboard.Key{k}, nil
	}
	switch held := ev.Modifiers() & (tcell.ModCtrl | tcell.ModAlt); {
	case ev.Key() != tcell.KeyRune || held == tcell.ModCtrl:
		return nil, nil
	case held == tcell.ModAlt:
		return script.Strokes("\x1b" + string(ev.Rune()))
	}
	return script.Strokes(string(ev.Rune()))
}

func (u *ui) key(ev *tcell.EventKey) {
	key := ev.Key()
	if code, ok := controlCode(ev); ok && code == ']'-'@' {
		key = tcell.KeyCtrlRightSq
	}
	u.notice = ""
	switch isFKey := key >= tcell.KeyF1 && key <= tcell.KeyF12; {
	case key == tcell.KeyF20:
		u.paste()
	case key == tcell.KeyF10 || u.layout.fits() && u.line == nil && u.panel == nil && u.show.demo && isControlC(ev):
		u.quitting = true
	case u.line != nil && key == tcell.KeyCtrlRightSq: // twice sends the code itself
		u.line = nil
		u.userStrikes(keyboard.Sort)
	case u.line != nil && !isFKey:
		u.line.key(u, ev)
	case u.show.demo && u.line == nil && !u.modal() && !isFKey && key != tcell.KeyCtrlRightSq:
		u.show.key(u, ev)
	case u.panel != nil && key == tcell.KeyEscape:
		u.panel = nil
	case u.panel != nil && u.panel.key(u, ev):
	case u.functionKey(key):
	case !u.modal():
		if keys, err := keysFor(ev); err != nil {
			u.notice = sentence(err)
		} else if len(keys) > 0 {
			u.userStrikes(keys...)
		}
	}
}

// modal reports whether a panel is open that keeps keys from the console.
func (u *ui) modal() bool { return u.panel != nil && !u.panel.live() }

func isControlC(ev *tcell.EventKey) bool {
	code, ok := controlCode(ev)
	return ok && code == 'C'-'@'
}

// functionKey acts on a key that works the screen, and reports whether it was one.
func (u *ui) functionKey(key tcell.Key) bool {
	line := u.line
	u.line = nil
	switch key {
	case tcell.KeyF1:
		u.toggle(newHelp(u))
	case tcell.KeyF7:
		u.toggle(newDirectory(u))
	case tcell.KeyF8:
		u.toggle(newFaultPanel(u))
	case tcell.KeyF9:
		u.toggle(&networkView{})
	case tcell.KeyF10:
		u.quitting = true
	case tcell.KeyPgDn:
		u.console.Hurry()
	case tcell.KeyCtrlRightSq:
		u.line = newCommandLine(u)
	default:
		k, ok := functionKeys[key]
		if !ok {
			u.line = line
			return false
		}
		u.userStrikes(k)
	}
	return true
}

// userStrikes strikes keys for the user, who thereby takes over from any script.
func (u *ui) userStrikes(keys ...keyboard.Key) {
	if u.modal() {
		u.panel = nil
	}
	u.show.yield()
	u.strike(keys...)
}

func (u *ui) paste() {
	var p paste
	select {
	case p = <-u.term.pastes:
	default: // the key was a real F20
		return
	}
	text := strings.NewReplacer("\r\n", "\r", "\n", "\r").Replace(string(p.text))
	if p.tooLong {
		u.notice = fmt.Sprintf("Nothing was pasted: the limit is %d MiB. Paste it in parts.", maxPaste>>20)
	} else if u.line != nil {
		u.line.paste(text)
	} else if keys, err := script.Strokes(text); err != nil {
		u.notice = "Nothing was pasted: " + err.Error() + "."
	} else {
		u.userStrikes(keys...)
	}
}

// mouse acts when the button goes down, so that a quick second click counts too.
func (u *ui) mouse(ev *tcell.EventMouse) {
	wasDown := u.mouseDown
	u.mouseDown = ev.Buttons()&tcell.Button1 != 0
	if wheel, ok := map[tcell.ButtonMask]tcell.Key{tcell.WheelUp: tcell.KeyUp, tcell.WheelDown: tcell.KeyDown}[ev.Buttons()]; ok && u.panel != nil {
		u.panel.key(u, tcell.NewEventKey(wheel, 0, 0))
	}
	for _, b := range u.buttons {
		if u.mouseDown && !wasDown && image.Pt(ev.Position()).In(b.area) {
			u.notice = ""
			b.press()
			return
		}
	}
}

// sentence puts an error in the hint line's style.
func sentence(err error) string {
	text := strings.TrimSuffix(err.Error(), ".")
	if !strings.HasSuffix(text, "?") && !strings.HasSuffix(text, ")") {
		text += "."
	}
	return strings.ToUpper(text[:1]) + text[1:]
}
