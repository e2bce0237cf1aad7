// Package arpanet is the network beneath one OLS console: the sites of
// Figure 1, the IMPs and lines between them, and UCSB's NCP.
//
// The subnet and the NCP are simulated, and the error codes of Figures 3-5
// come out of their state. The text of a call travels over real TCP, to a
// built-in host on loopback or to the address that its site is bound to.
package arpanet

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"olstelnet/assets"
	"olstelnet/telnet"
)

// A SiteNumber is a host's address on the network. Only 1 to 255 can exist.
type SiteNumber int

// UCSB is the site that the console is at.
const UCSB SiteNumber = 3

// A Socket is a socket number at a foreign site.
type Socket uint32

// Logger is the socket that a Server TELNET listens on by convention.
const Logger Socket = 1

// A State is how a site answers a call.
type State string

// The states.
const (
	Serving     State = "serving"
	NoServer    State = "no server"
	Dead        State = "dead"
	Unreachable State = "no route"
	Bound       State = "real host" // there is no telling without a call
)

// A Site is a line of Figure 1, or a site that the user has added.
type Site struct {
	Number      SiteNumber
	Name        string // in Figure 1
	Institution string
	Location    string
	Computer    string
	System      string
	State       State  // in autumn 1971
	Note        string // a guest log-in and something to try, or why it does not serve

	Alias     string            // the user's name for it
	Addresses map[Socket]string // the HOST:PORT of each socket bound to a real host, after [Telnets] if that is said
	Line      Line
}

// Label returns the name to show for the site.
func (s Site) Label() string { return cmp.Or(s.Alias, s.Name, "SITE"+strconv.Itoa(int(s.Number))) }

// A Line holds the settings for talking to a real host. The zero value is
// the defaults, which built-in hosts use in all but Location.
type Line struct {
	Protocol telnet.Protocol
	Return   telnet.Return // if empty, CR for the raw protocol and otherwise CR LF
	Echo     Echo
	Text     Text
	Location string        // for SEND-LOCATION
	Pace     time.Duration // between characters sent
	Parity   Parity
	Back     Back
	TLS      bool   // from the first byte
	CA       string // a PEM file of the certificates to trust; empty for the system's
}

// Telnets starts an address that is called with TLS, whatever its site's settings are.
const Telnets = "telnets://"

// Encrypts reports whether a call to that socket is to a real host, by TLS.
func (s Site) Encrypts(socket Socket) bool {
	address := s.Addresses[socket]
	return address != "" && s.Line.TLS || strings.HasPrefix(address, Telnets)
}

// ReturnForm returns what RETURN sends, whether set or by default.
func (l Line) ReturnForm() telnet.Return {
	if l.Protocol == telnet.Raw {
		return cmp.Or(l.Return, telnet.CR)
	}
	return cmp.Or(l.Return, telnet.CRLF)
}

// Parity says what the high bit of a host's byte is taken for.
type Parity uint8

// The choices of parity.
const (
	ParityAuto  Parity = iota // parity, except in well-formed UTF-8 under TextModern
	ParityStrip               // always parity
	ParityKeep                // never: what is not UTF-8 shows as a question mark
)

// Back says what BACK sends.
type Back uint8

// The choices for BACK.
const (
	BackDEL Back = iota // as in Figure 2
	BackBS
)

// Echo says who shows the user's typing.
type Echo uint8

// The choices of echo.
const (
	EchoAuto Echo = iota // the console, unless the host offers to
	EchoLocal
	EchoRemote
)

// Text says how a host's output is shown.
type Text uint8

// The choices of text.
const (
	Text1971   Text = iota // Figure 2 exactly
	TextModern             // BS and HT move the beam, LF also returns it, UTF-8 is understood
)

// Figure1 returns the 21 sites in the figure's order.
func Figure1() []Site {
	var sites []Site
	for _, f := range assets.Table("sites.tsv") {
		number, _ := strconv.Atoi(f[0])
		sites = append(sites, Site{
			Number: SiteNumber(number), Name: f[1], Institution: f[2], Location: f[3],
			Computer: f[4], System: f[5], State: State(f[6]), Note: f[7],
		})
	}
	return sites
}

// Find returns the site with the given decimal number, or name in any letter case.
func Find(sites []Site, word string) (Site, bool) {
	number, _ := strconv.Atoi(word)
	i := slices.IndexFunc(sites, func(s Site) bool {
		return s.Number == SiteNumber(number) || word != "" && (strings.EqualFold(word, s.Alias) || strings.EqualFold(word, s.Name))
	})
	if i < 0 {
		return Site{}, false
	}
	return sites[i], true
}

// Guess is [Find] for a word that may also be what people call a site of Figure 1, such as multics.
func Guess(sites []Site, word string) (Site, bool) {
	if site, ok := Find(sites, word); ok {
		return site, true
	}
	for _, f := range assets.Table("sites.tsv") {
		if slices.Contains(strings.Fields(strings.Join(f[8:], "")), strings.ToLower(word)) {
			return Find(sites, f[0])
		}
	}
	return Site{}, false
}
