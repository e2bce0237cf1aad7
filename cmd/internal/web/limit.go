package web

import (
	"net"
	"sync"

	"olstelnet/telnet"
)

// Limit bounds a listener's connections to what a class of that size needs, and shares them among addresses.
func (c *Class) Limit(listener net.Listener) net.Listener {
	return &limited{Listener: listener, most: connsPerSeat * (c.cfg.Seats + maxTeachers)}
}

type limited struct {
	net.Listener
	most  int
	ports telnet.Ports
}

func (l *limited) Accept() (net.Conn, error) {
	for {
		conn, err := l.Listener.Accept()
		if err != nil {
			return nil, err
		}
		if release, ok := l.ports.Take(telnet.SourceOf(conn.RemoteAddr()), l.most); ok {
			return &counted{conn, sync.OnceFunc(release)}, nil
		}
		_ = conn.Close()
	}
}

type counted struct {
	net.Conn
	release func()
}

func (c counted) Close() error {
	defer c.release()
	return c.Conn.Close()
}
