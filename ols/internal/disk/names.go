package disk

import (
	"fmt"
	"net/url"
	"regexp"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// device matches the names that Windows takes for devices, whatever follows a period.
var device = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)^(CON|PRN|AUX|NUL|COM\d|LPT\d) *(\.|$)`) })

// stored returns a name as it is kept: with %XX for what some file system would refuse, drop or obey.
func stored(name string) string {
	var safe strings.Builder
	for i, b := range []byte(name) {
		plain := b < 0x80 && (unicode.IsLetter(rune(b)) || unicode.IsDigit(rune(b)) || strings.ContainsRune("-_,", rune(b)))
		if inner := i > 0 && i < len(name)-1 && (b == '.' || b == ' '); (plain || inner) && (i > 0 || !device().MatchString(name)) {
			safe.WriteByte(b)
		} else {
			fmt.Fprintf(&safe, "%%%02X", b)
		}
	}
	return safe.String()
}

// shown undoes stored.
func shown(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		return plain
	}
	return name
}

// key is the same for names that a teletype's user takes for one: letter case and accents
// do not count, and CMS writes a space where the others write a period.
func key(name string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case r == ' ':
			return '.'
		case r > '~':
			return '_'
		}
		return unicode.ToUpper(r)
	}, norm.NFD.String(name))
}

// matcher returns a test of whether a name fits a pattern, in which * stands for any characters and ? or % for one.
// A name with no extension has an empty one.
func matcher(pattern string) func(name string) bool {
	if pattern == "*" {
		return func(string) bool { return true }
	}
	wild := strings.NewReplacer(`\*`, ".*", `\?`, ".", "%", ".").Replace(regexp.QuoteMeta(key(pattern)))
	re, err := regexp.Compile("^" + wild + "$")
	return func(name string) bool {
		name = key(name)
		return err == nil && (re.MatchString(name) || !strings.Contains(name, ".") && re.MatchString(name+"."))
	}
}
