package telnetd

import "golang.org/x/sys/unix"

const (
	getTermios, setTermios  = unix.TIOCGETA, unix.TIOCSETA
	flushInput, flushOutput = unix.TCIFLUSH, unix.TCOFLUSH
	expandTabs              = unix.OXTABS
)

func flush(fd, queue int) error { return unix.IoctlSetPointerInt(fd, unix.TIOCFLUSH, queue) }

func processes() (pids []int) {
	all, _ := unix.SysctlKinfoProcSlice("kern.proc.all")
	for _, p := range all {
		pids = append(pids, int(p.Proc.P_pid))
	}
	return pids
}

// isZombie need not look: getsid does not find one here.
func isZombie(int) bool { return false }
