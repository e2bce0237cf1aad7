package telnet

import (
	"net"
	"net/netip"
	"sync"
)

// A Source is where a caller comes from: an IPv4 address, or the IPv6 network that one
// machine may have to itself. It is zero for a connection that is not over IP.
type Source netip.Prefix

// SourceOf returns the source of a caller at an address.
func SourceOf(addr net.Addr) Source {
	tcp, ok := addr.(*net.TCPAddr)
	if !ok {
		return Source{}
	}
	ip := tcp.AddrPort().Addr().Unmap()
	prefix, _ := ip.Prefix(min(64, ip.BitLen())) // the length suits the address
	return Source(prefix)
}

// Ports shares a server's lines among its callers. Any goroutine may use it, and the zero value is ready.
type Ports struct {
	mu    sync.Mutex
	held  map[Source]int
	total int
}

// Take takes a line, unless limit are in use. One source may have them all, as a class behind one
// address needs to, but then to all others it counts as one caller: it cannot lock them out.
// So at most twice the limit are ever in use.
func (p *Ports) Take(from Source, limit int) (release func(), ok bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	most := 1
	for source, n := range p.held {
		if source != from && n > p.held[from] {
			most = max(most, n)
		}
	}
	if p.total-(most-1) >= limit {
		return nil, false
	}
	if p.held == nil {
		p.held = map[Source]int{}
	}
	p.held[from]++
	p.total++
	return func() {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.total--
		if p.held[from]--; p.held[from] == 0 {
			delete(p.held, from)
		}
	}, true
}
