package basic

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

const (
	lastLine   lineNumber = 99999
	maxProgram            = 256 << 10
	maxLine               = 255
)

// A lineNumber is 0 for a statement that is typed without one.
type lineNumber int

func parseLineNumber(digits string) (lineNumber, bool) {
	n, err := strconv.ParseUint(digits, 10, 31)
	return lineNumber(n), err == nil && n > 0 && lineNumber(n) <= lastLine
}

func (n lineNumber) where() string {
	if n == 0 {
		return ""
	}
	return fmt.Sprint(" IN LINE ", n)
}

type line struct {
	number lineNumber
	text   string
}

func (l line) String() string { return fmt.Sprintf("%d %s\n", l.number, l.text) }

// A program is its lines in order.
type program struct {
	lines []line
	size  int
}

// enter takes a numbered line. A number alone deletes its line.
func (p *program) enter(typed string) {
	typed = strings.TrimSpace(typed)
	text := strings.TrimLeft(typed, "0123456789")
	number, ok := parseLineNumber(typed[:len(typed)-len(text)])
	l := line{number, strings.TrimPrefix(text, " ")}
	i, exists := slices.BinarySearchFunc(p.lines, number, func(l line, n lineNumber) int { return cmp.Compare(l.number, n) })
	size, end := p.size, i
	if exists {
		size, end = size-len(p.lines[i].String()), i+1
	}
	switch {
	case !ok:
		fail("A LINE STARTS WITH A NUMBER FROM 1 TO %d", lastLine)
	case text == "":
		p.lines, p.size = slices.Delete(p.lines, i, end), size
	case len(l.text) > maxLine:
		fail("OVER %d CHARACTERS%s", maxLine, number.where())
	case size+len(l.String()) > maxProgram:
		fail("NO ROOM FOR LINE %d: A PROGRAM HAS AT MOST %d CHARACTERS", number, maxProgram)
	default:
		p.lines, p.size = slices.Replace(p.lines, i, end, l), size+len(l.String())
	}
}

// load reads a file, and says which of its lines it leaves out.
func load(text string) (p program, complaints []string) {
	for i, typed := range strings.Split(text, "\n") {
		if strings.TrimSpace(typed) == "" {
			continue
		}
		if f := try(func() { p.enter(typed) }); f != "" && len(complaints) < maxFaults {
			complaints = append(complaints, fmt.Sprintf("%% ROW %d OF THE FILE IS LEFT OUT. %s", i+1, f))
		}
	}
	return p, complaints
}

func listing(lines []line) string {
	var text strings.Builder
	for _, l := range lines {
		text.WriteString(l.String())
	}
	return text.String()
}

// within returns the lines of ranges such as 10,40-90,200-; all, for none.
func (p *program) within(ranges string) (lines []line) {
	bound := func(text string, otherwise lineNumber) lineNumber {
		n, ok := parseLineNumber(text)
		if text == "" {
			return otherwise
		} else if !ok {
			fail("GIVE LINES AS IN 10,40-90")
		}
		return n
	}
	for part := range strings.SplitSeq(strings.ReplaceAll(ranges, " ", ""), ",") {
		ends := strings.SplitN(part, "-", 2)
		from, to := bound(ends[0], 1), bound(ends[len(ends)-1], lastLine)
		for _, l := range p.lines {
			if l.number >= from && l.number <= to {
				lines = append(lines, l)
			}
		}
	}
	return lines
}

// reference matches the line numbers in a statement, or else text that must be passed over.
var (
	reference = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)"[^"]*"|'.*|(?:^|:|\\|THEN|ELSE)\s*REM.*|DATA(?:"[^"]*"|[^:\\"])*|(GO\s*TO|GO\s*SUB|THEN|ELSE|RESTORE)(\s*\d+(?:\s*,\s*\d+)*)`)
	})
	digits = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\d+`) })
)

// resequenced returns the program numbered by tens.
func (p *program) resequenced() (fresh program) {
	numbers := map[lineNumber]lineNumber{}
	for i, l := range p.lines {
		numbers[l.number] = lineNumber(10 * (i + 1))
	}
	for _, l := range p.lines {
		text := reference().ReplaceAllStringFunc(l.text, func(found string) string {
			if reference().FindStringSubmatch(found)[1] == "" {
				return found
			}
			return digits().ReplaceAllStringFunc(found, func(old string) string {
				n, _ := parseLineNumber(old)
				if numbers[n] == 0 {
					fail("UNDEFINED LINE NUMBER %s%s", old, l.number.where())
				}
				return fmt.Sprint(numbers[n])
			})
		})
		fresh.enter(line{numbers[l.number], text}.String())
	}
	return fresh
}
