package telnet

import "bytes"

// MaxSubnegotiation bounds a received subnegotiation. Past it, a client takes
// the bytes as text, so that a host which never ends one is still heard. A
// server drops them up to the end, so that they are never taken as typing.
const MaxSubnegotiation = 4096

type state uint8

const (
	inText state = iota
	afterIAC
	afterVerb
	afterSB
	inSub
	inSubAfterIAC
	spilling // sub holds an overlong subnegotiation that is to come out as text
)

type parser struct {
	state       state
	verb        byte
	subOpt      Option
	sub         []byte
	overlong    bool
	afterCR     bool
	begun       bool
	first       byte // that was received
	synching    bool // text is dropped until the next DM
	urgentAhead bool // the urgent byte lies beyond what is being parsed, so a DM there is an earlier one
}

// Receive takes bytes from the front of p up to the end of the first event,
// and returns it with the number of bytes taken. Call it again with the
// rest, even if that is empty, until the event is of kind [None].
func (e *Endpoint) Receive(p []byte) (ev Event, n int) {
	if !e.begun && len(p) > 0 {
		e.begun, e.first = true, p[0]
	}
	if e.state == spilling {
		e.state = inText
		if !e.synching {
			return Event{Kind: Text, Data: e.sub}, 0
		}
	}
	for n < len(p) && ev.Kind == None {
		used := 1
		switch {
		case e.cfg.Protocol == Raw:
			return Event{Kind: Text, Data: p}, len(p)
		case e.cfg.Protocol == RFC158:
			ev, used = e.receive158(p[n:])
		case e.state == inText && p[n] != iac:
			ev, used = e.text(p[n:], iac)
		default:
			ev = e.step(p[n : n+1])
		}
		n += used
	}
	return ev, n
}

// Urgent tells the endpoint that TCP has signalled urgent data: text is
// dropped up to the next DM. It reports whether that begins a Synch.
func (e *Endpoint) Urgent() bool {
	if e.synching || e.cfg.Protocol == Raw {
		return false
	}
	e.synching = true
	return true
}

// text takes the run of text at the front of p, which ends before any byte stop.
func (e *Endpoint) text(p []byte, stop byte) (Event, int) {
	if i := bytes.IndexByte(p, stop); i >= 0 {
		p = p[:i]
	}
	if e.synching {
		e.afterCR = false
		return Event{}, len(p)
	}
	if e.Enabled(Remote, Binary) {
		return Event{Kind: Text, Data: p}, len(p)
	}
	if e.afterCR && (p[0] == 0 || p[0] == '\n' && e.cfg.Server) {
		e.afterCR = false
		return Event{}, 1
	}
	// End the run where the next call may have a byte to fold. A client looks
	// for NUL, which is rare, so that a flood of lines passes in one piece.
	if e.cfg.Server {
		if i := bytes.IndexByte(p, '\r'); i >= 0 {
			p = p[:i+1]
		}
	} else if i := bytes.IndexByte(p[1:], 0); i >= 0 {
		p = p[:i+1]
	}
	e.afterCR = p[len(p)-1] == '\r'
	return Event{Kind: Text, Data: p}, len(p)
}

// step takes the one byte in p, which is part of a command.
func (e *Endpoint) step(p []byte) Event {
	b, was := p[0], e.state
	e.state = inText
	switch was {
	case inText:
		e.state = afterIAC
	case afterIAC:
		if b == iac {
			ev, _ := e.text(p, 0)
			return ev
		}
		return e.begin(b)
	case afterVerb:
		return e.negotiated(e.verb, Option(b))
	case afterSB:
		e.state, e.subOpt, e.sub, e.overlong = inSub, Option(b), e.sub[:0], false
	case inSub:
		if b != iac {
			return e.collect(b)
		}
		e.state = inSubAfterIAC
	case inSubAfterIAC:
		switch {
		case b == iac:
			return e.collect(b)
		case b != se: // any other command abandons the subnegotiation
			return e.begin(b)
		case !e.overlong:
			return e.subnegotiated(e.subOpt, e.sub)
		}
	}
	return Event{}
}

// begin acts on the byte after an IAC.
func (e *Endpoint) begin(b byte) Event {
	switch {
	case b >= will:
		e.state, e.verb = afterVerb, b
	case b == sb:
		e.state = afterSB
	case b >= byte(EOF) && b != se:
		return e.signal(Command(b), iac, b)
	}
	return Event{}
}

func (e *Endpoint) signal(c Command, wire ...byte) Event {
	e.trace(false, c.String(), wire...)
	if e.synching && (c == EC || c == EL) { // they belong to the text (RFC 854, "Synch")
		return Event{}
	}
	e.synching = e.synching && (c != DM || e.urgentAhead)
	return Event{Kind: Signal, Command: c}
}

func (e *Endpoint) collect(b byte) Event {
	e.state = inSub
	if e.overlong {
		return Event{}
	}
	e.sub = append(e.sub, b)
	if len(e.sub) <= MaxSubnegotiation {
		return Event{}
	}
	e.overlong = true
	if !e.cfg.Server {
		e.state = spilling
	}
	return Event{Kind: Overlong, Option: e.subOpt}
}
