// Package telnet is the TELNET protocol, for clients and servers.
//
// An [Endpoint] is the protocol with no I/O: bytes go in, and events and
// bytes to send come out. It negotiates by the Q method of RFC 1143, and
// itself answers TIMING-MARK, STATUS, TERMINAL-TYPE, NAWS and SEND-LOCATION.
// A [Conn] runs an Endpoint over a network connection and adds the Synch,
// which needs TCP's urgent data.
package telnet

import "strconv"

// A Command is a TELNET command that stands alone (RFC 854, RFC 885, RFC 1184).
type Command byte

// The commands.
const (
	EOF   Command = 236
	SUSP  Command = 237
	ABORT Command = 238
	EOR   Command = 239
	NOP   Command = 241
	DM    Command = 242
	BRK   Command = 243
	IP    Command = 244
	AO    Command = 245
	AYT   Command = 246
	EC    Command = 247
	EL    Command = 248
	GA    Command = 249
)

const (
	se   = 240
	sb   = 250
	will = 251
	wont = 252
	do   = 253
	dont = 254
	iac  = 255
)

var commandNames = [...]string{
	"EOF", "SUSP", "ABORT", "EOR", "SE", "NOP", "DM", "BRK", "IP", "AO",
	"AYT", "EC", "EL", "GA", "SB", "WILL", "WONT", "DO", "DONT", "IAC",
}

// String returns the command's name in the RFCs, or its number.
func (c Command) String() string {
	if c < EOF {
		return strconv.Itoa(int(c))
	}
	return commandNames[c-EOF]
}

// An Option is a TELNET option (RFC 855).
type Option byte

// The options that this module speaks.
const (
	Binary           Option = 0  // RFC 856
	Echo             Option = 1  // RFC 857
	SuppressGoAhead  Option = 3  // RFC 858
	Status           Option = 5  // RFC 859
	TimingMark       Option = 6  // RFC 860
	Logout           Option = 18 // RFC 727
	SendLocation     Option = 23 // RFC 779
	TerminalType     Option = 24 // RFC 1091
	NAWS             Option = 31 // RFC 1073
	TerminalSpeed    Option = 32 // RFC 1079
	FlowControl      Option = 33 // RFC 1372
	Linemode         Option = 34 // RFC 1184
	XDisplayLocation Option = 35 // RFC 1096
	NewEnviron       Option = 39 // RFC 1572
)

var optionNames = map[Option]string{
	Binary: "BINARY", Echo: "ECHO", SuppressGoAhead: "SUPPRESS-GO-AHEAD", Status: "STATUS",
	TimingMark: "TIMING-MARK", Logout: "LOGOUT", SendLocation: "SEND-LOCATION",
	TerminalType: "TERMINAL-TYPE", NAWS: "NAWS", TerminalSpeed: "TERMINAL-SPEED",
	FlowControl: "TOGGLE-FLOW-CONTROL", Linemode: "LINEMODE",
	XDisplayLocation: "X-DISPLAY-LOCATION", NewEnviron: "NEW-ENVIRON",
	25: "END-OF-RECORD", 36: "OLD-ENVIRON", 37: "AUTHENTICATION", 38: "ENCRYPT",
}

// String returns the option's name in the RFCs, or its number.
func (o Option) String() string {
	if name, ok := optionNames[o]; ok {
		return name
	}
	return strconv.Itoa(int(o))
}

// A Side is the end of the connection that performs an option.
type Side uint8

// The sides.
const (
	Local  Side = iota // we say WILL, the peer says DO
	Remote             // the peer says WILL, we say DO
)

// A Protocol is a dialect of TELNET.
type Protocol uint8

// The dialects.
const (
	RFC854 Protocol = iota // today's protocol
	RFC158                 // May 1971: no IAC and no options; codes above 7F are controls
	Raw                    // every byte is data
)

// A Return is what a carriage return becomes on the wire.
type Return string

// The forms of a carriage return.
const (
	CRLF  Return = "\r\n"
	CRNUL Return = "\r\x00"
	CR    Return = "\r"
)
