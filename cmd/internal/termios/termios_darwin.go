package termios

import (
	"os"

	"golang.org/x/sys/unix"
)

const getTermios = unix.TIOCGETA

func speed(t *unix.Termios) int { return int(t.Ospeed) }

func systemSignals() []os.Signal { return []os.Signal{unix.SIGEMT} }
