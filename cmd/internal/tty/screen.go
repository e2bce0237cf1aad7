package tty

import (
	"os"

	"olstelnet/cmd/internal/termios"

	"github.com/charmbracelet/x/ansi"
	"github.com/gdamore/tcell/v2"
	"github.com/gdamore/tcell/v2/terminfo"
)

// Screen puts the terminal into the screen's modes, until that screen's Fini.
func (t *Device) Screen() (tcell.Screen, error) {
	tcell.SetEncodingFallback(tcell.EncodingFallbackASCII)
	var info *terminfo.Terminfo // nil for TERM's own
	if os.Getenv("TERM") == "xterm" && os.Getenv("XTERM_VERSION") != "" {
		info, _ = tcell.LookupTerminfo("xterm-256color") // the real xterm has more colours than its TERM admits
	}
	screen, err := tcell.NewTerminfoScreenFromTtyTerminfo(t, info)
	if err == nil {
		err = screen.Init()
	}
	if err != nil {
		return nil, err
	}
	screen.EnableMouse(tcell.MouseButtonEvents)
	screen.EnablePaste()
	t.PlainKeypad()
	screen.SetCursorStyle(tcell.CursorStyleSteadyBlock)
	return screen, nil
}

// PlainKeypad undoes tcell's application keypad, in which some terminals send F1 to F4 for / * and -.
// It is needed again after the screen's Resume.
func (t *Device) PlainKeypad() { t.send(ansi.KeypadNumericMode) }

// HoldMouse takes the mouse, or leaves it to the terminal's own selection. The wheel then sends Up and Down.
// To follow it is to be told of every move.
func (t *Device) HoldMouse(screen tcell.Screen, hold, follow bool) {
	const saveWheel, wheelKeys, restoreWheel = "\x1b[?1007s", "\x1b[?1007h", "\x1b[?1007r"
	if t.mouseFree == !hold && (t.mouseFree || t.following == follow) || !screen.HasMouse() {
		return
	}
	if t.mouseFree {
		t.send(restoreWheel)
	}
	if t.mouseFree, t.following = !hold, follow; hold && follow {
		screen.EnableMouse(tcell.MouseButtonEvents, tcell.MouseMotionEvents)
	} else if hold {
		screen.EnableMouse(tcell.MouseButtonEvents)
	} else {
		screen.DisableMouse()
		t.send(saveWheel + wheelKeys)
	}
}

// Rescue returns a last resort for a screen that is held up: it undoes the screen's modes, from any goroutine.
func Rescue() func() {
	const undo = "\x18\x1b[?9001l\x1b[<u\x1b[>4;0m\x1b[?1000l\x1b[?1003l\x1b[?1006l\x1b[?2004l\x1b[?1l\x1b[?7h\x1b[0 q\x1b[0m\x1b[?25h\x1b[?1049l"
	return termios.Rescue(os.Stdin, undo)
}
