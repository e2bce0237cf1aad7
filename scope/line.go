package scope

import "slices"

// A line is a row of cells, laid out for the inner loop of a flood. There a
// cell is struck once a page, and that costs one bit set and one word stored.
type line struct {
	ever   [2][]uint64 // each word of every cell's Marks since the last erase
	latest []uint64    // the stamp of each cell's last strike, the piled flag, and its last glyph
	piles  []Marks     // this page's marks, for the cells that have the piled flag
	page   uint64      // of the beam's last visit
	since  uint64      // the stamp at which that began
	struck uint64      // the stamp of the last change of any kind
	reach  int         // no cell from here on has been struck since

	// The cue is struck before the beam comes, and so has a page of its own.
	cuePage, cueStamp uint64
}

const (
	piled     = 1 << 8 // the cell has more on this page than its last glyph
	stampUnit = 1 << 9
)

func (l *line) widen(cols int) {
	if short := cols - len(l.latest); short > 0 {
		for _, words := range l.words() {
			*words = append(*words, make([]uint64, short)...)
		}
		l.piles = append(l.piles, make([]Marks, short)...)
	}
}

func (l *line) words() [3]*[]uint64 { return [...]*[]uint64{&l.ever[0], &l.ever[1], &l.latest} }

func (l *line) erase() {
	for _, words := range l.words() {
		clear(*words)
	}
	l.page, l.cueStamp, l.reach = 0, 0, 0
}

func (l line) clone() line {
	for _, words := range l.words() {
		*words = slices.Clone(*words)
	}
	l.piles = slices.Clone(l.piles)
	return l
}

func (l *line) last(col int) uint8 { return uint8(l.latest[col]) }

// turnTo begins the beam's visit of a page. A line ages only then, so that a new page costs nothing.
func (l *line) turnTo(page, stamp uint64) {
	if page > l.page || l.since == 0 {
		l.page, l.since, l.reach = page, stamp, 0
	}
}

// now returns the marks that a cell has had on the last visit.
func (l *line) now(col int) (marks Marks) {
	switch {
	case l.latest[col] == 0 || l.latest[col] < l.since:
	case l.latest[col]&piled != 0:
		return l.piles[col]
	default:
		marks.add(l.last(col))
	}
	return marks
}

// strike strikes any glyph. The cue does not become the cell's last.
func (l *line) strike(col int, g uint8, stamp uint64) {
	pile := &l.piles[col]
	l.reach = max(l.reach, col+1)
	if l.latest[col] < l.since {
		*pile = Marks{}
	} else if l.latest[col]&piled == 0 {
		*pile = Marks{}
		pile.add(l.last(col))
	}
	pile.add(g)
	l.ever[g>>6&1][col] |= 1 << (g & 63)
	if g == cueGlyph {
		g = l.last(col)
	}
	l.latest[col] = stamp | piled | uint64(g)
}

// print strikes ASCII text that fits the line.
func (l *line) print(col int, text []byte, stamp uint64) {
	fresh := col >= l.reach
	l.reach = max(l.reach, col+len(text))
	for i := 0; i < len(text); i++ {
		if fresh {
			if i += printFirst(l.ever[0][col+i:], l.latest[col+i:], text[i:], stamp); i == len(text) {
				return
			}
		}
		if g := asciiGlyph[text[i]]; g != 0 {
			l.strike(col+i, g, stamp)
		}
	}
}

// printFirst strikes cells that the visit has not reached, for as long as each mark is in the
// low word of Marks, and returns how far it got. It calls nothing, so that its variables stay in registers.
//
//go:noinline
func printFirst(ever, latest []uint64, text []byte, stamp uint64) int {
	ever, latest = ever[:len(text)], latest[:len(text)]
	for i, b := range text {
		if bit := asciiBit[b]; bit != 0 {
			ever[i] |= bit
			latest[i] = stamp | uint64(asciiGlyph[b])
		} else if b != ' ' {
			return i
		}
	}
	return len(text)
}

// asciiBit gives a byte's bit in the low word of Marks, if it has one.
var asciiBit = func() (table [256]uint64) {
	for b, g := range asciiGlyph {
		table[b] = 1 << g &^ 1
	}
	return table
}()
