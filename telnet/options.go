package telnet

import (
	"fmt"
	"math"
)

// SetWindowSize sets the size that NAWS reports, now or once it is agreed.
func (e *Endpoint) SetWindowSize(cols, rows int) {
	cols, rows = min(max(cols, 0), math.MaxUint16), min(max(rows, 0), math.MaxUint16)
	if cols != e.cols || rows != e.rows {
		e.cols, e.rows = cols, rows
		e.report(NAWS)
	}
}

// CheckLocation says why text cannot be sent as a location, or returns nil.
func CheckLocation(text string) error {
	if !printable(text, MaxLocation) {
		return fmt.Errorf("a location is at most %d characters of printable ASCII (RFC 779): shorten it, or drop its accents and control characters", MaxLocation)
	}
	return nil
}

// SetLocation offers SEND-LOCATION, and sends text once the peer says DO.
// Empty text withdraws the offer.
func (e *Endpoint) SetLocation(text string) error {
	if err := CheckLocation(text); err != nil {
		return err
	}
	e.location = text
	e.Accept(Local, SendLocation, text != "")
	e.request(Local, SendLocation, text != "")
	e.report(SendLocation)
	return nil
}

// AskTerminalType sends TERMINAL-TYPE SEND, if the peer has agreed to the option.
func (e *Endpoint) AskTerminalType() { e.Subnegotiate(TerminalType, []byte{subSend}) }

// report sends the value of an option that is told without being asked for.
func (e *Endpoint) report(opt Option) {
	switch {
	case !e.Enabled(Local, opt):
	case opt == NAWS && e.cols+e.rows > 0:
		e.Subnegotiate(NAWS, []byte{byte(e.cols >> 8), byte(e.cols), byte(e.rows >> 8), byte(e.rows)})
	case opt == SendLocation && e.location != "":
		e.Subnegotiate(SendLocation, []byte(e.location))
	}
}

func (e *Endpoint) subnegotiated(opt Option, data []byte) Event {
	if e.cfg.Trace != nil {
		e.trace(false, describe(opt, data), subnegotiation(opt, data)...)
	}
	asked := e.Enabled(Local, opt) && len(data) == 1 && data[0] == subSend
	switch {
	case asked && opt == Status:
		e.Subnegotiate(Status, e.status())
	case asked && opt == TerminalType && e.cfg.TerminalType != "":
		e.Subnegotiate(TerminalType, append([]byte{subIs}, e.cfg.TerminalType...))
	case e.inForce(opt):
		return Event{Kind: Subnegotiation, Option: opt, Data: data}
	}
	return Event{}
}

// status lists the options in force, as RFC 859 asks.
func (e *Endpoint) status() []byte {
	list := []byte{subIs}
	for opt := range 256 {
		for side, verb := range [...]byte{Local: will, Remote: do} {
			if !e.Enabled(Side(side), Option(opt)) {
				continue
			}
			list = append(list, verb, byte(opt))
			if opt == se {
				list = append(list, se)
			}
		}
	}
	return list
}
