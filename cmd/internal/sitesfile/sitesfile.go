// Package sitesfile reads the sites file, and the flags that say the same things.
package sitesfile

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"olstelnet/cmd/internal/suggest"
	"olstelnet/cmd/internal/textfile"
	"olstelnet/ols/arpanet"
)

// Parse returns Figure 1 with the changes and additions of a sites file.
func Parse(name, text string) ([]arpanet.Site, error) {
	sites, line, err := parse(text)
	if err != nil {
		return nil, &textfile.Error{File: name, Line: line, Err: err}
	}
	folder := filepath.Dir(textfile.Path(name))
	for i := range sites {
		sites[i].Line.CA = FindCA(sites[i].Line.CA, folder)
	}
	return sites, nil
}

func parse(text string) (sites []arpanet.Site, line int, err error) {
	if text == "" { // as at most starts
		return arpanet.Figure1(), 0, nil
	}
	tables, line, err := readTables(text)
	if err != nil {
		return nil, line, err
	}
	sites, settings := arpanet.Figure1(), Settings()
	numbered := map[arpanet.SiteNumber]int{}
	for _, t := range tables {
		i := t.find("number")
		site := &arpanet.Site{} // a table with no number is checked, so that a misspelt one is named
		if i >= 0 {
			f := t.fields[i]
			number, err := ParseNumber(f.value)
			if first := numbered[number]; err == nil && first != 0 {
				err = fmt.Errorf("site %d is already on line %d: join the two tables, or change one number", number, first)
			}
			if err != nil {
				return nil, f.line, err
			}
			numbered[number] = f.line
			site = Entry(&sites, number)
		}
		fields := t.fields
		if tls := t.find(TLS); tls >= 0 { // first, since it changes an address's usual port
			fields = slices.Concat(fields[tls:tls+1], fields)
		}
		for _, f := range fields {
			if err := set(site, f, sites, settings); err != nil {
				return nil, f.line, err
			}
		}
		if site.Line.CA != "" && t.find(TLS) < 0 && !Encrypts(*site) {
			return nil, t.fields[t.find(CA)].line, errors.New("ca alone encrypts nothing: add the line tls = true")
		}
		if i < 0 {
			return nil, t.line, errors.New("this [[site]] has no number: add a line such as number = 70")
		}
	}
	return sites, 0, nil
}

// Entry returns the site of that number in the list, added if need be.
func Entry(sites *[]arpanet.Site, number arpanet.SiteNumber) *arpanet.Site {
	i := slices.IndexFunc(*sites, func(s arpanet.Site) bool { return s.Number == number })
	if i < 0 {
		i, *sites = len(*sites), append(*sites, arpanet.Site{Number: number, State: arpanet.NoServer})
	}
	return &(*sites)[i]
}

// Bind binds a socket of a site to a real host.
func Bind(site *arpanet.Site, socket arpanet.Socket, address string) (err error) {
	if site.Addresses == nil {
		site.Addresses = map[arpanet.Socket]string{}
	}
	site.Addresses[socket], err = ParseAddress(address, site.Line)
	return err
}

var siteName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[\pL\pN][\pL\pN _.-]*$`) })

func set(site *arpanet.Site, f field, sites []arpanet.Site, settings []Setting) (err error) {
	setting := slices.IndexFunc(settings, func(s Setting) bool { return s.Name == f.key })
	switch own := []string{"number", "name", "address", "sockets"}; {
	case setting < 0 && !slices.Contains(own, f.key):
		return unknownKey(f.key, append(own, SettingNames()...))
	case (f.key == "sockets") != (f.subkey != ""):
		return errors.New(`only sockets is a table, and it must be one: sockets = { 7 = "localhost:7" }`)
	}
	switch f.key {
	case "number":
		return nil
	case "name":
		return setName(site, norm.NFC.String(strings.TrimSpace(f.value)), sites)
	case "address", "sockets":
		socket := arpanet.Logger
		if f.subkey != "" {
			socket, err = ParseSocket(f.subkey)
		}
		if _, twice := site.Addresses[socket]; twice && err == nil {
			err = fmt.Errorf("socket %d is bound twice (address is socket 1): remove one", socket)
		}
		if err != nil {
			return err
		}
		return Bind(site, socket, f.value)
	}
	return settings[setting].Set(&site.Line, f.value)
}

// unknownKey goes by meaning before spelling, for the keys that other programs' files have.
func unknownKey(key string, keys []string) error {
	for others, cure := range map[string]string{
		"host hostname server ip url uri port":    `the host and its port go in address = "HOST:PORT"`,
		"user username login password":            "the file keeps no log-in, but a script can type one",
		"baud speed":                              "give the flag --baud",
		"site id no":                              "did you mean number?",
		"alias label nickname":                    "did you mean name?",
		"backspace erase delete":                  "did you mean back?",
		"newline eol enter crlf":                  "did you mean return?",
		"delay":                                   "did you mean pace?",
		"ssl secure encrypt encrypted encryption": "did you mean tls?",
		"cert certificate cacert cafile ca_file":  "did you mean ca?",
		"insecure verify":                         "a certificate is always verified: ca names a file of those to trust",
		"encoding charset":                        "did you mean text?",
	} {
		if slices.Contains(strings.Fields(others), key) {
			return fmt.Errorf("%q is not a key of [[site]]; %s", key, cure)
		}
	}
	return fmt.Errorf("%q is not a key of [[site]]; did you mean %s?", suggest.Clip(key), suggest.Nearest(key, keys))
}

func setName(site *arpanet.Site, name string, sites []arpanet.Site) error {
	if !siteName().MatchString(name) || utf8.RuneCountInString(name) > 32 || strings.Trim(name, "0123456789") == "" {
		return fmt.Errorf("%q is not a name: use up to 32 letters, digits, spaces, - _ or ., and not digits alone", suggest.Clip(name))
	}
	if other, taken := arpanet.Find(sites, name); taken && other.Number != site.Number {
		return fmt.Errorf("%s is already the name of site %d: choose another", name, other.Number)
	}
	site.Alias = name
	return nil
}
