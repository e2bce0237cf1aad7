package scope

// A TextLine is ASCII text that ends in a new line.
type TextLine struct {
	Text []byte
	Cue  bool // its end is a host's carriage return, which strikes the [Cue]
}

// PrintLines is [Scope.Print], [Scope.Return], any [Scope.StrikeCue] and [Scope.LineDown] for each
// line, and several times as fast for a flood. What a scope that pauses has no room for is lost.
func (s *Scope) PrintLines(lines []TextLine) {
	// The first line brings the beam to the edge, and the last page makes ghosts of all between.
	if page := s.size.Rows - StripRows; len(lines) > 3*page && s.full == Overprint {
		s.printLines(lines[:1])
		s.smear(lines[1 : len(lines)-page])
		lines = lines[len(lines)-page:]
	}
	s.printLines(lines)
}

func (s *Scope) printLines(lines []TextLine) {
	for _, l := range lines {
		s.Print(l.Text)
		if s.Return(); l.Cue {
			s.StrikeCue()
		}
		s.LineDown()
	}
}

// smear prints at least a page of lines, of which only ghosts will be left. It sorts their text by row, and strikes each row once.
func (s *Scope) smear(lines []TextLine) {
	s.stamp += stampUnit
	if len(s.runs) < s.size.Rows {
		s.runs = make([][][]byte, s.size.Rows)
	}
	for _, l := range lines {
		for text, more := l.Text, true; more; more = len(text) > 0 {
			n := min(len(text), s.size.Cols)
			s.runs[s.row], text = append(s.runs[s.row], text[:n]), text[n:]
			if s.row++; s.row == s.size.Rows {
				s.row = StripRows
				s.page++
			}
		}
		if l.Cue {
			s.lines[s.row].cuePage, s.lines[s.row].cueStamp = s.page, s.stamp
		}
	}
	for row, runs := range s.runs[:s.size.Rows] {
		s.lines[row].smear(runs, s.stamp)
		clear(runs)
		s.runs[row] = runs[:0]
	}
}

// highMark stands for any glyph that is not in the low word of Marks. Its bit is that of no glyph.
const highMark = 1

// smearBit is asciiBit with highMark.
var smearBit = func() (table [256]uint64) {
	for b, g := range asciiGlyph {
		if table[b] = asciiBit[b]; g >= 64 {
			table[b] = highMark
		}
	}
	return table
}()

// smear strikes runs of text, each from the left edge.
func (l *line) smear(runs [][]byte, stamp uint64) {
	var all [MaxCols]uint64
	rest := runs
	for ; len(rest) >= 4; rest = rest[4:] {
		n := min(len(rest[0]), len(rest[1]), len(rest[2]), len(rest[3]))
		gatherFour(all[:n], rest[0], rest[1], rest[2], rest[3])
		for _, run := range rest[:4] {
			gather(all[n:], run[n:])
		}
	}
	for _, run := range rest {
		gather(all[:], run)
	}
	for col, marks := range all[:len(l.latest)] {
		l.ever[0][col] |= marks &^ highMark
		// Going back, the first glyph found is the cell's last. Only a high one needs the rest looked at.
		for i, found := len(runs)-1, false; i >= 0 && marks != 0 && (!found || marks&highMark != 0); i-- {
			if col < len(runs[i]) && asciiGlyph[runs[i][col]] != 0 {
				g := asciiGlyph[runs[i][col]]
				if l.ever[g>>6&1][col] |= 1 << (g & 63); !found {
					l.latest[col], found = stamp|uint64(g), true
				}
			}
		}
	}
}

func gather(marks []uint64, run []byte) {
	marks = marks[:len(run)]
	for i, b := range run {
		marks[i] |= smearBit[b]
	}
}

// gatherFour saves three loads and stores in four. It calls nothing, so that its variables stay in registers.
//
//go:noinline
func gatherFour(marks []uint64, a, b, c, d []byte) {
	a, b, c, d = a[:len(marks)], b[:len(marks)], c[:len(marks)], d[:len(marks)]
	for i := range marks {
		marks[i] |= smearBit[a[i]] | smearBit[b[i]] | smearBit[c[i]] | smearBit[d[i]]
	}
}
