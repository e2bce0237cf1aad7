package arpanet

import "strings"

// A Call is one TELNET connection, from the request to the close. In the NCP
// it is two simplex connections, on a receive socket and a send socket.
type Call struct {
	Site    Site
	Socket  Socket
	Address string // of the real host, or empty for a built-in one
	Line    Line

	n             *Network
	host          Host // if it is built in
	receive, send SocketState
	purged        bool // we have sent CLS, and wait for the answer
	stopped       bool // the operator has taken the sockets away
	reset         bool // the far host has forgotten them
	ins, inr      bool // an interrupt waits on the receive or the send socket
}

// Call asks the NCP for a connection. The error, an [*Error], is for what
// the NCP can tell without sending anything. Otherwise ask [Call.Answered] next.
func (n *Network) Call(number SiteNumber, socket Socket) (*Call, error) {
	site, known := n.Site(number)
	var code Code
	switch ncp := n.NCP(); {
	case ncp.Stopped || ncp.Drained:
		code = 16
	case ncp.Receive == SocketClosing:
		code = 8
	case ncp.Receive != SocketClosed:
		code = 4
	case !known:
		code = 28
	case n.isKnownDead(number):
		code = 72
	case firstLink+n.linksTaken(number) > lastLink:
		code = 12
	}
	if code != 0 {
		return nil, n.noted(&Error{Operation: Connect, Code: code, Site: number})
	}
	c := &Call{host: n.builtIn(number, socket), Site: site, Socket: socket, Address: strings.TrimPrefix(site.Addresses[socket], Telnets), Line: site.Line, n: n, receive: SocketConnect, send: SocketConnect}
	if c.Line.TLS = c.Encrypted(); c.Address == "" {
		c.Line = Line{Location: site.Line.Location}
	}
	n.call = c
	n.note("call to site %d socket %d %s", number, socket, routeWords(n.Route(number)))
	n.control(out, rts, userSocket, uint32(socket), firstLink)
	return c, nil
}

// Answered reports whether the site has taken up the request, so that
// [Call.Dial] may go ahead. Until the call is open it may yet fail.
func (c *Call) Answered() (bool, error) {
	n, number := c.n, c.Site.Number
	switch fate := n.fateOf(c.Site); {
	case c.stopped:
		return false, c.abort(Connect, 44, nil)
	case c.reset:
		return false, c.abort(Connect, 68, nil)
	case fate == hostDead:
		return false, c.abort(Connect, 36, nil)
	case fate != delivered:
		return false, c.abort(Connect, 60, nil)
	case n.suffers(Hold, number):
		return false, nil
	case n.suffers(Refuse, number), c.Address == "" && c.host == nil:
		return false, c.abort(Connect, 20, nil)
	}
	return true, nil
}

// Encrypted reports whether the call is made inside TLS. No later setting changes that.
func (c *Call) Encrypted() bool { return c.Site.Encrypts(c.Socket) }

// Settings returns the call's line settings as its site would hold them: without the TLS that only its address asks for.
func (c *Call) Settings() Line {
	line := c.Line
	if strings.HasPrefix(c.Site.Addresses[c.Socket], Telnets) {
		line.TLS = c.Site.Line.TLS
	}
	return line
}

// SetLine changes the call's settings, and a real host's for later calls. TLS and CA count only for those.
func (c *Call) SetLine(line Line) {
	c.Line = line
	for i, site := range c.n.cfg.Sites {
		if site.Number == c.Site.Number && c.Address != "" {
			c.n.cfg.Sites[i].Line = c.Settings()
		}
	}
}

// Opened tells the NCP that Dial has succeeded.
func (c *Call) Opened() { c.receive, c.send = SocketOpen, SocketOpen }

// Passing reports whether the host's text can reach the console now.
func (c *Call) Passing() bool {
	return c.receive == SocketOpen && c.n.Route(c.Site.Number) != nil && !c.n.suffers(Kill, c.Site.Number) && !c.reset
}

// Receive returns the error, if any, of taking text from an open call.
// Figure 4 has no code for a dead site, a reset or a stop: after those the
// line is only quiet, and the next key finds out.
func (c *Call) Receive() error {
	switch {
	case c.stopped || c.reset:
	case c.receive == SocketClosed:
		return c.abort(Input, 8, nil)
	case c.receive == SocketClosing:
		return c.abort(Input, 16, nil)
	case c.ins:
		c.ins = false
		return c.Interrupted()
	}
	return nil
}

// Interrupted returns the error for an interrupt that came with the host's text.
func (c *Call) Interrupted() error { return &Error{Operation: Input, Code: 52, Site: c.Site.Number} }

// Send returns the error, if any, of sending a key on an open call.
func (c *Call) Send() error {
	var code Code
	switch fate := c.n.fateOf(c.Site); {
	case c.stopped:
		code = 44
	case c.reset:
		code = 68
	case c.send == SocketClosed:
		code = 8
	case c.send == SocketClosing:
		code = 16
	case c.send == SocketDrained:
		code = 20
	case fate == hostDead:
		code = 36
	case fate == undeliverable:
		code = 60
	case fate == incomplete:
		code = 64
	case c.inr:
		c.inr = false
		return &Error{Operation: Output, Code: 52, Site: c.Site.Number}
	default:
		return nil
	}
	return c.abort(Output, code, nil)
}

// Failed ends a call whose real connection failed, and returns the code for it.
func (c *Call) Failed(op Operation, err error) error {
	// TCP gives up on a write long after taking it, and tells whoever is reading.
	if code := codeFor(Output, err); op == Input && (code == 36 || code == 60) {
		op = Output
	}
	if op == Input && c.receive == SocketOpen {
		c.closeFrom(in, true)
	}
	return c.abort(op, codeFor(op, err), err)
}

// abort ends the call with an error. A send that fails in the simulated
// network closes only the send socket, which is how Figure 3's code 4 comes about.
func (c *Call) abort(op Operation, code Code, cause error) error {
	c.send = SocketClosed
	if op != Output || cause != nil || c.receive != SocketOpen {
		c.receive = SocketClosed
	}
	switch {
	case code == 36:
		c.n.knownDead[c.Site.Number] = c.n.cfg.Now().Add(knownDeadFor)
		c.n.note("IMP message type 7: site %d is dead", c.Site.Number)
	case op == Connect && code == 20:
		c.n.control(in, cls, uint32(c.Socket), userSocket)
		c.n.control(out, cls, userSocket, uint32(c.Socket))
	}
	return c.n.noted(&Error{Operation: op, Code: code, Site: c.Site.Number, Err: cause})
}

// Purge closes the console's sockets, as CON RETURN and I DEL RETURN do.
// They stay CLOSING for as long as the far site cannot answer.
func (n *Network) Purge() {
	c := n.call
	switch {
	case c == nil || c.receive == SocketClosed:
	case c.receive == SocketConnect:
		n.control(out, cls, userSocket, uint32(c.Socket))
		c.receive, c.send = SocketClosed, SocketClosed
	default:
		c.closeFrom(out, false)
		c.receive, c.send, c.purged = SocketClosing, SocketClosed, true
		c.settle()
	}
}

// settle takes the answer to our CLS, if the far site can give it.
func (c *Call) settle() {
	if c.purged && c.receive == SocketClosing && c.n.fateOf(c.Site) == delivered {
		c.closeFrom(in, false)
		c.receive = SocketClosed
	}
}
