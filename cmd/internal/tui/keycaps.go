package tui

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"time"

	"github.com/gdamore/tcell/v2"

	"olstelnet/keyboard"
	"olstelnet/ols"
)

const litFor = 250 * time.Millisecond

// A button is a place that takes clicks.
type button struct {
	area  image.Rectangle
	press func()
}

func (u *ui) addButton(x, y, width int, press func()) {
	u.buttons = append(u.buttons, button{image.Rect(x, y, x+width, y+1), press})
}

// strike strikes keys on the console, and lights their caps.
func (u *ui) strike(keys ...keyboard.Key) {
	until := time.Now().Add(litFor)
	for _, k := range keys[max(0, len(keys)-16):] {
		if k >= 'A' && k <= 'Z' {
			k += 'a' - 'A'
		}
		if !u.cfg.Calm {
			u.lit[k] = until
		}
	}
	u.console.Strike(keys...)
	u.console.Step() // so that an echo is in the same frame as its key
}

// cap is a key's cap, or its name where the terminal lacks the symbol.
func (u *ui) cap(k keyboard.Key) string {
	switch {
	case u.unicode || k.Cap()[0] < 0x80:
		return k.Cap()
	case k >= keyboard.Add && k <= keyboard.Div:
		return []string{"(+)", "(-)", "(*)", "(/)"}[k-keyboard.Add]
	}
	return k.String()
}

// drawKeyboard returns the row below it, and when a lit key is due to go out.
func (u *ui) drawKeyboard(s ols.Status, next []keyboard.Key, now time.Time) (y int, unlit time.Time) {
	l := u.layout
	var rows [][]keyboard.Key
	if l.upper {
		rows = keyboard.UpperRows()
	}
	if l.lower {
		rows = append(rows, keyboard.LowerRows()...)
	}
	y = l.hintY + hintRows
	for i, row := range rows {
		x := l.page.Min.X + []int{3, 2, 3, 4, 8, 6, 8, 9, 11}[i]
		withCodes := l.codes && i >= 1 && i <= codeRows
		for _, k := range row {
			style := u.theme.caps[i%2]
			switch {
			case u.lit[k].After(now):
				style, unlit = u.theme.lit, earliest(unlit, u.lit[k])
			case k == s.Prefix:
				style = u.theme.lit
			case slices.Contains(next, k):
				style = u.theme.next
			case k.IsLevel():
				style = u.theme.level
			}
			label := centre(u.cap(k), []int{3, 4, 4, 4, 5, 3, 3, 3, 3}[i])
			u.addButton(x, y, width(label), func() { u.userStrikes(k) })
			if code, sends := new(keyboard.Teletype).Strike(k); sends && withCodes {
				u.canvas.text(x, y+1, centre(fmt.Sprintf("^%c", '@'+uint8(code)), width(label)), u.theme.faint)
			}
			x = u.canvas.text(x, y, label, style) + 1
		}
		if y++; withCodes {
			y++
		}
	}
	return y, unlit
}

func centre(text string, room int) string {
	spare := max(0, room-width(text))
	return strings.Repeat(" ", spare/2) + text + strings.Repeat(" ", spare-spare/2)
}

// functionKeys are the OLS keys that have a function key of their own.
var functionKeys = map[tcell.Key]keyboard.Key{
	tcell.KeyF2: keyboard.LevelII, tcell.KeyF3: keyboard.Log, tcell.KeyF4: keyboard.Case,
	tcell.KeyF5: keyboard.Erase, tcell.KeyF6: keyboard.Con, tcell.KeyF12: keyboard.Reset,
}

func (u *ui) drawFunctionKeys(y int) {
	others := map[tcell.Key]string{tcell.KeyF1: "help", tcell.KeyF7: "sites", tcell.KeyF10: "quit", tcell.KeyCtrlRightSq: "keys"}
	x := u.layout.page.Min.X + 1
	if u.show.demo {
		u.canvas.text(x, y, u.show.state()+" · F10 quits", u.theme.title)
		return
	}
	for _, key := range []tcell.Key{tcell.KeyF1, tcell.KeyF2, tcell.KeyF3, tcell.KeyF4, tcell.KeyF5, tcell.KeyF6, tcell.KeyF7, tcell.KeyF10, tcell.KeyCtrlRightSq} {
		name, label := tcell.KeyNames[key], others[key]
		if label == "" {
			label = functionKeys[key].Cap()
		} else if key == tcell.KeyCtrlRightSq {
			name = "^]"
		}
		u.addButton(x, y, width(name+" "+label), func() { u.functionKey(key) })
		x = u.canvas.text(u.canvas.text(x, y, name+" ", u.theme.title), y, label, u.theme.faint) + 2
	}
}
