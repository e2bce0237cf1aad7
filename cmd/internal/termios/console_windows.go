package termios

import (
	"os"

	"golang.org/x/sys/windows"
)

// EnableSequences has a console obey escape sequences and not print them, until restore is called.
func EnableSequences(f *os.File) (restore func()) {
	console := windows.Handle(f.Fd())
	var mode uint32
	if windows.GetConsoleMode(console, &mode) != nil { // it is a file or a pipe
		return func() {}
	}
	_ = windows.SetConsoleMode(console, mode|windows.ENABLE_PROCESSED_OUTPUT|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) // an old console cannot
	return func() { _ = windows.SetConsoleMode(console, mode) }
}
