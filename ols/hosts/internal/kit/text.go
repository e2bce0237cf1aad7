package kit

import (
	"fmt"
	"strings"
)

// Upper trims s and puts it in capitals.
func Upper(s string) string { return strings.ToUpper(strings.TrimSpace(s)) }

// IsName reports whether s can name a user or a file.
func IsName(s string) bool {
	return s != "" && len(s) <= 32 && strings.Trim(strings.ToUpper(s), "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.") == ""
}

// Arg returns the i'th argument, or "".
func Arg(args []string, i int) string {
	if i >= 0 && i < len(args) {
		return args[i]
	}
	return ""
}

// Columns sets cells in a table, down and then across.
func Columns(cells []string, across, width int) string {
	lines := make([]string, (len(cells)+across-1)/across)
	for i, cell := range cells {
		lines[i%len(lines)] += fmt.Sprintf("%-*s ", width-1, cell)
	}
	for i := range lines {
		lines[i] = strings.TrimRight(lines[i], " ")
	}
	return strings.Join(lines, "\n")
}

// Wrap breaks text at spaces into lines that fit a teletype.
func Wrap(text string) string {
	const width = 72
	if i := strings.LastIndexByte(text[:min(len(text), width+1)], ' '); len(text) > width && i > 0 {
		return text[:i] + "\n" + Wrap(text[i+1:])
	}
	return text
}

// Printable returns the printable ASCII of text.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || r > '~' {
			return -1
		}
		return r
	}, text)
}
