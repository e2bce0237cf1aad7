package telnet

import (
	"net"
	"syscall"
)

const soOOBInline = 0x100 // Winsock's SO_OOBINLINE, which package syscall lacks

// newSocket keeps urgent bytes in the stream, so that a Synch arrives as a
// plain DM and no byte of it is lost or shown.
func newSocket(nc net.Conn) socket {
	if tcp, ok := nc.(*net.TCPConn); ok {
		if raw, err := tcp.SyscallConn(); err == nil {
			_ = raw.Control(func(fd uintptr) {
				_ = syscall.SetsockoptInt(syscall.Handle(fd), syscall.SOL_SOCKET, soOOBInline, 1)
			})
		}
	}
	return deafSocket{plainSocket{nc}}
}
