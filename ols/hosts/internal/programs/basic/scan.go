package basic

import (
	"fmt"
	"slices"
	"strings"
)

// A fault is a mistake in a program, found before it runs or as it does. It is raised by fail, and caught by try.
type fault string

func fail(format string, args ...any) { panic(fault(fmt.Sprintf(format, args...))) }

func try(do func()) (f fault) {
	defer func() {
		if raised := recover(); raised != nil {
			var ours bool
			if f, ours = raised.(fault); !ours {
				panic(raised)
			}
		}
	}()
	do()
	return ""
}

type kind int

const (
	endOfLine kind = iota
	keyword        // or a mark of punctuation
	name
	number
	quoted
)

type token struct {
	kind  kind
	text  string // of DATA, a quoted token follows with all its data
	value float64
}

// keywords has each before any that it starts with.
var keywords = strings.Fields(`AND BASE DATA DEF DIM ELSE END FOR GOSUB GOTO GO IF INPUT LET NEXT NOT ON OPTION OR
	PRINT RANDOMIZE RANDOM READ REM RESTORE RETURN SPC STEP STOP SUB TAB THEN TO`)

var marks = strings.NewReplacer("><", "<>", "=<", "<=", "=>", ">=", "**", "^", `\`, ":", "?", "PRINT")

// A scanner cuts a line into tokens. Listings of the time often left out their
// spaces, and today's users write long names, and no one rule reads both: so a
// line is read either by whole words, or crunched, where a keyword is seen
// anywhere and a name has at most two characters.
type scanner struct {
	text, upper string
	crunched    bool
}

func scan(text string, crunched bool) (tokens []token) {
	upper := []byte(text)
	for i, b := range upper {
		if b >= 'a' && b <= 'z' {
			upper[i] -= 'a' - 'A'
		}
	}
	s := scanner{text, string(upper), crunched}
	for starts := true; ; {
		s.skip(len(s.text) - len(strings.TrimLeft(s.text, " \t")))
		if s.text == "" || s.text[0] == '\'' || starts && s.isRemark() {
			return append(tokens, token{})
		}
		t := s.next()
		if tokens = append(tokens, t); t.is("DATA") {
			tokens = append(tokens, s.data())
		}
		starts = t.is(":") || t.is("THEN") || t.is("ELSE")
	}
}

func (t token) is(word string) bool { return t.kind == keyword && t.text == word }

func (t token) String() string {
	if t.kind == endOfLine {
		return "THE END OF THE LINE"
	}
	return fmt.Sprintf(`"%.20s"`, t.text)
}

func (s *scanner) skip(n int) (upper string) {
	upper, s.text, s.upper = s.upper[:n], s.text[n:], s.upper[n:]
	return upper
}

func (s *scanner) isRemark() bool {
	after := strings.TrimLeft(s.upper, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	assigns := strings.HasPrefix(strings.TrimSpace(after), "=") && len(s.upper)-len(after) > len("REMARK") // REMAINDER=1
	return strings.HasPrefix(s.upper, "REM") && !assigns
}

func isLetter(b byte) bool { return b >= 'A' && b <= 'Z' }
func isDigit(b byte) bool  { return b >= '0' && b <= '9' }

func (s *scanner) next() token {
	switch b := s.upper[0]; {
	case b == '"':
		text, _, closed := strings.Cut(s.text[1:], `"`)
		if !closed {
			fail("A CLOSING QUOTE IS MISSING")
		}
		s.skip(len(text) + 2)
		return token{kind: quoted, text: text}
	case isLetter(b):
		return s.word()
	case isDigit(b) || b == '.' && len(s.text) > 1 && isDigit(s.text[1]):
		x, n := leadingNumber(s.text)
		return token{number, s.skip(n), x}
	}
	n := 1
	if slices.Contains([]string{"<>", "><", "<=", "=<", ">=", "=>", "**"}, s.text[:min(2, len(s.text))]) {
		n = 2
	}
	return token{kind: keyword, text: marks.Replace(s.skip(n))}
}

func leadingKeyword(text string) string {
	for _, word := range keywords {
		if strings.HasPrefix(text, word) {
			return word
		}
	}
	for _, f := range &supplied {
		if strings.HasPrefix(text, f.name) {
			return f.name
		}
	}
	return ""
}

func (s *scanner) word() token {
	n := 1
	if word := leadingKeyword(s.upper); s.crunched && word != "" {
		return token{kind: keyword, text: s.skip(len(word))}
	}
	for ; n < len(s.upper) && (isLetter(s.upper[n]) || isDigit(s.upper[n])); n++ {
		if s.crunched && (n == 2 && s.upper[:2] != "FN" || leadingKeyword(s.upper[n:]) != "") {
			break
		}
	}
	if strings.HasPrefix(s.upper[n:], "$") {
		n++
	}
	word := s.skip(n)
	if leadingKeyword(word) == word {
		return token{kind: keyword, text: word}
	}
	return token{kind: name, text: word}
}

// data takes the rest of a DATA statement as it is written.
func (s *scanner) data() token {
	n := 0
	for inQuotes := false; n < len(s.text) && (inQuotes || s.text[n] != ':' && s.text[n] != '\\'); n++ {
		inQuotes = inQuotes != (s.text[n] == '"')
	}
	defer s.skip(n)
	return token{kind: quoted, text: s.text[:n]}
}

// A datum is an item of DATA, or of a reply to INPUT.
type datum struct {
	text    string
	value   float64
	numeric bool
}

func parseData(text string) (data []datum) {
	for more := true; more; {
		var d datum
		if inner, isQuoted := strings.CutPrefix(strings.TrimSpace(text), `"`); isQuoted {
			var closed bool
			var between string
			d.text, text, closed = strings.Cut(inner, `"`)
			if between, text, more = strings.Cut(text, ","); !closed || strings.TrimSpace(between) != "" {
				fail("QUOTES MUST STAND AROUND A WHOLE ITEM")
			}
		} else {
			d.text, text, more = strings.Cut(text, ",")
			if d.text = strings.TrimSpace(d.text); d.text == "" {
				fail("AN ITEM IS MISSING")
			} else if strings.Contains(d.text, `"`) {
				fail("QUOTES MUST STAND AROUND A WHOLE ITEM")
			}
			x, n := leadingNumber(d.text)
			d.value, d.numeric = x, n == len(d.text)
		}
		data = append(data, d)
	}
	return data
}
