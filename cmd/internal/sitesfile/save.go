package sitesfile

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"olstelnet/cmd/internal/textfile"
	"olstelnet/ols/arpanet"
)

// Save keeps a call's line settings in the named sites file, and its address
// if the file has none for it. All else in the file stays as it is.
func Save(name string, call *arpanet.Call) error {
	return textfile.Rewrite(name, func(text string) (string, error) {
		text = asTOML(text)
		sites, err := Parse(name, text)
		if err != nil {
			return "", err
		}
		site := *Entry(&sites, call.Site.Number)
		if tableOf(text, site.Number) == nil {
			if text = strings.TrimRight(text, "\n"); text != "" {
				text += "\n\n"
			}
			text += fmt.Sprintf("[[site]]\nnumber = %d\n", site.Number)
		}
		switch address := strconv.Quote(cmp.Or(call.Site.Addresses[call.Socket], call.Address)); {
		case site.Addresses[call.Socket] != "":
		case call.Socket == arpanet.Logger:
			text = withValue(text, site.Number, "address", address)
		case !Sets(text, site.Number, "sockets"):
			text = withValue(text, site.Number, "sockets", fmt.Sprintf("{ %d = %s }", call.Socket, address))
		}
		line := call.Settings()
		for _, s := range Settings() {
			// A site that is not of Figure 1 may be dialled by its address, where text has another default.
			if value := s.Get(line); value != s.Get(site.Line) || s.Name == "text" && site.Name == "" || s.Name == TLS && line.CA != "" && !call.Encrypted() {
				written := value
				if s.Name != TLS {
					written = strconv.Quote(value)
				}
				text = withValue(text, site.Number, s.Name, written)
				_ = s.Set(&site.Line, value) // one setting may change another's default
			}
		}
		_, err = Parse(name, text)
		return text, err
	})
}

// Sets reports whether a sites file, which must be sound, gives a site that key.
func Sets(text string, number arpanet.SiteNumber, key string) bool {
	t := tableOf(text, number)
	return t != nil && t.find(key) >= 0
}

func tableOf(text string, number arpanet.SiteNumber) *table {
	tables, _, _ := readTables(text)
	for _, t := range tables {
		if n, _ := ParseNumber(t.fields[t.find("number")].value); n == number {
			return &t
		}
	}
	return nil
}

// withValue replaces a key's value, or adds the key after the last plain one of its table.
func withValue(text string, number arpanet.SiteNumber, key, value string) string {
	t := tableOf(text, number)
	if i := t.find(key); i >= 0 {
		return text[:t.fields[i].start] + value + text[t.fields[i].end:]
	}
	var last field
	for _, f := range t.fields {
		if f.subkey == "" {
			last = f
		}
	}
	if t.inline {
		return text[:last.end] + ", " + key + " = " + value + text[last.end:]
	}
	line := text[strings.LastIndexByte(text[:last.start], '\n')+1:]
	indent := line[:len(line)-len(strings.TrimLeft(line, " \t"))]
	comment, rest, _ := strings.Cut(text[last.end:], "\n")
	return text[:last.end] + comment + "\n" + indent + key + " = " + value + "\n" + rest
}
