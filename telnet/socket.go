package telnet

import "net"

// A socket is a connection's handling of TCP urgent data.
type socket interface {
	// read also reports whether an urgent byte lies in or beyond what it read.
	read(p []byte) (n int, urgent bool, err error)
	urgentPending() bool
	writeUrgent(b byte) error
}

// plainSocket is a connection with no urgent data.
type plainSocket struct{ net.Conn }

func (s plainSocket) read(p []byte) (int, bool, error) {
	n, err := s.Read(p)
	return n, false, err
}

func (plainSocket) urgentPending() bool { return false }

func (s plainSocket) writeUrgent(b byte) error {
	_, err := s.Write([]byte{b})
	return err
}
