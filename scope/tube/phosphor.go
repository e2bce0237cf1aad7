package tube

import (
	"time"

	"olstelnet/scope"
)

// The flashes fade in steps, so that a display need redraw only now and then.
const (
	MaxHeat  = 3 // of a mark just struck
	MaxFlood = 4 // of a tube just erased

	heatStep  = 100 * time.Millisecond
	floodStep = 125 * time.Millisecond
)

// Ghosts says how a row's ghosts are drawn: see [scope.Cell].
type Ghosts uint8

// The choices.
const (
	Faint Ghosts = iota // just visible
	None
	Full // as bright as the rest, as in 1971
)

// AllGhosts lists the choices, the default first.
func AllGhosts() []Ghosts { return []Ghosts{Faint, None, Full} }

// String returns the choice's word.
func (g Ghosts) String() string {
	return map[Ghosts]string{Faint: "faint", None: "none", Full: "full"}[g]
}

// A Spot is how one cell looks at a moment.
type Spot struct {
	scope.Cell
	Heat int  // 0 once settled
	Beam bool // the beam is here

	// Covered is set where an earlier page has marks on a line that the present
	// page has reached. Those below may not have been read yet, and should dim less.
	Covered bool
}

// A RowLook is the same for as long as a row's spots are, but for their heat.
type RowLook struct {
	version scope.RowVersion
	beam    int // its column; -1 on rows above it, and -2 below
}

// A Frame is how the whole scope looks at a moment.
type Frame struct {
	Size  scope.Size
	Spots []Spot // by rows
	Rows  []RowLook
	Flood int // 0 once settled

	// Next is when the look will change of itself, or zero if all has settled.
	Next time.Time

	Ghosts   Ghosts
	BeamRow  int
	Erasures int // so far

	Plot    *scope.Plot // the curves, if any
	patches []scope.Patch
	patched uint64 // the plot's version
}

// Patches is [scope.Plot.Patches], worked out once for each change.
func (f *Frame) Patches() []scope.Patch {
	if f.patched != f.Plot.Version() {
		f.patches, f.patched = f.Plot.Patches(f.Size), f.Plot.Version()
	}
	return f.patches
}

// A Phosphor watches a scope, and adds what time does to its look: fresh
// writing flashes, and an erase floods the tube. The zero value is ready.
type Phosphor struct {
	Calm   bool // no flashing
	Ghosts Ghosts

	frame    Frame
	struckAt []time.Time
	hot      []bool // by row
	erasures int
	erasedAt time.Time
}

// Look returns the scope's look now. The frame is valid until the next call.
func (p *Phosphor) Look(s *scope.Scope, now time.Time) *Frame {
	f := &p.frame
	quiet := p.Calm || f.Size != s.Size() // what was there before is not fresh
	if f.Size != s.Size() {
		cells := s.Size().Cols * s.Size().Rows
		*f, p.struckAt = Frame{Size: s.Size(), Spots: make([]Spot, cells), Rows: make([]RowLook, s.Size().Rows)}, make([]time.Time, cells)
		p.hot = make([]bool, s.Size().Rows)
	}
	if s.Erasures() != p.erasures && !quiet {
		p.erasedAt = now
	}
	p.erasures, f.Erasures, f.Next = s.Erasures(), s.Erasures(), time.Time{}
	f.Flood = f.fade(p.erasedAt, now, MaxFlood, floodStep)
	col, row := s.Beam()
	if f.Ghosts, f.BeamRow = p.Ghosts, row; f.Plot != s.Plot() {
		f.Plot, f.patches, f.patched = s.Plot(), nil, 0
	}
	for y := range f.Rows {
		look := RowLook{s.RowVersion(y), col}
		if y < row {
			look.beam = -1
		} else if y > row {
			look.beam = -2
		}
		if look != f.Rows[y] || p.hot[y] {
			f.Rows[y] = look
			p.lookAt(s, y, now, quiet)
		}
	}
	return f
}

func (p *Phosphor) lookAt(s *scope.Scope, row int, now time.Time, quiet bool) {
	f := &p.frame
	p.hot[row] = false
	for col := range f.Size.Cols {
		i, cell := row*f.Size.Cols+col, s.Cell(col, row)
		if cell.Stamp == 0 {
			p.struckAt[i] = time.Time{}
		} else if cell.Stamp != f.Spots[i].Stamp && !quiet {
			p.struckAt[i] = now
		}
		heat := f.fade(p.struckAt[i], now, MaxHeat, heatStep)
		f.Spots[i] = Spot{Cell: cell, Heat: heat, Beam: col == f.Rows[row].beam, Covered: cell.Dim != scope.Marks{} && row <= f.BeamRow}
		p.hot[row] = p.hot[row] || heat > 0
	}
}

// fade returns how many steps are left of a flash, and notes when the next is due.
func (f *Frame) fade(start, now time.Time, steps int, step time.Duration) int {
	if start.IsZero() {
		return 0
	}
	gone := int(min(max(now.Sub(start), 0)/step, time.Duration(steps)))
	if next := start.Add(time.Duration(gone+1) * step); gone < steps && (f.Next.IsZero() || next.Before(f.Next)) {
		f.Next = next
	}
	return steps - gone
}
