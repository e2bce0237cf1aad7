// Package netaddr reads a host's address as people write it.
package netaddr

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"net/url"
	"strconv"
	"strings"
	"unicode"

	"olstelnet/cmd/internal/suggest"
	"olstelnet/keyboard"
	"olstelnet/ols/arpanet"
)

// TLSPort is the port of telnets. Not every system knows it by name.
const TLSPort = "992"

// An Address is a host and a port.
type Address struct {
	Host string
	Port string // a number, or a service's name; empty if none was given
	User string // that came before an @; a password there is dropped
	TLS  bool   // it was written with telnets://
}

// Split takes apart HOST PORT, HOST:PORT, HOST, or a telnet URL (RFC 4248) or telnets URL. It checks only the URL's scheme and path.
func Split(text string) (a Address, err error) {
	text = strings.TrimSpace(keyboard.Plain(suggest.Unquote(strings.TrimSpace(text))))
	if words := strings.Fields(strings.ReplaceAll(text, ": ", ":")); len(words) == 2 {
		a, err = Split(words[0])
		if a.Port != "" && err == nil {
			err = errors.New("that address has two ports: give HOST PORT or HOST:PORT")
		}
		a.Port = strings.TrimPrefix(words[1], ":")
		return a, err
	}
	text = strings.ReplaceAll(strings.Trim(text, "<>"), ": ", ":")
	if scheme, rest, isURL := strings.Cut(text, "://"); isURL {
		if a.TLS = strings.EqualFold(scheme, "telnets"); !a.TLS && !strings.EqualFold(scheme, "telnet") {
			return a, fmt.Errorf("ols does not speak %s: give HOST:PORT, telnet://HOST:PORT, or for TLS telnets://HOST:PORT", suggest.Clip(scheme))
		}
		text = strings.TrimSuffix(rest, "/")
	}
	if i := strings.LastIndexByte(text, '@'); i >= 0 {
		a.User, _, _ = strings.Cut(text[:i], ":")
		if text = text[i+1:]; strings.Contains(a.User, "%") {
			a.User, _ = url.PathUnescape(a.User) // it is only advice
		}
	}
	if a.Host, a.Port, err = net.SplitHostPort(text); err != nil {
		a.Host = strings.Trim(text, "[]")
	}
	return a, nil
}

// String gives HOST:PORT.
func (a Address) String() string { return net.JoinHostPort(a.Host, a.Port) }

// Parse is Split for an address to call, which it checks. The port comes back as a number.
// Unless said it is 23, or 992 if the address or tls asks for TLS.
func Parse(text string, tls bool) (Address, error) {
	a, err := Split(text)
	if err != nil {
		return a, err
	}
	shown := strings.TrimSuffix(a.Host+":"+a.Port, ":")
	usual := "23"
	if tls || a.TLS {
		usual = TLSPort
	}
	if a.resolvePort(usual) <= 0 || strings.Trim(a.Host, "0123456789") == "" || !a.isHost() {
		return a, fmt.Errorf("%q is not an address: give HOST:PORT, such as localhost:10003, with a port from 1 to 65535", suggest.Clip(shown))
	}
	return a, nil
}

// ParseLocal is Parse for an address to listen on, which is on loopback unless it names a host. Port 0 is any free one.
func ParseLocal(text string) (Address, error) {
	a, err := Split(text)
	if a.Port == "" {
		a.Host, a.Port = "", a.Host
	}
	if a.Host = cmp.Or(a.Host, "127.0.0.1"); err == nil && (a.Port == "" || a.resolvePort("") < 0 || !a.isHost()) {
		err = errors.New("it is not an address")
	}
	return a, err
}

// resolvePort returns the port's number, or -1.
func (a *Address) resolvePort(usual string) int {
	n, err := net.LookupPort("tcp", cmp.Or(a.Port, usual))
	if err != nil {
		return -1
	}
	a.Port = strconv.Itoa(n)
	return n
}

func (a Address) isHost() bool {
	if strings.Contains(a.Host, ":") {
		_, err := netip.ParseAddr(a.Host)
		return err == nil
	}
	return !strings.ContainsFunc(a.Host, func(r rune) bool { return r == '/' || r == ' ' || !unicode.IsPrint(r) })
}

// Advice names the site that was probably meant, if err is the failure to resolve one's nickname.
func Advice(err error) string {
	var lookup *net.DNSError
	if !errors.As(err, &lookup) {
		return ""
	}
	site, ok := arpanet.Guess(arpanet.Figure1(), lookup.Name)
	if !ok {
		return ""
	}
	return fmt.Sprintf("For %s of 1971, dial site %d (%s): ols connect %[2]d", cmp.Or(site.System, site.Institution), site.Number, site.Name)
}
