//go:build linux || darwin

package telnetd

import (
	"cmp"
	"errors"
	"os"
	"os/exec"
	"strings"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"
)

const (
	hangUpWait = time.Second // between SIGHUP and SIGKILL
	drainWait  = 250 * time.Millisecond
	maxDrain   = 1 << 20 // read after the session has gone: more than a pty holds
)

// A terminal is a pseudo-terminal and the session of processes on it.
type terminal struct {
	master, slave *os.File
	size          unix.Winsize
	leader        int
	silenced      bool // we have turned echo off
	ended         atomic.Bool
	drained       int
}

func openTerminal() (*terminal, error) {
	blocking, slave, err := pty.Open()
	if err != nil {
		return nil, err
	}
	defer blocking.Close()
	// A descriptor that does not block is one that Close and deadlines can interrupt.
	fd, err := unix.FcntlInt(blocking.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, errors.Join(err, slave.Close())
	}
	err = errors.Join(unix.SetNonblock(fd, true), unix.IoctlSetPointerInt(fd, unix.TIOCPKT, 1))
	t := &terminal{master: os.NewFile(uintptr(fd), "pty"), slave: slave}
	if err != nil {
		t.close()
		return nil, err
	}
	t.change(func(s *unix.Termios) {
		if s.Iflag |= unix.ICRNL; localeIsUTF8() { // so that an erase takes a whole character
			s.Iflag |= unix.IUTF8
		}
		s.Oflag |= unix.OPOST | unix.ONLCR | expandTabs
		s.Lflag |= unix.ICANON | unix.ISIG | unix.ECHO
	})
	t.resize(80, 24)
	return t, nil
}

func localeIsUTF8() bool {
	locale := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG"))
	return strings.Contains(strings.ReplaceAll(strings.ToUpper(locale), "-", ""), "UTF8")
}

// control runs an ioctl. One that fails finds the session over, and is moot.
func control(f *os.File, ioctl func(fd int) error) {
	if raw, err := f.SyscallConn(); err == nil {
		_ = raw.Control(func(fd uintptr) { _ = ioctl(int(fd)) })
	}
}

func (t *terminal) settings() (s unix.Termios) {
	control(t.master, func(fd int) error {
		got, err := unix.IoctlGetTermios(fd, getTermios)
		if err == nil {
			s = *got
		}
		return err
	})
	return s
}

func (t *terminal) change(edit func(*unix.Termios)) {
	s := t.settings()
	edit(&s)
	control(t.master, func(fd int) error { return unix.IoctlSetTermios(fd, setTermios, &s) })
}

// setEcho never turns on an echo that the program turned off, as for a password.
func (t *terminal) setEcho(on bool) {
	if echoing := t.settings().Lflag&unix.ECHO != 0; on && t.silenced && !echoing || !on && echoing {
		t.change(func(s *unix.Termios) { s.Lflag ^= unix.ECHO })
		t.silenced = !on
	}
}

// resize keeps a dimension that is given as 0, which means that it is not being sent (RFC 1073).
func (t *terminal) resize(cols, rows int) {
	t.size = unix.Winsize{Col: cmp.Or(uint16(cols), t.size.Col), Row: cmp.Or(uint16(rows), t.size.Row)}
	control(t.master, func(fd int) error {
		return unix.IoctlSetWinsize(fd, unix.TIOCSWINSZ, &t.size)
	})
}

func (t *terminal) flush(queue int) { control(t.slave, func(fd int) error { return flush(fd, queue) }) }

// signal signals the terminal's foreground job.
func (t *terminal) signal(s unix.Signal) {
	control(t.master, func(fd int) error {
		group, err := unix.IoctlGetInt(fd, unix.TIOCGPGRP)
		if err != nil || group <= 1 {
			return err
		}
		return unix.Kill(-group, s)
	})
}

func (t *terminal) start(program, env []string) (exited <-chan struct{}, err error) {
	if len(program) == 0 {
		return nil, errors.New("no program is set")
	}
	cmd := exec.Command(program[0], program[1:]...)
	cmd.Env, cmd.Stdin, cmd.Stdout, cmd.Stderr = env, t.slave, t.slave, t.slave
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	t.leader = cmd.Process.Pid
	done := make(chan struct{})
	go func() {
		defer close(done)
		_ = cmd.Wait() // how it ended is its own affair
	}()
	return done, nil
}

// read returns some of the program's output, or word that its output was flushed.
func (t *terminal) read(buf []byte) (output []byte, flushed bool, err error) {
	if t.ended.Load() { // a process that left the session may hold the terminal for ever
		if t.drained > maxDrain {
			return nil, false, os.ErrDeadlineExceeded
		}
		_ = t.master.SetReadDeadline(time.Now().Add(drainWait))
	}
	n, err := t.master.Read(buf)
	if n == 0 {
		return nil, false, err
	}
	if t.ended.Load() {
		t.drained += n
	}
	return buf[1:n], buf[0]&unix.TIOCPKT_FLUSHWRITE != 0, nil
}

// hangUp ends every process of the session, by force if need be.
func (t *terminal) hangUp(exited <-chan struct{}) {
	signalAll := func(signals ...unix.Signal) (found bool) {
		for _, pid := range processes() {
			if session, err := unix.Getsid(pid); err == nil && session == t.leader && !isZombie(pid) {
				found = true
				for _, s := range signals {
					_ = unix.Kill(pid, s)
				}
			}
		}
		return found
	}
	start := time.Now()
	for signals := []unix.Signal{unix.SIGHUP, unix.SIGCONT}; signalAll(signals...) && time.Since(start) < 2*hangUpWait; {
		time.Sleep(10*time.Millisecond + time.Since(start)/4)
		if signals = nil; time.Since(start) > hangUpWait {
			signals = []unix.Signal{unix.SIGKILL}
		}
	}
	select {
	case <-exited:
	case <-time.After(hangUpWait): // it has become a user whom we may not signal
	}
	t.ended.Store(true)
	_ = t.slave.Close()
	_ = t.master.SetReadDeadline(time.Now().Add(drainWait))
}

func (t *terminal) close() { _, _ = t.master.Close(), t.slave.Close() }
