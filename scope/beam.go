package scope

// Print strikes ASCII text and returns how much of it was taken, which is
// all of it unless the scope has paused. A byte with no glyph is a space.
func (s *Scope) Print(text []byte) int {
	stamp, done := s.nextStamp(), 0
	for done < len(text) && s.makeRoom() {
		cells := s.cells[s.row][s.col:s.size.Cols]
		run := text[done:min(len(text), done+len(cells))]
		cells, page := cells[:len(run)], s.page
		for i, b := range run {
			if g := asciiGlyph[b]; g != 0 {
				c := &cells[i]
				c.strike(g, page, stamp)
				c.last = g
			}
		}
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
		c := &s.cells[s.row][s.col]
		c.strike(g, s.page, s.nextStamp())
		c.last = g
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

func (s *Scope) nextStamp() uint32 {
	s.stamp = max(s.stamp+1, 1)
	return s.stamp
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
	s.cells[row][0].strike(cueGlyph, page, s.nextStamp())
}

// LineDown moves the beam down a line and keeps its column.
func (s *Scope) LineDown() {
	s.row = min(s.row+1, s.size.Rows)
	if s.row == s.size.Rows && s.full == Overprint {
		s.row = StripRows
		s.page++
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
	stamp := s.nextStamp()
	for i, b := range []byte(g.String()) {
		c := &s.cells[g>>1&1][int(g&1)*8+i]
		c.last = asciiGlyph[b]
		c.strike(c.last, 0, stamp)
	}
}
