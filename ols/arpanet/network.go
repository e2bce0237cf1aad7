package arpanet

import (
	"context"
	"net"
	"slices"
	"time"
)

// A Host is a built-in Server TELNET.
type Host interface {
	// Serve attends to one caller until it leaves or ctx ends, and closes conn.
	Serve(ctx context.Context, conn net.Conn)
}

// A Service is what a built-in host has on a socket other than the logger's.
// A [Host] offers them by a method Services() []Service.
type Service struct {
	Socket Socket
	Name   string
	Host   Host
}

// Services lists those of a site, unless it is bound to a real host.
func (n *Network) Services(number SiteNumber) []Service {
	site, _ := n.Site(number)
	if host, ok := n.cfg.Hosts[number].(interface{ Services() []Service }); ok && site.Addresses[Logger] == "" {
		return host.Services()
	}
	return nil
}

// builtIn returns what answers on a socket that is bound to no address, or nil.
func (n *Network) builtIn(site SiteNumber, socket Socket) Host {
	if socket == Logger {
		return n.cfg.Hosts[site]
	}
	for _, s := range n.Services(site) {
		if s.Socket == socket {
			return s.Host
		}
	}
	return nil
}

// A Dialer opens a TCP connection to a real host's HOST:PORT.
type Dialer func(ctx context.Context, address string) (net.Conn, error)

// Config sets up a [Network]. The zero value is Figure 1 with no host serving.
type Config struct {
	Sites []Site              // Figure1 if nil
	Hosts map[SiteNumber]Host // what answers on socket 1 of a site not bound to an address
	Dial  Dialer              // TCP, giving up after 15 seconds, if nil
	Now   func() time.Time    // time.Now if nil
	Trace func(Entry)         // told each entry of the trace, one call at a time
}

// The simulated NCP's figures.
const (
	firstLink, lastLink = 2, 71 // RFC 179
	knownDeadFor        = 30 * time.Second
	dialTimeout         = 15 * time.Second
)

// A Network is the ARPANET as one console sees it. It belongs to that
// console's goroutine, except where a method says otherwise.
type Network struct {
	cfg       Config
	faults    map[Fault]bool // the lasting faults in force
	imposed   map[Fault]bool // those that come from outside; true if the console has brought one about too
	knownDead map[SiteNumber]time.Time
	call      *Call // the last call, which owns the console's two sockets
	trace     trace
}

// New returns a network with nothing broken.
func New(cfg Config) *Network {
	if cfg.Sites = slices.Clone(cfg.Sites); cfg.Sites == nil {
		cfg.Sites = Figure1()
	}
	if cfg.Now == nil {
		cfg.Now = time.Now
	}
	if cfg.Dial == nil {
		cfg.Dial = overTCP(net.Dialer{})
	}
	return &Network{cfg: cfg, faults: map[Fault]bool{}, imposed: map[Fault]bool{}, knownDead: map[SiteNumber]time.Time{}}
}

func overTCP(d net.Dialer) Dialer {
	d.Timeout = dialTimeout
	return func(ctx context.Context, address string) (net.Conn, error) { return d.DialContext(ctx, "tcp", address) }
}

// Sites lists the sites that the network knows.
func (n *Network) Sites() []Site { return slices.Clone(n.cfg.Sites) }

// Site returns the site of that number.
func (n *Network) Site(number SiteNumber) (Site, bool) {
	for _, site := range n.cfg.Sites {
		if site.Number == number {
			return site, true
		}
	}
	return Site{}, false
}

// State says how a site would answer a call now.
func (n *Network) State(site Site) State {
	switch fate := n.fateOf(site); {
	case fate == hostDead, n.isKnownDead(site.Number):
		return Dead
	case fate != delivered:
		return Unreachable
	case n.suffers(Refuse, site.Number):
		return NoServer
	case len(site.Addresses) > 0:
		return Bound
	case n.cfg.Hosts[site.Number] == nil:
		return NoServer
	}
	return Serving
}

func (n *Network) isKnownDead(site SiteNumber) bool { return n.cfg.Now().Before(n.knownDead[site]) }

// ForgetDead lets the next call try a site that is known to be dead, as RESET does.
func (n *Network) ForgetDead() { clear(n.knownDead) }

// linksTaken counts the links to a site that UCSB's other users hold.
func (n *Network) linksTaken(site SiteNumber) int {
	if n.suffers(Links, site) {
		return lastLink - firstLink + 1
	}
	return 0
}

// A SocketState is the state of one of the console's sockets, as RFC 121 names it.
type SocketState string

// The states of a socket.
const (
	SocketClosed  SocketState = "CLOSED"
	SocketConnect SocketState = "CONNECT" // waiting for the far end's answer
	SocketOpen    SocketState = "OPEN"
	SocketDrained SocketState = "DRAINED" // closed by the far end
	SocketClosing SocketState = "CLOSING" // a CLS has not been answered
)

// NCP is a view of the Network Control Program's state.
type NCP struct {
	Stopped, Drained bool
	Receive, Send    SocketState
	Site             SiteNumber // of the last call, or 0
	LinksInUse       int        // from that site to UCSB
}

// NCP returns the state of UCSB's NCP.
func (n *Network) NCP() NCP {
	ncp := NCP{Stopped: n.faults[Fault{Cause: Stop}], Drained: n.faults[Fault{Cause: Drain}], Receive: SocketClosed, Send: SocketClosed}
	if c := n.call; c != nil {
		ncp.Receive, ncp.Send, ncp.Site = c.receive, c.send, c.Site.Number
		ncp.LinksInUse = n.linksTaken(ncp.Site)
		if c.receive != SocketClosed && ncp.LinksInUse == 0 {
			ncp.LinksInUse++
		}
	}
	return ncp
}
