package textfile

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"olstelnet/cmd/internal/suggest"
	"olstelnet/keyboard"
)

// Path returns the file that a name means. Where no shell has seen it, that is without quotes around it, and
// with ~ for the home folder; unless a file, or a folder named ~, is there under the name as it stands.
func Path(name string) string {
	if _, err := os.Lstat(name); err == nil || filepath.IsAbs(name) {
		return name
	}
	name = suggest.Unquote(name)
	rest, tilde := strings.CutPrefix(strings.Replace(name, "˜", "~", 1), "~")
	if _, err := os.Lstat("~"); err == nil || !tilde || rest != "" && !os.IsPathSeparator(rest[0]) {
		return name
	}
	if home, err := os.UserHomeDir(); err == nil {
		return home + rest
	}
	return name
}

// ParseDuration reads a time as people write it, such as "20 MS" or "2 seconds".
func ParseDuration(text string) (time.Duration, error) {
	return time.ParseDuration(strings.NewReplacer(
		" ", "", "milliseconds", "ms", "millisecond", "ms", "msec", "ms", "seconds", "s", "second", "s", "secs", "s", "sec", "s",
		"minutes", "m", "minute", "m", "mins", "m", "min", "m", "hours", "h", "hour", "h",
	).Replace(strings.ToLower(keyboard.Plain(suggest.Unquote(text)))))
}

// A Duration is a flag that [ParseDuration] reads.
type Duration time.Duration

func (d *Duration) String() string { return time.Duration(*d).String() }

// Type names the flag's value in the help.
func (*Duration) Type() string { return "duration" }

// Set reads the flag.
func (d *Duration) Set(text string) error {
	parsed, err := ParseDuration(text)
	if err != nil {
		return errors.New("give a time with its unit, such as 30s")
	}
	*d = Duration(parsed)
	return nil
}

// Visible writes out every character of a message that could work a terminal or reorder its line.
func Visible(text string) string {
	var out strings.Builder
	for i, r := range text {
		switch {
		case r == utf8.RuneError && !strings.HasPrefix(text[i:], "\ufffd"):
			fmt.Fprintf(&out, `\x%02x`, text[i])
		case unicode.IsGraphic(r) || r == '\n' || r == '\t':
			out.WriteRune(r)
		default:
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return out.String()
}
