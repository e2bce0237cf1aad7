package roll

import (
	"bytes"
	"slices"
	"sort"
	"unicode/utf8"
)

// A Window shows part of a roll, with long lines folded to its width. Until it is moved it follows the end.
type Window struct {
	roll       *Roll
	cols, rows int
	top        place
	moved      bool

	finder *finder // nil when nothing is sought
	match  place
	found  bool
}

// Window returns a window on the roll's end.
func (r *Roll) Window() *Window { return &Window{roll: r, cols: 80, rows: 1} }

// Resize gives the window's size.
func (w *Window) Resize(cols, rows int) { w.cols, w.rows = max(8, cols), max(1, rows) }

// Rows returns its height.
func (w *Window) Rows() int { return w.rows }

// A Row is one of a window, with no controls in it.
type Row []Run

// A Run is part of a row.
type Run struct {
	Text string
	Mark Mark
}

// A Mark says whether a run is a match.
type Mark uint8

// The marks.
const (
	Unmarked Mark = iota
	Match
	Current // the match that the window has gone to
)

// A View is what a window shows.
type View struct {
	Rows               []Row
	First, Last, Lines int // the numbers of its lines, and of the roll's last
}

// folds returns where each row of a line begins.
func (w *Window) folds(start place, line []byte) []place {
	folds, col := []place{start}, 0
	for i, char := range string(line) {
		if col >= w.cols && char != '\n' {
			folds, col = append(folds, start+place(i)), 0
		}
		col = advance(col, char)
	}
	return folds
}

func advance(col int, char rune) int {
	if char == '\t' {
		return col/8*8 + 8
	}
	return col + 1
}

// up returns the start of the row that is n above the one that holds p.
func (w *Window) up(p place, n int) place {
	for p = min(max(p, w.roll.start()), w.roll.end()); ; {
		folds := w.folds(w.roll.lineAt(p))
		row := sort.Search(len(folds), func(i int) bool { return folds[i] > p }) - 1
		if row >= n || folds[0] == w.roll.start() {
			return folds[max(0, row-n)]
		}
		p, n = folds[0]-1, n-row-1
	}
}

// below returns the text of at most n rows from the top down, and where each begins and the last ends.
func (w *Window) below(n int) (text []byte, edges []place) {
	for edges = []place{w.top}; len(edges) <= n && edges[len(edges)-1] < w.roll.end(); {
		start, line := w.roll.lineAt(edges[len(edges)-1])
		for _, edge := range append(w.folds(start, line), start+place(len(line))) {
			if from := edges[len(edges)-1]; edge > from && len(edges) <= n {
				text, edges = append(text, line[from-start:edge-start]...), append(edges, edge)
			}
		}
	}
	return text, edges
}

// settle puts the window's top on a row of the roll as it now is, and reports whether it shows the end.
func (w *Window) settle() (atEnd bool) {
	last := w.up(w.roll.end()-1, w.rows-1)
	if w.top = w.up(w.top, 0); !w.moved || w.top > last {
		w.top = last
	}
	return w.top == last
}

// Scroll moves the window down so many rows, or up. At the end it follows new text again.
func (w *Window) Scroll(rows int) {
	w.settle()
	w.top, w.moved = w.up(w.top, max(0, -rows)), true
	_, edges := w.below(rows)
	w.top = edges[len(edges)-1]
	w.moved = !w.settle()
}

// GoTo moves the window to one end.
func (w *Window) GoTo(end Direction) { w.top, w.moved = 0, end == Older }

// Seek marks a text, and goes to the newest match that is not below the window, or else the newest of all.
func (w *Window) Seek(text string) bool {
	w.settle()
	if _, edges := w.below(w.rows); w.found && w.match >= w.top && w.match < edges[len(edges)-1] {
		w.match++ // so that it is kept if it still fits
	} else {
		w.match = edges[len(edges)-1]
	}
	w.finder = newFinder(text)
	return w.Next(Older)
}

// Next goes to the next match, and reports whether there is one.
func (w *Window) Next(dir Direction) bool {
	if w.finder == nil {
		return false
	}
	if w.match, w.found = w.roll.find(w.finder, w.match, dir); w.found {
		if w.settle(); w.match < w.top || w.up(w.match, w.rows-1) > w.top {
			w.top = w.up(w.match, w.rows/2)
		}
		w.moved = true
	}
	return w.found
}

// View returns what the window shows.
func (w *Window) View() (v View) {
	w.settle()
	text, edges := w.below(w.rows)
	marks := w.marks(text)
	for i, edge := range edges[1:] {
		from, to := edges[i]-w.top, edge-w.top
		v.Rows = append(v.Rows, rowOf(text[from:to], marks[from:to]))
	}
	if len(text) > 0 {
		v.First, v.Last, v.Lines = w.roll.number(w.top), w.roll.number(edges[len(edges)-1]-1), w.roll.number(w.roll.end()-1)
	}
	return v
}

// marks gives a mark for each byte of the window's text.
func (w *Window) marks(text []byte) []Mark {
	marks := make([]Mark, len(text))
	if !w.found {
		return marks
	}
	for at := range w.finder.in(text) {
		mark := Match
		if w.top+place(at) == w.match {
			mark = Current
		}
		for i := range w.finder.text {
			marks[at+i] = max(marks[at+i], mark)
		}
	}
	return marks
}

func rowOf(text []byte, marks []Mark) (row Row) {
	var run []rune
	col, text := 0, bytes.TrimSuffix(text, []byte{'\n'})
	for i, char := range string(text) {
		if next := advance(col, char); char == '\t' {
			run, col = append(run, slices.Repeat([]rune{' '}, next-col)...), next
		} else {
			run, col = append(run, char), next
		}
		if end := i + utf8.RuneLen(char); end >= len(text) || marks[end] != marks[i] {
			row, run = append(row, Run{string(run), marks[i]}), nil
		}
	}
	return row
}
