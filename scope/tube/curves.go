package tube

import (
	"image"
	"math"

	"olstelnet/scope"
)

// curves is the light that a plot gives each pixel.
type curves struct {
	plot    *scope.Plot
	version uint64
	light   []uint8 // nil with none
	lit     image.Rectangle
}

// drawCurves brings that light up to date, and returns the part that has changed.
func (t *Tube) drawCurves(plot *scope.Plot) (changed image.Rectangle) {
	was := t.curves
	if plot.Version() == was.version && (plot == was.plot || was.version == 0) {
		return changed
	}
	if t.curves = (curves{plot: plot, version: plot.Version()}); plot.Version() == 0 {
		return was.lit
	}
	t.curves.light = make([]uint8, len(t.light))
	for _, l := range plot.Layers() {
		t.drawLayer(l)
	}
	return was.lit.Union(t.curves.lit)
}

// drawLayer puts the pen down at most once in each pixel, which bounds the work however dense the layer is.
func (t *Tube) drawLayer(l scope.Layer) {
	cell := t.pen.cell
	inset := point{float64(cell.X) / 2, float64(cell.Y) / 2}
	left, top := float64(t.origin.X)+inset.x, float64(t.origin.Y+scope.StripRows*cell.Y)+inset.y
	radius := t.pen.radius * map[scope.Pen]float64{scope.Line: 1, scope.Dots: 1.7, scope.LargeDots: 3.4}[l.Pen]
	const fine = 4 // places of the pen within a pixel, each way
	nibs, reach := map[image.Point][]uint8{}, image.Rect(0, 0, 1, 1).Inset(-int(radius+2*t.pen.halo+1))
	touched := make([]bool, len(t.light))
	for x, y := range l.Places(float64((t.size.Cols-1)*cell.X), float64((t.size.Rows-scope.StripRows-1)*cell.Y)) {
		at, within := image.Pt(int(left+x), int(top+y)), image.Pt(int((left+x)*fine)%fine, int((top+y)*fine)%fine)
		if !at.In(t.image.Rect) || touched[at.Y*t.image.Stride+at.X] {
			continue
		}
		if touched[at.Y*t.image.Stride+at.X] = true; l.Pen > scope.LargeDots {
			t.stamp(t.pen.mask(rune(l.Pen)), t.pen.bounds().Add(at).Sub(cell.Div(2)))
			continue
		}
		if nibs[within] == nil {
			nibs[within] = t.pen.nib(reach, point{(float64(within.X) + 0.5) / fine, (float64(within.Y) + 0.5) / fine}, radius)
		}
		t.stamp(nibs[within], reach.Add(at))
	}
}

// nib is the light of one spot of the beam.
func (p *pen) nib(reach image.Rectangle, centre point, radius float64) (mask []uint8) {
	for y := reach.Min.Y; y < reach.Max.Y; y++ {
		for x := reach.Min.X; x < reach.Max.X; x++ {
			mask = append(mask, p.glow(max(0, math.Hypot(float64(x)+0.5-centre.x, float64(y)+0.5-centre.y)-radius+p.radius-0.15)))
		}
	}
	return mask
}

func (t *Tube) stamp(mask []uint8, reach image.Rectangle) {
	clip := reach.Intersect(t.image.Rect)
	t.curves.lit = t.curves.lit.Union(clip)
	for y := clip.Min.Y; y < clip.Max.Y; y++ {
		light := t.curves.light[y*t.image.Stride:][clip.Min.X:clip.Max.X]
		for x, m := range mask[(y-reach.Min.Y)*reach.Dx()+clip.Min.X-reach.Min.X:][:len(light)] {
			light[x] = max(light[x], uint8(int(m)*stored>>8))
		}
	}
}
