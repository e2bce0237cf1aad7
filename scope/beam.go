package scope

// Print strikes ASCII text and returns how much of it was taken, which is
// all of it unless the scope has paused. A byte with no glyph is a space.
func (s *Scope) Print(text []byte) int {
	done := 0
	for done < len(text) && s.makeRoom() {
		run := text[done:min(len(text), done+s.size.Cols-s.col)]
		l, stamp := s.ready(s.row, s.page)
		l.print(s.col, run, stamp)
		s.col += len(run)
		done += len(run)
	}
	return done
}

// Strike strikes one of the [Glyphs] or a space, and reports whether the
// scope took it. Any other character is struck as a question mark.
func (s *Scope) Strike(r rune) bool {
	if !s.makeRoom() {
		return false
	}
	if g := glyphOf(r); g != 0 {
		l, stamp := s.ready(s.row, s.page)
		l.strike(s.col, g, stamp)
	}
	s.col++
	return true
}

// makeRoom brings a beam that rests past an edge back on to the tube. It is
// put off until there is a mark to strike, so that a line of the scope's
// exact width leaves no blank line and a full page is not erased unread.
func (s *Scope) makeRoom() bool {
	if s.col == s.size.Cols {
		s.col = 0
		s.LineDown()
	}
	if s.row < s.size.Rows {
		return true
	}
	if s.full == AutoErase {
		col := s.col
		s.Erase()
		s.col = col
	}
	return s.full == AutoErase
}

// ready returns a line that is ready for marks of a page, and a new stamp for them.
func (s *Scope) ready(row int, page uint64) (*line, uint64) {
	s.stamp += stampUnit
	s.lines[row].turnTo(page, s.stamp)
	s.lines[row].struck = s.stamp
	return &s.lines[row], s.stamp
}

// Return moves the beam to the left edge of its line.
func (s *Scope) Return() { s.col = 0 }

// StrikeCue strikes the [Cue] at the left edge of the next line. The beam stays.
func (s *Scope) StrikeCue() {
	row, page := s.row+1, s.page
	if row >= s.size.Rows {
		if s.full != Overprint {
			return
		}
		row, page = StripRows, page+1
	}
	s.stamp += stampUnit
	l := &s.lines[row]
	l.cuePage, l.cueStamp, l.struck = page, s.stamp, s.stamp
}

// LineDown moves the beam down a line and keeps its column. The marks that an
// earlier page left there become ghosts.
func (s *Scope) LineDown() {
	s.row = min(s.row+1, s.size.Rows)
	if s.row == s.size.Rows && s.full == Overprint {
		s.row = StripRows
		s.page++
	}
	if s.page > 0 {
		s.ready(s.row, s.page)
	}
}

// LineUp moves the beam up a line, but not into the strip.
func (s *Scope) LineUp() { s.row = max(s.row-1, StripRows) }

// Back moves the beam one place left. It rubs nothing out.
func (s *Scope) Back() { s.col = max(s.col-1, 0) }

// Tab moves the beam to the next multiple of eight columns.
func (s *Scope) Tab() { s.col = min((s.col/8+1)*8, s.size.Cols) }

// A Signal is one of the four codes that show in the strip.
type Signal uint8

// The signals, in the order of their places.
const (
	ENQ Signal = iota
	ACK
	BEL
	NAK
)

// String returns the signal's label, as note 3 of Figure 2 spells it.
func (g Signal) String() string { return [...]string{"<ENQ>", "<ACK>", "<BELL>", "<NAK>"}[g&3] }

// Signal writes g's label in its place in the strip. The beam stays.
func (s *Scope) Signal(g Signal) {
	l, stamp := s.ready(int(g>>1&1), 0)
	l.print(int(g&1)*8, []byte(g.String()), stamp)
}
