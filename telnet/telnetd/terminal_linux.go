package telnetd

import (
	"bytes"
	"os"
	"strconv"

	"golang.org/x/sys/unix"
)

const (
	getTermios, setTermios  = unix.TCGETS, unix.TCSETS
	flushInput, flushOutput = unix.TCIFLUSH, unix.TCOFLUSH
	expandTabs              = unix.XTABS
)

func flush(fd, queue int) error { return unix.IoctlSetInt(fd, unix.TCFLSH, queue) }

func processes() (pids []int) {
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		if pid, err := strconv.Atoi(entry.Name()); err == nil {
			pids = append(pids, pid)
		}
	}
	return pids
}

func isZombie(pid int) bool {
	stat, _ := os.ReadFile("/proc/" + strconv.Itoa(pid) + "/stat")
	return bytes.HasPrefix(stat[bytes.LastIndexByte(stat, ')')+1:], []byte(" Z"))
}
