// Package scope is the storage scope of an OLS terminal (RFC 206, section
// III). It shows upper case only, nothing scrolls, and only an erase of the
// whole tube removes a mark.
package scope

import (
	"cmp"
	"slices"
	"strings"
)

// StripRows is the number of lines at the top that are kept for the four signals.
const StripRows = 2

// Size is a scope's extent in characters. Rows include the strip.
type Size struct{ Cols, Rows int }

// The bounds on a Size.
const (
	MinCols, MaxCols = 16, 250
	MinRows, MaxRows = StripRows + 2, 200
)

// Full says what happens when text runs off the bottom line.
type Full uint8

// The choices for a full scope.
const (
	Overprint Full = iota // wrap to the top, as in 1971
	Pause                 // take no more text until Erase
	AutoErase             // erase, and go on at the top
)

// A Scope holds the marks and the place of the beam. It is not safe for
// concurrent use.
type Scope struct {
	size     Size
	full     Full
	lines    []line // never shrinks, so that a resize loses no mark
	col, row int    // each may rest one past the edge until the next mark
	page     uint64 // times the beam has wrapped to the top since the last erase
	stamp    uint64
	erasures int
	plot     Plot
	runs     [][][]byte // by row; room for smear to work in
}

// New returns a blank scope. A size out of bounds is brought within them.
func New(size Size, full Full) *Scope {
	s := &Scope{full: full, row: StripRows}
	s.Resize(size)
	return s
}

// Size returns the scope's extent.
func (s *Scope) Size() Size { return s.size }

// Full returns what the scope does at its bottom line.
func (s *Scope) Full() Full { return s.full }

// Resize changes the extent. Marks that fall outside it are kept, and show
// again when it grows.
func (s *Scope) Resize(size Size) {
	s.size = Size{min(max(size.Cols, MinCols), MaxCols), min(max(size.Rows, MinRows), MaxRows)}
	for len(s.lines) < s.size.Rows {
		s.lines = append(s.lines, line{})
	}
	for i := range s.lines {
		s.lines[i].widen(s.size.Cols)
	}
	s.col = min(s.col, s.size.Cols)
	if s.row >= s.size.Rows {
		s.row = s.size.Rows - 1
		s.LineDown()
	}
}

// Erase clears the tube and puts the beam at the top left, below the strip.
func (s *Scope) Erase() {
	for i := range s.lines {
		s.lines[i].erase()
	}
	s.col, s.row, s.page = 0, StripRows, 0
	s.erasures++
	s.plot.layers = nil
}

// Erasures counts the erases so far, so that a display can flash for each.
func (s *Scope) Erasures() int { return s.erasures }

// Overprinting reports whether the beam has wrapped to the top since the last erase.
func (s *Scope) Overprinting() bool { return s.page > 0 }

// Wraps counts the times that the beam has wrapped to the top since the last erase.
func (s *Scope) Wraps() int { return int(s.page) }

// Clone returns a scope that is like s now, and apart from it.
func (s *Scope) Clone() *Scope {
	c := *s
	c.plot, c.runs = s.plot.Clone(), nil
	c.lines = slices.Clone(s.lines)
	for i, l := range c.lines {
		c.lines[i] = l.clone()
	}
	return &c
}

// Paused reports whether a [Pause] scope has run off its bottom line.
func (s *Scope) Paused() bool { return s.full == Pause && s.row == s.size.Rows }

// Beam returns the cell that the beam is on.
func (s *Scope) Beam() (col, row int) {
	return min(s.col, s.size.Cols-1), min(s.row, s.size.Rows-1)
}

// A RowVersion is the same for as long as a row's cells are.
type RowVersion struct {
	of           *Scope
	struck, page uint64
	erasures     int
}

// RowVersion lets a display pass over the rows that have not changed.
func (s *Scope) RowVersion(row int) RowVersion {
	return RowVersion{s, s.lines[row].struck, s.page, s.erasures}
}

// Cell returns the contents of a cell within the scope's size.
func (s *Scope) Cell(col, row int) Cell {
	l := &s.lines[row]
	out, ever := Cell{Live: l.now(col), Last: glyphs[l.last(col)], Stamp: l.latest[col] / stampUnit}, Marks{[2]uint64{l.ever[0][col], l.ever[1][col]}}
	if l.page >= s.page || row < StripRows {
		out.Bright = out.Live
	}
	if col == 0 && l.cueStamp != 0 {
		ever.add(cueGlyph)
		if out.Stamp = max(out.Stamp, l.cueStamp/stampUnit); l.cuePage >= l.page {
			out.Live.add(cueGlyph)
		}
		if l.cuePage >= s.page {
			out.Bright.add(cueGlyph)
		}
	}
	out.Dim = ever.Without(out.Bright)
	return out
}

// Lines returns the scope as text, strip first and right-trimmed. A cell
// shows its last mark, and the cue only if it has no other; and failing both, any curve.
func (s *Scope) Lines() []string {
	lines := make([]string, s.size.Rows)
	text, patches := make([]rune, s.size.Cols), s.plot.Patches(s.size)
	for row := range lines {
		l := &s.lines[row]
		for col := range text {
			text[col] = glyphs[l.last(col)]
			if l.last(col) == 0 && (l.latest[col] != 0 || col == 0 && l.cueStamp != 0) {
				text[col] = '_'
			}
			if text[col] == ' ' && patches != nil {
				text[col] = cmp.Or(patches[row*s.size.Cols+col].ASCII, ' ')
			}
		}
		lines[row] = strings.TrimRight(string(text), " ")
	}
	return lines
}
