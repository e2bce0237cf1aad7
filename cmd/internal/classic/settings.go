package classic

import (
	"os"
	"time"

	"olstelnet/cmd/internal/termios"
	"olstelnet/ols/telnets"
	"olstelnet/telnet"
)

// A toggle is a setting that is on or off.
type toggle string

const (
	autoflush  toggle = "autoflush"
	autosynch  toggle = "autosynch"
	autologin  toggle = "autologin"
	skiprc     toggle = "skiprc"
	bothBinary toggle = "binary"
	inbinary   toggle = "inbinary"
	outbinary  toggle = "outbinary"
	crlf       toggle = "crlf"
	crmod      toggle = "crmod"
	localchars toggle = "localchars"
	debug      toggle = "debug"
	netdata    toggle = "netdata"
	prettydump toggle = "prettydump"
	options    toggle = "options"
	termdata   toggle = "termdata"
)

// toggleActions completes "Will" and "Won't" for each toggle, in telnet's words.
var toggleActions = []struct {
	toggle
	action string
}{
	{autoflush, "flush output when sending interrupt characters"},
	{autosynch, "send interrupt characters in urgent mode"},
	{autologin, "send login name"},
	{skiprc, "skip reading of ~/.telnetrc file"},
	{bothBinary, "use binary mode both ways"},
	{inbinary, "receive in binary mode"},
	{outbinary, "transmit in binary mode"},
	{crlf, "send carriage returns as telnet <CR><LF>"},
	{crmod, "map carriage return on output"},
	{localchars, "recognize certain control characters"},
	{debug, "turn on socket level debugging"},
	{netdata, "print hexadecimal representation of network traffic"},
	{prettydump, `print user readable output for "netdata"`},
	{options, "show option processing"},
	{termdata, "print hexadecimal representation of terminal traffic"},
}

var binarySides = map[toggle]telnet.Side{inbinary: telnet.Remote, outbinary: telnet.Local}

// defaultLinger is how long a host may be silent after the input has ended.
const defaultLinger = 2 * time.Second

// settings are what the flags and the commands set, and outlive a session.
type settings struct {
	chars    characters
	flags    map[toggle]bool
	env      environment
	location string
	linger   time.Duration
	sevenBit bool
	noLogin  bool // not even for a name in an address
	bindTo   string
	family   string // "4" or "6" to use only that IP
	user     string // for autologin; empty for the user's own name

	tls, hasCA bool
	trust      telnets.Client

	ownLocalchars bool // the user has set localchars, so the mode does not
}

func newSettings(own termios.Settings) *settings {
	return &settings{
		chars: newCharacters(own), flags: map[toggle]bool{autoflush: !own.NoFlush, localchars: true},
		env: newEnvironment(os.Environ()), linger: defaultLinger,
	}
}
