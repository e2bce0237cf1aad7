package scope

import (
	"cmp"
	"iter"
	"math"
	"math/bits"
	"slices"
)

// PlotSize is the greatest coordinate, each way (RFC 74).
const PlotSize = 4095

// A Point is a place below the strip, from the lower left.
type Point struct{ X, Y float64 }

// A Pen is how a curve's points show: as one of these, or as an ASCII character.
type Pen byte

// The pens that are no character.
const (
	Line Pen = iota // which joins them
	Dots
	LargeDots
)

// A Curve is points to be drawn. What falls outside is clipped.
type Curve struct {
	Points []Point
	Pen    Pen
	Square bool // on the largest centred square, and not the whole width
}

// A Plot is the curves on a scope. Like the tube it keeps which places are lit
// and not what lit them, so no amount of drawing makes it grow.
type Plot struct {
	layers  []Layer
	version uint64
}

// A Layer is all that one pen has drawn on one area.
type Layer struct {
	Pen    Pen
	Square bool
	side   int
	lit    []uint64
}

// Plot returns the scope's curves, which change with it.
func (s *Scope) Plot() *Plot { return &s.plot }

// Layers returns the layers that have been drawn on. A nil plot has none.
func (p *Plot) Layers() []Layer {
	if p == nil {
		return nil
	}
	return p.layers
}

// Version is 0 for no curves, and otherwise differs after each change.
func (p *Plot) Version() uint64 {
	if len(p.Layers()) == 0 {
		return 0
	}
	return p.version
}

// Clone returns a plot that is like p now, and apart from it.
func (p Plot) Clone() Plot {
	p.layers = slices.Clone(p.layers)
	for i := range p.layers {
		p.layers[i].lit = slices.Clone(p.layers[i].lit)
	}
	return p
}

// Draw stores a curve until the next erase. The beam stays.
func (s *Scope) Draw(c Curve) {
	p := &s.plot
	if c.Pen > LargeDots && (c.Pen <= ' ' || c.Pen > '~') {
		c.Pen = '?'
	}
	i := slices.IndexFunc(p.layers, func(l Layer) bool { return l.Pen == c.Pen && l.Square == c.Square })
	if i < 0 {
		side := cmp.Or(map[Pen]int{Line: 2048, Dots: 1024, LargeDots: 1024}[c.Pen], 512)
		i, p.layers = len(p.layers), append(p.layers, Layer{c.Pen, c.Square, side, make([]uint64, side*side/64)})
	}
	p.version++
	for k, to := range c.Points {
		from := to
		if c.Pen == Line {
			from = c.Points[max(k-1, 0)]
		}
		p.layers[i].stroke(from, to)
	}
}

func (l *Layer) stroke(a, b Point) {
	const slack = 1e-3 // for rounding, at the very edge
	start, end := 0.0, 1.0
	for _, axis := range [2][2]float64{{a.X, b.X - a.X}, {a.Y, b.Y - a.Y}} {
		at, along := axis[0], axis[1]
		if along != 0 {
			in, out := (-slack-at)/along, (PlotSize+slack-at)/along
			start, end = max(start, min(in, out)), min(end, max(in, out))
		} else if at < -slack || at > PlotSize+slack {
			return
		}
	}
	if !(start <= end) { // so also if either is no number
		return
	}
	unit := float64(l.side-1) / PlotSize
	dx, dy := (b.X-a.X)*(end-start)*unit, (b.Y-a.Y)*(end-start)*unit
	x, y := (a.X+(b.X-a.X)*start)*unit+0.5, (a.Y+(b.Y-a.Y)*start)*unit+0.5
	steps := math.Ceil(min(max(math.Abs(dx), math.Abs(dy), 1), float64(l.side)))
	for n, dx, dy := int(steps), dx/steps, dy/steps; n >= 0; n, x, y = n-1, x+dx, y+dy {
		if uint(int(x)) < uint(l.side) && uint(int(y)) < uint(l.side) {
			place := uint(int(y)*l.side + int(x))
			l.lit[place/64] |= 1 << (place % 64)
		}
	}
}

// Without returns the places of l that an earlier state of it had not lit.
func (l Layer) Without(earlier Layer) Layer {
	l.lit = slices.Clone(l.lit)
	for i, word := range earlier.lit[:min(len(earlier.lit), len(l.lit))] {
		l.lit[i] &^= word
	}
	return l
}

// Places gives each lit place, as so far right and down in an area of that width and height.
func (l Layer) Places(width, height float64) iter.Seq2[float64, float64] {
	left, last := 0.0, float64(l.side-1)
	top := 0.0
	if side := min(width, height); l.Square {
		left, top, width, height = (width-side)/2, (height-side)/2, side, side
	}
	return func(yield func(x, y float64) bool) {
		for i, word := range l.lit {
			for ; word != 0; word &= word - 1 {
				place := 64*i + bits.TrailingZeros64(word)
				if !yield(left+width*float64(place%l.side)/last, top+height*(1-float64(place/l.side)/last)) {
					return
				}
			}
		}
	}
}

// A Patch is what curves there are in one cell.
type Patch struct {
	Braille rune // its dots, or the character that marks a point; 0 for nothing
	ASCII   rune // * for a line, . for a dot, or that character
}

// Patches returns the curves by rows of cells, each two dots wide and four high; or nil if there are none.
func (p *Plot) Patches(size Size) []Patch {
	if p.Version() == 0 {
		return nil
	}
	const blank = '\u2800'
	patches := make([]Patch, size.Cols*size.Rows)
	for _, l := range p.layers {
		sign := cmp.Or(map[Pen]rune{Line: '*', Dots: '.', LargeDots: '.'}[l.Pen], rune(l.Pen))
		for x, y := range l.Places(float64(2*size.Cols-1), float64(4*(size.Rows-StripRows)-1)) {
			across, down := int(x+0.5), int(y+0.5)
			patch := &patches[(down/4+StripRows)*size.Cols+across/2]
			dots := [4][2]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}
			switch {
			case l.Pen > LargeDots:
				*patch = Patch{sign, sign}
			case patch.Braille != 0 && patch.Braille < blank:
			case l.Pen == LargeDots:
				*patch = Patch{patch.Braille | blank | dots[down&2][0] | dots[down&2][1] | dots[down&2+1][0] | dots[down&2+1][1], sign}
			default:
				*patch = Patch{patch.Braille | blank | dots[down%4][across%2], sign}
			}
		}
	}
	return patches
}
