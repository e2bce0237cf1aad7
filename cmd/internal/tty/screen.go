package tty

import (
	"os"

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
	screen.SetCursorStyle(tcell.CursorStyleSteadyBlock)
	return screen, nil
}

// HoldMouse takes the mouse, or leaves it to the terminal's own selection. The wheel then sends Up and Down.
func (t *Device) HoldMouse(screen tcell.Screen, hold bool) {
	const saveWheel, wheelKeys, restoreWheel = "\x1b[?1007s", "\x1b[?1007h", "\x1b[?1007r"
	if t.mouseFree == !hold || !screen.HasMouse() {
		return
	}
	if t.mouseFree = !hold; hold {
		t.send(restoreWheel)
		screen.EnableMouse(tcell.MouseButtonEvents)
	} else {
		screen.DisableMouse()
		t.send(saveWheel + wheelKeys)
	}
}
