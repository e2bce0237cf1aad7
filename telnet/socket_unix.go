//go:build unix

package telnet

import (
	"cmp"
	"errors"
	"io"
	"net"
	"os"
	"runtime"
	"syscall"

	"golang.org/x/sys/unix"
)

type urgentSocket struct{ raw syscall.RawConn }

// newSocket keeps urgent bytes in the stream, which makes the two forms of
// Synch alike.
func newSocket(nc net.Conn) socket {
	tcp, ok := nc.(*net.TCPConn)
	if !ok {
		return plainSocket{nc}
	}
	raw, err := tcp.SyscallConn()
	if err != nil {
		return plainSocket{nc}
	}
	closed := raw.Control(func(fd uintptr) { err = unix.SetsockoptInt(int(fd), unix.SOL_SOCKET, unix.SO_OOBINLINE, 1) })
	if closed != nil || err != nil {
		return plainSocket{nc}
	}
	return urgentSocket{raw}
}

// read polls first and reads only what the poll saw. A read stops short of
// an urgent byte unless that is its first, so none passes unnoticed.
func (s urgentSocket) read(p []byte) (n int, urgent bool, err error) {
	closed := s.raw.Read(func(fd uintptr) bool {
		events := poll(fd)
		if events == 0 {
			return false
		}
		urgent = events&unix.POLLPRI != 0
		n, err = retry(func() (int, error) { return unix.Read(int(fd), p) })
		return !errors.Is(err, unix.EAGAIN)
	})
	switch {
	case closed != nil || err != nil:
		return 0, false, cmp.Or(closed, os.NewSyscallError("read", err))
	case n == 0:
		return 0, false, io.EOF
	}
	return n, urgent, nil
}

func (s urgentSocket) urgentPending() (pending bool) {
	_ = s.raw.Control(func(fd uintptr) { pending = poll(fd)&unix.POLLPRI != 0 })
	return pending
}

func (urgentSocket) deaf() bool { return false }

func (s urgentSocket) writeUrgent(b byte) (err error) {
	closed := s.raw.Write(func(fd uintptr) bool {
		_, err = retry(func() (int, error) { return unix.SendmsgN(int(fd), []byte{b}, nil, nil, unix.MSG_OOB) })
		return !errors.Is(err, unix.EAGAIN)
	})
	return cmp.Or(closed, os.NewSyscallError("write", err))
}

func poll(fd uintptr) int16 {
	fds := [...]unix.PollFd{{Fd: int32(fd), Events: unix.POLLIN | unix.POLLPRI}}
	if _, err := retry(func() (int, error) { return unix.Poll(fds[:], 0) }); err != nil {
		return unix.POLLERR // let the read find out
	}
	events := fds[0].Revents
	if events&unix.POLLHUP != 0 && runtime.GOOS == "darwin" {
		events &^= unix.POLLPRI // macOS may raise it for a hang-up alone
	}
	return events
}

func retry(call func() (int, error)) (int, error) {
	for {
		if n, err := call(); !errors.Is(err, unix.EINTR) {
			return n, err
		}
	}
}
