// Package telnetd puts a program on the network, as telnetd(1M) does: each
// caller gets a pseudo-terminal with the program running on it. It serves on
// Linux and macOS.
package telnetd

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"net"
	"time"

	"olstelnet/telnet"
)

// DefaultCallers is how many callers a server takes at once unless told otherwise.
const DefaultCallers = 64

const lingerWait = 30 * time.Second // for a caller to take the last output

// A Server runs a program for each caller. Its fields must not change once it serves.
type Server struct {
	// Program is the command and its arguments, to which nothing is added.
	// It gets the server's environment, with the caller's TERM and TELNET_LOCATION.
	Program []string

	Callers int           // DefaultCallers if 0
	Idle    time.Duration // log out a caller who types nothing for this long; 0 for never
	Log     *log.Logger   // nil for none

	// After stands in for time.After in timing the idle caller, if it is set.
	After func(time.Duration) <-chan time.Time

	ports telnet.Ports
}

// Serve attends to one caller until the program ends, the caller leaves or
// ctx ends. When it returns, nc is closed and the program's session is gone.
func (s *Server) Serve(ctx context.Context, nc net.Conn) {
	conn := telnet.NewConn(nc, telnet.Config{
		Server: true,
		Local:  []telnet.Option{telnet.Echo, telnet.SuppressGoAhead, telnet.Binary, telnet.Status, telnet.Logout},
		Remote: []telnet.Option{telnet.SuppressGoAhead, telnet.Binary, telnet.TerminalType, telnet.NAWS, telnet.SendLocation},
	})
	defer context.AfterFunc(ctx, func() { _ = conn.Close() })()
	logf := func(format string, args ...any) {
		if s.Log != nil {
			s.Log.Printf("%v: %s", nc.RemoteAddr(), fmt.Sprintf(format, args...))
		}
	}
	linger := time.Second
	limit := cmp.Or(s.Callers, DefaultCallers)
	if release, ok := s.ports.Take(telnet.SourceOf(nc.RemoteAddr()), limit); !ok {
		busy := fmt.Sprintf("all %d lines are busy", limit)
		if limit == 1 {
			busy = "the one line is busy"
		}
		logf("turned away: %s", busy)
		_, _ = fmt.Fprintf(conn, "telnetd: %s. Try again later.\r\n", busy)
	} else {
		defer release()
		if err := s.attend(conn, logf); err != nil {
			logf("%v", err)
			_, _ = fmt.Fprint(conn, "telnetd: the program cannot be started.\r\n")
		}
		linger = lingerWait
	}
	ctx, cancel := context.WithTimeout(ctx, linger)
	defer cancel()
	_ = conn.Shutdown(ctx) // a caller who has gone needs no more
}
