package sitesfile

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"olstelnet/cmd/internal/suggest"
	"olstelnet/keyboard"
)

// A table is one [[site]].
type table struct {
	line   int
	fields []field
	inline bool // it is in braces, in a list
}

func (t *table) find(key string) int {
	return slices.IndexFunc(t.fields, func(f field) bool { return f.key == key })
}

// A field is one value of a table. Its keys are in lower case.
type field struct {
	line        int
	key, subkey string
	value       string
	start, end  int // of the value as it is written
}

// A reader walks TOML's syntax tree. Decoding into a struct would be shorter,
// but would lose the lines that messages name and the case-blind keys.
type reader struct {
	unstable.Parser
	tables []table
	line   int
	offset int               // that line was counted to
	setOn  map[[2]string]int // the line of each key and subkey of the last table
}

// lineAt counts on from the last place, since the parser would count from the top each time.
func (r *reader) lineAt(place unstable.Range) int {
	from, to := r.offset, int(place.Offset)
	if r.offset = to; to < from {
		return r.line - bytes.Count(r.Data()[to:from], []byte{'\n'})
	}
	return r.line + bytes.Count(r.Data()[from:to], []byte{'\n'})
}

func (r *reader) begin(inline bool) {
	r.tables, r.setOn = append(r.tables, table{line: r.line, inline: inline}), map[[2]string]int{}
}

// asTOML returns text as it is, unless only a word processor's punctuation keeps it from being TOML. Comments keep theirs.
func asTOML(text string) string {
	if isTOML(text) {
		return text
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if !isTOML(line) {
			lines[i] = keyboard.Plain(line)
		}
	}
	return strings.Join(lines, "\n")
}

func isTOML(text string) bool {
	var p unstable.Parser
	for p.Reset([]byte(text)); p.NextExpression(); {
	}
	return p.Error() == nil
}

const backslashes = `Put a Windows path in single quotes: ca = 'C:\certs\ca.pem'`

func readTables(text string) (tables []table, line int, err error) {
	r := reader{line: 1}
	r.Reset([]byte(asTOML(text)))
	var within []string
	for err == nil && r.NextExpression() {
		switch node := r.Expression(); node.Kind {
		case unstable.ArrayTable, unstable.Table:
			within = r.path(nil, node)
			err = r.header(within, node.Kind)
		case unstable.KeyValue:
			err = r.value(r.path(within, node), node.Value())
		}
	}
	var syntax *unstable.ParserError
	if err == nil && errors.As(r.Error(), &syntax) {
		r.line = r.lineAt(r.Range(syntax.Highlight))
		err = fmt.Errorf(`this is not TOML (%+q). A line is [[site]] or key = value, with text in quotes: address = "localhost:23"`, syntax.Message)
		if strings.Contains(syntax.Message, "escape") || strings.Contains(syntax.Message, "hex") || strings.Contains(syntax.Message, "unicode") {
			err = fmt.Errorf("this is not TOML (%+q). %s", syntax.Message, backslashes)
		}
	}
	if err == nil {
		err = r.Error()
	}
	return r.tables, r.line, err
}

func (r *reader) path(within []string, node *unstable.Node) []string {
	path := slices.Clone(within)
	for keys := node.Key(); keys.Next(); {
		path = append(path, strings.ToLower(string(keys.Node().Data)))
		r.line = r.lineAt(keys.Node().Raw)
	}
	return path
}

func (r *reader) header(path []string, kind unstable.Kind) error {
	switch _, err := suggest.Pick("a table", path[0], []string{"site"}); {
	case err != nil:
		return err
	case len(path) == 1 && kind == unstable.ArrayTable:
		r.begin(false)
	case len(path) == 1 || kind == unstable.ArrayTable || len(r.tables) == 0:
		return errors.New("each site starts with the line [[site]], in double brackets")
	}
	return nil
}

func (r *reader) value(path []string, node *unstable.Node) (err error) {
	isList := len(path) == 1 && path[0] == "site" && node.Kind == unstable.Array
	switch {
	case !isList && (path[0] != "site" || len(r.tables) == 0):
		return fmt.Errorf("%q stands outside any site: put the line [[site]] above it", suggest.Clip(path[0]))
	case isList:
		for items := node.Children(); err == nil && items.Next(); {
			r.begin(true)
			err = r.value(path, items.Node())
		}
		return err
	case node.Kind == unstable.InlineTable && len(path) < 3:
		for items := node.Children(); err == nil && items.Next(); {
			if item := items.Node(); item.Kind == unstable.KeyValue {
				err = r.value(r.path(path, item), item.Value())
			}
		}
		return err
	case len(path) == 1 || len(path) > 3 || node.Kind == unstable.Array || node.Kind == unstable.InlineTable:
		return fmt.Errorf("%q takes one number, or one text in quotes", suggest.Clip(strings.Join(path, ".")))
	}
	f, t := field{line: r.line, key: path[1], subkey: strings.Join(path[2:], ""), value: string(node.Data)}, &r.tables[len(r.tables)-1]
	f.start, f.end = int(node.Raw.Offset), int(node.Raw.Offset+node.Raw.Length)
	if first, twice := r.setOn[[2]string{f.key, f.subkey}]; twice {
		return fmt.Errorf("%q is already set on line %d: remove one, or start another [[site]]", suggest.Clip(f.key), first)
	}
	t.fields, r.setOn[[2]string{f.key, f.subkey}] = append(t.fields, f), f.line
	return nil
}
