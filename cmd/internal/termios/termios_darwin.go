package termios

import "golang.org/x/sys/unix"

const getTermios = unix.TIOCGETA

func speed(t *unix.Termios) int { return int(t.Ospeed) }
