//go:build linux || darwin

package termios

import (
	"os"
	"os/signal"
	"time"

	"golang.org/x/sys/unix"
)

// Read returns the settings of a terminal, or the usual ones if f is none.
func Read(f *os.File) Settings {
	t, err := unix.IoctlGetTermios(int(f.Fd()), getTermios)
	if err != nil {
		return usual()
	}
	s := Settings{Characters: map[Function]byte{}, Speed: speed(t), NoFlush: t.Lflag&unix.NOFLSH != 0}
	for function, i := range map[Function]int{
		Interrupt: unix.VINTR, Quit: unix.VQUIT, Erase: unix.VERASE, Kill: unix.VKILL, EOF: unix.VEOF,
		Susp: unix.VSUSP, Discard: unix.VDISCARD, WordErase: unix.VWERASE, Reprint: unix.VREPRINT,
		LiteralNext: unix.VLNEXT, Start: unix.VSTART, Stop: unix.VSTOP, EOL: unix.VEOL, EOL2: unix.VEOL2,
	} {
		if c := t.Cc[i]; c != 0 && c != 0xFF {
			s.Characters[function] = c
		}
	}
	return s
}

// NotifyStop relays the signal that asks for the program to be suspended.
func NotifyStop(ch chan<- os.Signal) { signal.Notify(ch, unix.SIGTSTP) }

// NotifyContinue relays the signal that ends a suspension.
func NotifyContinue(ch chan<- os.Signal) { signal.Notify(ch, unix.SIGCONT) }

// endSignals are all that end a program by default and can be caught, but for those that stand for a failed write.
func endSignals() []os.Signal {
	return append(systemSignals(), unix.SIGHUP, unix.SIGINT, unix.SIGQUIT, unix.SIGTERM, unix.SIGABRT, unix.SIGUSR1, unix.SIGUSR2,
		unix.SIGALRM, unix.SIGVTALRM, unix.SIGXCPU, unix.SIGTRAP, unix.SIGSYS, unix.SIGILL, unix.SIGBUS, unix.SIGFPE, unix.SIGSEGV)
}

// Suspend stops the program's job, and returns when the shell continues it.
// It sends SIGTTIN, which stops a job as SIGTSTP does but is never caught
// here; unlike SIGSTOP it does nothing where no shell could continue us.
func Suspend() {
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, unix.SIGCONT)
	defer signal.Stop(continued)
	_ = unix.Kill(0, unix.SIGTTIN)
	select {
	case <-continued:
	case <-time.After(200 * time.Millisecond):
	}
}
