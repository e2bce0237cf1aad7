package termios

import (
	"os"

	"golang.org/x/sys/unix"
)

const getTermios = unix.TCGETS

func speed(t *unix.Termios) int {
	if baud, ok := map[uint32]int{
		unix.B110: 110, unix.B300: 300, unix.B1200: 1200, unix.B2400: 2400, unix.B4800: 4800, unix.B9600: 9600,
		unix.B19200: 19200, unix.B57600: 57600, unix.B115200: 115200, unix.B230400: 230400,
	}[t.Cflag&unix.CBAUD]; ok {
		return baud
	}
	return usual().Speed
}

func systemSignals() []os.Signal {
	const firstFree, lastRealTime = 35, 64
	signals := []os.Signal{unix.SIGIO, unix.SIGPWR, unix.SignalNum("SIGSTKFLT")}
	for n := firstFree; n <= lastRealTime; n++ {
		signals = append(signals, unix.Signal(n))
	}
	return signals
}
