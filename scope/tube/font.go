package tube

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strings"
	"sync"

	"olstelnet/assets"
)

// A point is in the font's units: a capital fills 0..4 by 0..6.
type point struct{ x, y float64 }

// A font is the strokes of each glyph.
type font map[rune][][]point

// loadFont parses the font once, since every resize makes a new pen.
var loadFont = sync.OnceValue(parseFont)

func parseFont() font {
	f := font{}
	for _, row := range assets.Table("font.txt") {
		name, strokes, _ := strings.Cut(row[0], " ")
		r := []rune(name)[0]
		_, _ = fmt.Sscanf(name, "U+%X", &r)
		for stroke := range strings.SplitSeq(strokes, "|") {
			var points []point
			for field := range strings.FieldsSeq(stroke) {
				var p point
				_, _ = fmt.Sscanf(field, "%g,%g", &p.x, &p.y) // the golden images catch a slip
				points = append(points, p)
			}
			f[r] = append(f[r], points)
		}
	}
	for digit, r := range []rune("⁰¹²³⁴⁵⁶⁷⁸⁹") {
		for _, stroke := range f['0'+rune(digit)] {
			small := slices.Clone(stroke)
			for i, p := range small {
				small[i] = point{0.7 + p.x*0.65, 3 + p.y*0.58}
			}
			f[r] = append(f[r], small)
		}
	}
	return f
}

// Strokes returns a glyph for another display to draw: for each stroke, the
// x and y of the points that the beam joins. A capital fills 0..4 by 0..6 from
// the lower left, and a stroke of one point is a dot.
func Strokes(glyph rune) (strokes [][][2]float64) {
	for _, stroke := range loadFont()[glyph] {
		var points [][2]float64
		for _, p := range stroke {
			points = append(points, [2]float64{p.x, p.y})
		}
		strokes = append(strokes, points)
	}
	return strokes
}

// A pen draws glyphs for one size of cell.
type pen struct {
	font          font
	cell          image.Point
	margin        int   // how far a halo reaches beyond the cell
	origin, scale point // from the font's units to pixels of the cell
	radius, halo  float64
	masks         map[rune][]uint8
}

// newPen puts a capital's edges and middle lines on whole pixels, which keeps small letters sharp.
func newPen(cell image.Point) *pen {
	width := max(2, 2*math.Round(float64(cell.X)*0.30))
	height := max(2, 2*math.Round(min(float64(cell.Y)*0.31, width*0.88)))
	p := &pen{font: loadFont(), cell: cell, masks: map[rune][]uint8{}}
	p.origin = point{math.Floor((float64(cell.X)-width-1)/2) + 0.5, math.Floor((float64(cell.Y)+height)/2-0.5) + 0.5}
	p.scale = point{width / 4, -height / 6}
	p.radius = max(0.55, min(float64(cell.X)*0.07, 0.3+float64(cell.X)*0.045))
	p.halo = max(1.1, float64(cell.X)*0.17)
	p.margin = min(int(math.Ceil(2*p.halo)), cell.X, cell.Y)
	return p
}

// bounds is the extent of a mask, about a cell at the origin.
func (p *pen) bounds() image.Rectangle { return image.Rectangle{Max: p.cell}.Inset(-p.margin) }

// mask returns the light that a stored glyph gives each pixel of bounds, out of 255.
func (p *pen) mask(r rune) []uint8 {
	if mask, ok := p.masks[r]; ok {
		return mask
	}
	b := p.bounds()
	mask := make([]uint8, 0, b.Dx()*b.Dy())
	for y := b.Min.Y; y < b.Max.Y; y++ {
		for x := b.Min.X; x < b.Max.X; x++ {
			mask = append(mask, p.glow(p.distance(r, point{float64(x) + 0.5, float64(y) + 0.5})))
		}
	}
	p.masks[r] = mask
	return mask
}

// glow is the light at a distance from a stroke.
func (p *pen) glow(d float64) uint8 {
	const haloStrength = 0.27
	core := min(1, max(0, p.radius+0.5-d))
	halo := haloStrength * math.Exp(-d*d/(2*p.halo*p.halo))
	return uint8(255 * (core + (1-core)*halo))
}

// distance is from a pixel to the glyph's nearest stroke.
func (p *pen) distance(r rune, at point) float64 {
	nearest := math.Inf(1)
	place := func(q point) point {
		return point{p.origin.x + q.x*p.scale.x - at.x, p.origin.y + q.y*p.scale.y - at.y}
	}
	for _, stroke := range p.font[r] {
		a := place(stroke[0])
		if len(stroke) == 1 { // the beam dwells on a dot, and makes it wider than a line
			d := max(0, math.Hypot(a.x, a.y)-p.radius*0.7)
			nearest = min(nearest, d*d)
		}
		for _, q := range stroke[1:] {
			b := place(q)
			dx, dy := b.x-a.x, b.y-a.y
			t := min(1, max(0, -(a.x*dx+a.y*dy)/(dx*dx+dy*dy)))
			x, y := a.x+t*dx, a.y+t*dy
			nearest, a = min(nearest, x*x+y*y), b
		}
	}
	return math.Sqrt(nearest)
}
