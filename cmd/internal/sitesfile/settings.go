package sitesfile

import (
	"fmt"
	"net"
	"strconv"
	"strings"
	"time"
	"unicode"

	"olstelnet/cmd/internal/suggest"
	"olstelnet/cmd/internal/textfile"
	"olstelnet/ols/arpanet"
	"olstelnet/telnet"
)

// A Setting is a line setting: a key of a [[site]] table, and a flag.
type Setting struct {
	Name, Help string
	Words      []string // its values, the default first; nil if it takes free text
	Set        func(line *arpanet.Line, value string) error
}

const maxPace = 10 * time.Second

// Settings lists the line settings.
func Settings() []Setting {
	return []Setting{
		choice("protocol", "what real hosts speak", []string{"telnet", "1971", "raw"},
			func(l *arpanet.Line, i int) {
				l.Protocol = []telnet.Protocol{telnet.RFC854, telnet.RFC158, telnet.Raw}[i]
			}),
		choice("return", "what RETURN sends to real hosts", []string{"crlf", "crnul", "cr"},
			func(l *arpanet.Line, i int) { l.Return = []telnet.Return{telnet.CRLF, telnet.CRNUL, telnet.CR}[i] }),
		choice("echo", "who shows typing to real hosts", []string{"auto", "local", "remote"},
			func(l *arpanet.Line, i int) {
				l.Echo = []arpanet.Echo{arpanet.EchoAuto, arpanet.EchoLocal, arpanet.EchoRemote}[i]
			}),
		choice("text", "how real hosts' text is shown", []string{"1971", "modern"},
			func(l *arpanet.Line, i int) { l.Text = []arpanet.Text{arpanet.Text1971, arpanet.TextModern}[i] }),
		{Name: "location", Help: "`TEXT` to offer hosts by SEND-LOCATION", Set: func(l *arpanet.Line, value string) error {
			l.Location = value
			return telnet.CheckLocation(value)
		}},
		{Name: "pace", Help: "`DELAY` between characters sent, such as 20ms", Set: func(l *arpanet.Line, value string) (err error) {
			l.Pace, err = textfile.ParseDuration(value)
			if err != nil || l.Pace < 0 || l.Pace > maxPace {
				return fmt.Errorf("%q is not a pace: give a delay of at most %v with its unit, such as \"20ms\"", suggest.Clip(value), maxPace)
			}
			return nil
		}},
	}
}

func choice(name, help string, words []string, set func(*arpanet.Line, int)) Setting {
	return Setting{name, help, words, func(l *arpanet.Line, value string) error {
		i, err := suggest.Pick("a value of "+name, strings.TrimSpace(value), words)
		set(l, i)
		return err
	}}
}

// ParseNumber reads a site's number.
func ParseNumber(text string) (arpanet.SiteNumber, error) {
	n, err := strconv.ParseUint(strings.TrimSpace(text), 10, 8)
	if err != nil || n == 0 {
		return 0, fmt.Errorf("%q is not a site number: give one from 1 to 255", suggest.Clip(text))
	}
	return arpanet.SiteNumber(n), nil
}

// ParseSocket reads a socket's number.
func ParseSocket(text string) (arpanet.Socket, error) {
	n, err := strconv.ParseUint(strings.TrimSpace(text), 10, 32)
	if err != nil {
		return 0, fmt.Errorf("%q is not a socket: give a decimal number, such as 7", suggest.Clip(text))
	}
	return arpanet.Socket(n), nil
}

// ParseAddress reads HOST:PORT, or HOST alone for port 23. The port may be a service's name.
func ParseAddress(text string) (string, error) {
	text = strings.TrimSpace(text)
	host, port, err := net.SplitHostPort(text)
	if bare := strings.Trim(text, "[]"); err != nil && (!strings.Contains(text, ":") || net.ParseIP(bare) != nil) {
		host, port = bare, "23"
	}
	number, err := net.LookupPort("tcp", port)
	if err != nil || number == 0 || strings.Trim(host, "0123456789") == "" || strings.ContainsFunc(host, func(r rune) bool { return r == '/' || r == ' ' || !unicode.IsPrint(r) }) {
		return "", fmt.Errorf("%q is not an address: give HOST:PORT, such as localhost:10003, with a port from 1 to 65535", suggest.Clip(text))
	}
	return net.JoinHostPort(host, strconv.Itoa(number)), nil
}
