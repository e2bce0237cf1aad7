package scope

// A line is a row of cells, laid out for the inner loop of a flood. There a
// cell is struck once a page, and that costs one bit set and one word stored.
type line struct {
	cells []cell
	piles []Marks // this page's marks, for the cells that have the piled flag
	page  uint64  // of the beam's last visit
	since uint64  // the stamp at which that began

	// The cue is struck before the beam comes, and so has a page of its own.
	cuePage, cueStamp uint64
}

type cell struct {
	ever   Marks
	latest uint64 // the stamp of the last strike, the piled flag, and the last glyph
}

const (
	piled     = 1 << 8 // the cell has more on this page than its last glyph
	stampUnit = 1 << 9
)

func (c *cell) last() uint8 { return uint8(c.latest) }

func (l *line) widen(cols int) {
	if short := cols - len(l.cells); short > 0 {
		l.cells, l.piles = append(l.cells, make([]cell, short)...), append(l.piles, make([]Marks, short)...)
	}
}

// turnTo begins the beam's visit of a page. A line ages only then, so that a new page costs nothing.
func (l *line) turnTo(page, stamp uint64) {
	if page > l.page || l.since == 0 {
		l.page, l.since = page, stamp
	}
}

// now returns the marks that a cell has had on the last visit.
func (l *line) now(col int) (marks Marks) {
	switch c := &l.cells[col]; {
	case c.latest == 0 || c.latest < l.since:
	case c.latest&piled != 0:
		return l.piles[col]
	default:
		marks.add(c.last())
	}
	return marks
}

// strike strikes any glyph. The cue does not become the cell's last.
func (l *line) strike(col int, g uint8, stamp uint64) {
	c, pile := &l.cells[col], &l.piles[col]
	if c.latest < l.since {
		*pile = Marks{}
	} else if c.latest&piled == 0 {
		*pile = Marks{}
		pile.add(c.last())
	}
	pile.add(g)
	c.ever.add(g)
	if g == cueGlyph {
		g = c.last()
	}
	c.latest = stamp | piled | uint64(g)
}

// print strikes ASCII text that fits the line.
func (l *line) print(col int, text []byte, stamp uint64) {
	for len(text) > 0 {
		n := printFirst(l.cells[col:], text, l.since, stamp)
		if n < len(text) {
			l.strike(col+n, asciiGlyph[text[n]], stamp)
			n++
		}
		col, text = col+n, text[n:]
	}
}

// printFirst strikes for as long as each mark is in the low word of Marks and
// is its cell's first on the page, and returns how far it got. It calls
// nothing, so that its variables stay in registers.
//
//go:noinline
func printFirst(cells []cell, text []byte, since, stamp uint64) int {
	cells = cells[:len(text)]
	for i, b := range text {
		g, c := uint64(asciiGlyph[b]), &cells[i]
		if g == 0 {
			continue
		}
		if g >= 64 || c.latest >= since {
			return i
		}
		c.ever.bits[0] |= 1 << g
		c.latest = stamp | g
	}
	return len(text)
}
