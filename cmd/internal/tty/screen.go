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
	screen.EnableFocus()
	screen.SetCursorStyle(tcell.CursorStyleSteadyBlock)
	return screen, nil
}
