package programs

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"olstelnet/ols/hosts/internal/kit"
	"olstelnet/ols/internal/disk"
)

// A Dialect is what sets one line editor of the edm family, which CMS's also was, apart from the others.
type Dialect struct {
	EndText     string // the line that leaves input mode
	Input, Edit string // what it says on entering each mode
	Missing     string // and of a new file
}

// Run edits a file.
func (d Dialect) Run(j *kit.Job, file disk.Path) { (&editor{Dialect: d, file: file}).run(j) }

// An editor is a file being edited.
type editor struct {
	Dialect
	file disk.Path

	lines []string
	at    int // the current line, counted from 1; 0 is above the first
	size  int // of the text
	dirty bool
}

// EditorHelp lists the requests.
const EditorHelp = "t top, b bottom, n next, - back, l TEXT locate, p N print, i TEXT insert,\n" +
	"r TEXT retype, c /OLD/NEW/ change, d delete, . input, w write, q quit"

func (e *editor) run(j *kit.Job) {
	file, err := j.Machine().Disk().Read(e.file.Name, e.file.Dir)
	if !errors.Is(err, disk.ErrNotFound) && j.Complain(err, "") {
		return
	}
	for line := range strings.Lines(file.Text) {
		e.lines = append(e.lines, strings.TrimSuffix(line, "\n"))
	}
	if e.size = len(e.text()); err != nil {
		j.List(e.Missing)
		e.takeInput(j)
	}
	j.List(e.Edit)
	for line, ok := j.Ask(""); ok; line, ok = j.Ask("") {
		verb, rest, _ := strings.Cut(strings.TrimLeft(line, " "), " ")
		if !e.obey(j, strings.ToLower(verb), rest) {
			return
		}
	}
}

func (e *editor) text() string {
	if len(e.lines) == 0 {
		return ""
	}
	return strings.Join(e.lines, "\n") + "\n"
}

func (e *editor) takeInput(j *kit.Job) {
	j.List(e.Input)
	for line, ok := j.Ask(""); ok && line != e.EndText; line, ok = j.Ask("") {
		e.put(j, e.at, line)
	}
}

// put replaces the lines after from, up to the current one, with line.
func (e *editor) put(j *kit.Job, from int, line string) {
	size := e.size + len(line) + 1
	if from < e.at {
		size -= len(e.lines[from]) + 1
	}
	if size > disk.MaxFile || len(line) > kit.MaxLine {
		j.Say("No room: that line is not taken.")
		return
	}
	e.lines = slices.Replace(e.lines, from, e.at, line)
	e.at, e.size, e.dirty = from+1, size, true
}

func (e *editor) moveTo(j *kit.Job, at int) {
	if e.at = min(max(at, 0), len(e.lines)); at > len(e.lines) {
		j.Say("EOF")
	} else if e.at == 0 {
		j.Say("No line.")
	} else {
		j.Show(e.lines[e.at-1])
	}
}

// obey does one request, and reports whether to go on.
func (e *editor) obey(j *kit.Job, verb, rest string) bool {
	count, err := strconv.Atoi(strings.TrimSpace(rest))
	if count = min(count, disk.MaxFile); err != nil || count < 1 {
		count = 1
	}
	switch verb {
	case "":
	case ".", "input":
		e.takeInput(j)
		j.List(e.Edit)
	case "t", "top":
		e.at = 0
	case "b", "bottom":
		e.moveTo(j, len(e.lines))
	case "n", "next":
		e.moveTo(j, e.at+count)
	case "-", "up":
		e.moveTo(j, e.at-count)
	case "p", "print":
		first := max(e.at, 1)
		for at := first; at < first+count && at <= len(e.lines)+1; at++ {
			e.moveTo(j, at)
		}
	case "l", "locate":
		if i := slices.IndexFunc(e.lines[e.at:], func(line string) bool { return strings.Contains(line, rest) }); i >= 0 {
			e.moveTo(j, e.at+i+1)
		} else {
			j.Say("Not found below this line.")
		}
	case "i", "insert":
		e.put(j, e.at, rest)
	case "r", "retype", "c", "change", "d", "delete":
		e.alter(j, verb[0], rest)
	case "w", "save", "file":
		if err := j.Machine().Disk().Write(e.file, e.text(), j.Owner()); err != nil {
			j.Say("Not written: %v.", err)
			return true
		}
		e.dirty = false
		return verb != "file"
	case "q", "quit":
		return e.dirty && !j.AskYes("The changes are not written. Quit anyway? ")
	default:
		j.List(EditorHelp)
	}
	return true
}

func (e *editor) alter(j *kit.Job, verb byte, rest string) {
	switch parts := strings.Split(rest, rest[:min(1, len(rest))]); {
	case e.at == 0:
		j.Say("No line.")
	case verb == 'r':
		e.put(j, e.at-1, rest)
	case verb == 'd':
		e.size -= len(e.lines[e.at-1]) + 1
		e.lines, e.dirty = slices.Delete(e.lines, e.at-1, e.at), true
		e.at--
	case len(parts) < 3 || !strings.Contains(e.lines[e.at-1], parts[1]):
		j.Say("Substitution failed.")
	default:
		e.put(j, e.at-1, strings.Replace(e.lines[e.at-1], parts[1], parts[2], 1))
		e.moveTo(j, e.at)
	}
}
