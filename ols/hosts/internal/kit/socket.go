package kit

import (
	"cmp"
	"context"
	"maps"
	"net"
	"slices"

	"olstelnet/ols/arpanet"
	"olstelnet/telnet"
)

// A socket is one way into a host.
type socket struct {
	m      *Machine
	sys    System
	source telnet.Source // of every caller; if zero, each one's address tells
}

// Serve gives the caller a job, and waits until a job lets go of the caller.
func (s socket) Serve(ctx context.Context, nc net.Conn) {
	s.m.serve(ctx, nc, origin{source: cmp.Or(s.source, telnet.SourceOf(nc.RemoteAddr()))}, s.sys)
}

// Services returns what answers on the host's other sockets.
func (s socket) Services() (list []arpanet.Service) {
	for _, number := range slices.Sorted(maps.Keys(s.sys.Sockets)) {
		service := s.sys.Sockets[number]
		list = append(list, arpanet.Service{Socket: number, Name: service.Name, Host: socket{s.m, System{Idle: s.sys.Idle, Session: service.Run}, s.source}})
	}
	return list
}
