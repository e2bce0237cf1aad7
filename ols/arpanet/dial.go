package arpanet

import (
	"context"
	"net"
)

// Dial opens the call's real connection, and may run on any goroutine.
// For a built-in host it also returns the host's end of the work: run serve
// on a goroutine of its own. For a real host serve does nothing.
func (c *Call) Dial(ctx context.Context) (conn net.Conn, serve func(context.Context), err error) {
	serve = func(context.Context) {}
	if c.Encrypted() {
		conn, err = dialTLS(ctx, c.n.cfg.Dial, c.Address, c.Site.Line.CA)
	} else if c.Address != "" {
		conn, err = c.n.cfg.Dial(ctx, c.Address)
	} else {
		var far net.Conn
		conn, far, err = loopbackPair(ctx, overTCP(net.Dialer{}))
		serve = func(ctx context.Context) { c.host.Serve(ctx, far) }
	}
	if err != nil {
		return nil, nil, err
	}
	c.traceOpening()
	return conn, serve, nil
}

// loopbackPair returns both ends of a new TCP connection. The port listens
// only until our own call is in, and any other caller is turned away.
func loopbackPair(ctx context.Context, dial Dialer) (near, far net.Conn, err error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", "127.0.0.1:0")
	if err != nil {
		return nil, nil, err
	}
	defer listener.Close()
	defer context.AfterFunc(ctx, func() { _ = listener.Close() })()
	if near, err = dial(ctx, listener.Addr().String()); err != nil {
		return nil, nil, err
	}
	for {
		if far, err = listener.Accept(); err != nil {
			_ = near.Close()
			return nil, nil, err
		}
		if far.RemoteAddr().String() == near.LocalAddr().String() {
			return near, far, nil
		}
		_ = far.Close()
	}
}
