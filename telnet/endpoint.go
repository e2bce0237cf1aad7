package telnet

import (
	"bytes"
	"fmt"
)

// Config sets up an [Endpoint] or a [Conn]. The zero value is an RFC 854
// client that refuses every option.
type Config struct {
	Protocol Protocol

	// Server makes a received CR LF one CR, as CR NUL is in either role.
	// Neither is folded while the peer sends BINARY.
	Server bool

	// Local and Remote are the options agreed to when the peer asks.
	// Nothing is offered until Enable is called.
	Local, Remote []Option

	// TerminalType is the answer to TERMINAL-TYPE SEND.
	TerminalType string

	// UrgentDM makes the DM the urgent byte of a Synch that we send, as in
	// RFC 854. Otherwise it is the IAC before it, as in BSD. Both are understood.
	UrgentDM bool

	// Trace, if set, is told every command in printable words and in bytes.
	// Wire, if set, is told all that a Conn reads and writes. Neither may
	// call the Endpoint or Conn, nor keep the bytes.
	Trace func(sent bool, words string, wire []byte)
	Wire  func(sent bool, wire []byte)
}

// An Endpoint is one end of a TELNET connection, with no I/O. Give it what
// arrives with Receive, and send what Output returns. It is not safe for
// concurrent use.
type Endpoint struct {
	cfg Config
	parser
	options    [2][256]option
	marks      int // timing marks of ours that await an answer
	cols, rows int
	location   string

	out      []byte
	commands int // bytes of out that are not text
	urgent   int // length of out up to and including its urgent byte, or 0
}

// NewEndpoint returns an endpoint with every option off.
func NewEndpoint(cfg Config) *Endpoint {
	e := &Endpoint{cfg: cfg}
	for side, opts := range [][]Option{Local: cfg.Local, Remote: cfg.Remote} {
		for _, opt := range opts {
			e.Accept(Side(side), opt, true)
		}
	}
	return e
}

// SetProtocol changes the dialect in mid-connection. A host of RFC 158 says
// whether it echoes in its very first byte, which is heeded now if it was missed.
func (e *Endpoint) SetProtocol(p Protocol) {
	if p == e.cfg.Protocol {
		return
	}
	e.cfg.Protocol, e.state, e.synching = p, inText, false
	if p == RFC158 && e.first >= oldNoEcho {
		e.receive158([]byte{e.first})
	}
}

// Output returns the bytes that wait to be sent, and forgets them. If urgent
// is not 0, wire[urgent-1] should go as TCP urgent data. Only calling Output
// bounds what waits.
func (e *Endpoint) Output() (wire []byte, urgent int) {
	wire, urgent = e.out, e.urgent
	e.out, e.commands, e.urgent = nil, 0, 0
	return wire, urgent
}

// SendText queues text. Line ends are left as they are.
func (e *Endpoint) SendText(text []byte) {
	switch e.cfg.Protocol {
	case RFC854:
		e.out = appendEscaped(e.out, text)
	case RFC158:
		for _, b := range text {
			e.out = append(e.out, b&0x7F)
		}
	case Raw:
		e.out = append(e.out, text...)
	}
}

// Return gives what a carriage return is on the wire: the form asked for,
// or a lone CR once we have agreed to send BINARY.
func (e *Endpoint) Return(form Return) Return {
	if e.Enabled(Local, Binary) {
		return CR
	}
	return form
}

// Send queues a command, and reports whether the protocol has it.
func (e *Endpoint) Send(c Command) bool {
	if e.cfg.Protocol == RFC158 {
		return e.send158(c)
	}
	return e.command(c.String(), iac, byte(c))
}

// SendSynch queues a Synch, and reports whether the protocol has one.
func (e *Endpoint) SendSynch() bool {
	if !e.Send(DM) {
		return false
	}
	e.urgent = len(e.out)
	if e.cfg.Protocol == RFC854 && !e.cfg.UrgentDM {
		e.urgent--
	}
	return true
}

// Subnegotiate queues a subnegotiation, if the option is in force on either side.
func (e *Endpoint) Subnegotiate(opt Option, data []byte) {
	if e.inForce(opt) {
		e.command(describe(opt, data), subnegotiation(opt, data)...)
	}
}

// command queues the bytes of an RFC 854 command.
func (e *Endpoint) command(words string, wire ...byte) bool {
	if e.cfg.Protocol != RFC854 {
		return false
	}
	e.queue(words, wire...)
	return true
}

func (e *Endpoint) queue(words string, wire ...byte) {
	e.trace(true, words, wire...)
	e.out = append(e.out, wire...)
	e.commands += len(wire)
}

func (e *Endpoint) trace(sent bool, words string, wire ...byte) {
	if e.cfg.Trace != nil {
		e.cfg.Trace(sent, words, wire)
	}
}

func subnegotiation(opt Option, data []byte) []byte {
	return append(appendEscaped([]byte{iac, sb, byte(opt)}, data), iac, se)
}

func appendEscaped(dst, data []byte) []byte {
	for {
		i := bytes.IndexByte(data, iac)
		if i < 0 {
			return append(dst, data...)
		}
		dst = append(append(dst, data[:i+1]...), iac)
		data = data[i+1:]
	}
}

// describe puts a subnegotiation into printable words.
func describe(opt Option, data []byte) string {
	if cols, rows, ok := (Event{Kind: Subnegotiation, Option: opt, Data: data}).WindowSize(); ok {
		return fmt.Sprintf("SB NAWS %d x %d", cols, rows)
	}
	words := "SB " + opt.String()
	switch opt {
	case Status, TerminalType, TerminalSpeed, XDisplayLocation, NewEnviron:
		if len(data) > 0 && data[0] <= subSend {
			words, data = words+[]string{subIs: " IS", subSend: " SEND"}[data[0]], data[1:]
		}
	}
	if len(data) == 0 {
		return words
	}
	return fmt.Sprintf("%s %+.200q", words, data)
}
