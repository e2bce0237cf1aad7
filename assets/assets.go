// Package assets holds the data built into ols: the site table, the hint
// line's guide, the help, the stroke font, the demos and the built-in hosts'
// files. Their names and formats are not a stable interface.
package assets

import (
	"embed"
	"strings"
)

//go:embed *.tsv *.txt hosts demos
var files embed.FS

// Text returns one of the files. It panics if there is none of that name,
// which is a mistake in the program.
func Text(name string) string {
	data, err := files.ReadFile(name)
	if err != nil {
		panic(err)
	}
	return string(data)
}

// Table returns the rows of a tab-separated file, without its comment lines.
func Table(name string) [][]string {
	var rows [][]string
	for line := range strings.Lines(Text(name)) {
		if line = strings.TrimRight(line, "\r\n"); line != "" && line[0] != '#' {
			rows = append(rows, strings.Split(line, "\t"))
		}
	}
	return rows
}
