package telnet

import "encoding/binary"

// A Kind says what an [Event] reports.
type Kind uint8

// The kinds of event, with the fields that each sets.
const (
	None           Kind = iota // the input held no whole event
	Text                       // Data
	Signal                     // Command
	Enabled                    // Side, Option: it is now in force
	Disabled                   // Side, Option: it was in force and is no longer
	Refused                    // Side, Option: the peer turned our request down
	Declined                   // Side, Option: we turned the peer's request down
	Subnegotiation             // Option, Data: only for an option in force
	Overlong                   // Option: a subnegotiation passed MaxSubnegotiation
	Marked                     // the peer answered a timing mark of ours
	Synch                      // a Synch has begun: drop any text not yet acted on
)

// An Event is one thing that the peer said. Data is valid only until the
// next event is read.
type Event struct {
	Kind    Kind
	Command Command
	Side    Side
	Option  Option
	Data    []byte
}

// Is reports whether the event is of the given kind, for that side and option.
func (ev Event) Is(kind Kind, side Side, opt Option) bool {
	return ev.Kind == kind && ev.Side == side && ev.Option == opt
}

// The first byte of a STATUS or TERMINAL-TYPE subnegotiation.
const (
	subIs   = 0
	subSend = 1
)

// MaxLocation bounds a SEND-LOCATION text, sent or received.
const MaxLocation = 200

// HidesInput reports whether the event is ECHO going on by RFC 158's request to hide what is typed next.
func (ev Event) HidesInput() bool { return ev.Command == oldHideInput && ev.Option == Echo }

// TerminalType returns the name in a TERMINAL-TYPE IS, if it is printable
// ASCII of at most the 40 characters that RFC 1091 allows.
func (ev Event) TerminalType() (string, bool) {
	if !ev.carries(TerminalType) || len(ev.Data) < 2 || ev.Data[0] != subIs || !printable(string(ev.Data[1:]), 40) {
		return "", false
	}
	return string(ev.Data[1:]), true
}

// WindowSize returns the size in a NAWS subnegotiation.
func (ev Event) WindowSize() (cols, rows int, ok bool) {
	if !ev.carries(NAWS) || len(ev.Data) != 4 {
		return 0, 0, false
	}
	return int(binary.BigEndian.Uint16(ev.Data)), int(binary.BigEndian.Uint16(ev.Data[2:])), true
}

// Location returns the text of a SEND-LOCATION subnegotiation, if it passes [CheckLocation].
func (ev Event) Location() (string, bool) {
	if !ev.carries(SendLocation) || CheckLocation(string(ev.Data)) != nil {
		return "", false
	}
	return string(ev.Data), true
}

func (ev Event) carries(opt Option) bool { return ev.Kind == Subnegotiation && ev.Option == opt }

func printable(s string, limit int) bool {
	for _, b := range []byte(s) {
		if b < ' ' || b > '~' {
			return false
		}
	}
	return len(s) <= limit
}
