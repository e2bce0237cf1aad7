package sitesfile

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"olstelnet/cmd/internal/netaddr"
	"olstelnet/cmd/internal/suggest"
	"olstelnet/cmd/internal/textfile"
	"olstelnet/keyboard"
	"olstelnet/ols/arpanet"
	"olstelnet/telnet"
)

// A Setting is a line setting: a key of a [[site]] table, a flag, and a word of the line command.
type Setting struct {
	Name, Help string
	Words      []string // its values, the default first; nil if it takes free text
	Get        func(line arpanet.Line) string
	Set        func(line *arpanet.Line, value string) error
}

const maxPace = 10 * time.Second

// Settings lists the line settings.
func Settings() []Setting {
	ending := choice("return", "what RETURN sends to real hosts", "crlf crnul cr",
		func(l *arpanet.Line) *telnet.Return { return &l.Return }, telnet.CRLF, telnet.CRNUL, telnet.CR)
	get := ending.Get
	ending.Get = func(l arpanet.Line) string { return get(arpanet.Line{Return: l.ReturnForm()}) }
	return []Setting{
		choice("protocol", "what real hosts speak", "telnet 1971 raw",
			func(l *arpanet.Line) *telnet.Protocol { return &l.Protocol }, telnet.RFC854, telnet.RFC158, telnet.Raw),
		ending,
		choice("back", "what BACK sends to real hosts", "del bs",
			func(l *arpanet.Line) *arpanet.Back { return &l.Back }, arpanet.BackDEL, arpanet.BackBS),
		choice("echo", "who shows typing to real hosts", "auto local remote",
			func(l *arpanet.Line) *arpanet.Echo { return &l.Echo }, arpanet.EchoAuto, arpanet.EchoLocal, arpanet.EchoRemote),
		choice("text", "how real hosts' text is shown", "1971 modern",
			func(l *arpanet.Line) *arpanet.Text { return &l.Text }, arpanet.Text1971, arpanet.TextModern),
		choice("parity", "the high bit of real hosts' text", "auto strip keep",
			func(l *arpanet.Line) *arpanet.Parity { return &l.Parity }, arpanet.ParityAuto, arpanet.ParityStrip, arpanet.ParityKeep),
		{
			Name: "location", Help: "`TEXT` to offer hosts by SEND-LOCATION",
			Get: func(l arpanet.Line) string { return l.Location },
			Set: func(l *arpanet.Line, value string) error {
				l.Location = keyboard.Plain(value)
				return telnet.CheckLocation(l.Location)
			},
		},
		{
			Name: "pace", Help: "`DELAY` between characters sent, such as 20ms",
			Get: func(l arpanet.Line) string { return l.Pace.String() },
			Set: func(l *arpanet.Line, value string) (err error) {
				l.Pace, err = textfile.ParseDuration(value)
				if err != nil || l.Pace < 0 || l.Pace > maxPace {
					return fmt.Errorf("%q is not a pace: give a delay of at most %v with its unit, such as \"20ms\"", suggest.Clip(value), maxPace)
				}
				return nil
			},
		},
		choice(TLS, "call real hosts by TLS, and verify them", "false true", func(l *arpanet.Line) *bool { return &l.TLS }, false, true),
		{
			Name: CA, Help: "a PEM `FILE` of the certificates to trust for TLS (default the system's)",
			Get: func(l arpanet.Line) string { return l.CA },
			Set: func(l *arpanet.Line, value string) error {
				if l.CA = strings.TrimSpace(value); strings.ContainsFunc(l.CA, unicode.IsControl) {
					return errors.New("that name has a control character. " + backslashes)
				}
				return nil
			},
		},
	}
}

// The names of the settings that count only when a call is made.
const (
	TLS = "tls"
	CA  = "ca"
)

// FindCA returns the full name of the ca file that was named in a folder, so that it can be saved or used elsewhere.
func FindCA(name, folder string) string {
	if name == "" {
		return ""
	}
	if name = textfile.Path(name); name != "" && !filepath.IsAbs(name) {
		name, _ = filepath.Abs(filepath.Join(folder, name)) // it fails only where there is no working folder
	}
	return name
}

// Encrypts reports whether any call to a site is made by TLS.
func Encrypts(site arpanet.Site) bool {
	return site.Line.TLS || slices.ContainsFunc(slices.Collect(maps.Keys(site.Addresses)), site.Encrypts)
}

func choice[T comparable](name, help, list string, field func(*arpanet.Line) *T, values ...T) Setting {
	words := strings.Fields(list)
	return Setting{
		Name: name, Help: help, Words: words,
		Get: func(l arpanet.Line) string { return words[slices.Index(values, *field(&l))] },
		Set: func(l *arpanet.Line, value string) error {
			i, err := suggest.Pick("a value of "+name, strings.TrimSpace(value), words)
			*field(l) = values[i]
			return err
		},
	}
}

// SettingNames lists the settings' names.
func SettingNames() (names []string) {
	for _, s := range Settings() {
		names = append(names, s.Name)
	}
	return names
}

// ParseNumber reads a site's number.
func ParseNumber(text string) (arpanet.SiteNumber, error) {
	n, err := strconv.ParseUint(strings.TrimSpace(text), 10, 8)
	if site, ok := arpanet.Guess(arpanet.Figure1(), strings.TrimSpace(text)); err != nil && ok {
		return 0, fmt.Errorf("%q is not a site number: give %d", text, site.Number)
	} else if err != nil || n == 0 {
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

// ParseAddress reads an address to call on a line, and gives it as a site holds it.
func ParseAddress(text string, line arpanet.Line) (string, error) {
	a, err := netaddr.Parse(text, line.TLS)
	if a.TLS {
		return arpanet.Telnets + a.String(), err
	}
	return a.String(), err
}
