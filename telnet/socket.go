package telnet

import "net"

// A socket is a connection's handling of TCP urgent data.
type socket interface {
	// read also reports whether an urgent byte lies in or beyond what it read.
	read(p []byte) (n int, urgent bool, err error)
	urgentPending() bool
	writeUrgent(b byte) error

	// deaf reports whether the peer's urgent data comes with no sign of its urgency.
	deaf() bool
}

func socketFor(nc net.Conn) socket {
	if _, isTLS := nc.(interface{ NetConn() net.Conn }); isTLS {
		return deafSocket{plainSocket{nc}}
	}
	return newSocket(nc)
}

// plainSocket is a connection with no urgent data.
type plainSocket struct{ net.Conn }

func (s plainSocket) read(p []byte) (int, bool, error) {
	n, err := s.Read(p)
	return n, false, err
}

func (plainSocket) urgentPending() bool { return false }

func (plainSocket) deaf() bool { return false }

func (s plainSocket) writeUrgent(b byte) error {
	_, err := s.Write([]byte{b})
	return err
}

// deafSocket is a connection whose urgent bytes arrive as ordinary ones. The
// Data Mark is then all that comes of a Synch, and so stands for it.
type deafSocket struct{ plainSocket }

func (deafSocket) deaf() bool { return true }
