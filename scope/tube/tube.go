// Package tube draws a scope as the picture on a storage tube: green strokes
// with a halo on a faintly lit ground, and every mark of a cell on top of
// the others.
package tube

import (
	"image"
	"image/color"
	"slices"
	"time"

	"olstelnet/scope"
)

// Light is measured from 0 for the ground to 255 for the hottest flash.
const (
	stored       = 170
	older        = 132 // of a row that the beam has not come back to
	ghost        = 26
	ghostBeneath = 13 // where the cell has new text
	beamLight    = 60
	floodLight   = 24 // for each step of a flood
	shades       = 64
)

// newPalette returns the picture's 64 colours, from the ground to the brightest.
func newPalette() color.Palette {
	stops := []struct {
		light   int
		r, g, b int
	}{{0, 3, 18, 7}, {80, 14, 112, 38}, {stored, 84, 240, 112}, {256, 228, 255, 228}}
	palette := make(color.Palette, shades)
	for i := range palette {
		light := i * 256 / shades
		if light >= stops[1].light {
			stops = stops[1:]
		}
		from, to := stops[0], stops[1]
		mix := func(a, b int) uint8 { return uint8(a + (b-a)*(light-from.light)/(to.light-from.light)) }
		palette[i] = color.RGBA{mix(from.r, to.r), mix(from.g, to.g), mix(from.b, to.b), 255}
	}
	return palette
}

// A Tube is a picture that is kept up to date with a scope of one size.
type Tube struct {
	size   scope.Size
	pen    *pen
	origin image.Point // of the first cell
	image  *image.Paletted
	light  []uint8

	drawn  []Spot // nil until the first Draw
	flood  int
	ghosts Ghosts
	curves curves
}

// New returns a tube whose picture is of the given size in pixels. The
// characters are as large as fits, in a frame no squatter than 5:7.
func New(size scope.Size, pixels image.Point) *Tube {
	return newTube(size, pixels, CellSize(size, pixels))
}

// newTube centres cells of the given size in the picture.
func newTube(size scope.Size, pixels, cell image.Point) *Tube {
	return &Tube{
		size: size, pen: newPen(cell),
		origin: pixels.Sub(image.Pt(cell.X*size.Cols, cell.Y*size.Rows)).Div(2),
		image:  image.NewPaletted(image.Rectangle{Max: pixels}, newPalette()),
		light:  make([]uint8, pixels.X*pixels.Y),
	}
}

// CellSize returns the size of a character's frame when a scope is fitted into pixels.
func CellSize(size scope.Size, pixels image.Point) image.Point {
	w, h := pixels.X/size.Cols, pixels.Y/size.Rows
	return image.Pt(max(1, min(w, h*5/7)), max(1, min(h, w*5/2)))
}

// Image returns the picture, which Draw changes in place.
func (t *Tube) Image() *image.Paletted { return t.image }

// RowMiddle returns how far down the picture the middle of a row is.
func RowMiddle(size scope.Size, pixels image.Point, row int) int {
	height := CellSize(size, pixels).Y
	return (pixels.Y-height*size.Rows)/2 + row*height + height/2
}

// Draw brings the picture up to date with a frame of the tube's size, and
// returns the parts that changed.
func (t *Tube) Draw(f *Frame) (changed []image.Rectangle) {
	plotted := t.drawCurves(f.Plot)
	if t.drawn == nil || f.Flood != t.flood || f.Ghosts != t.ghosts {
		changed = []image.Rectangle{t.image.Rect}
	} else if changed = t.differences(f); !plotted.Empty() {
		changed = append(changed, plotted)
	}
	t.drawn, t.flood, t.ghosts = append(t.drawn[:0], f.Spots...), f.Flood, f.Ghosts
	for _, r := range changed {
		t.paint(r)
	}
	return changed
}

// differences gives a rectangle for each run of changed cells in a row,
// joined to the one above where that wastes little.
func (t *Tube) differences(f *Frame) (changed []image.Rectangle) {
	area := func(r image.Rectangle) int { return r.Dx() * r.Dy() }
	for i, spot := range f.Spots {
		was := t.drawn[i]
		if was.Stamp = spot.Stamp; was == spot {
			continue
		}
		r := t.reach(i%t.size.Cols, i/t.size.Cols).Intersect(t.image.Rect)
		for last := len(changed) - 1; last >= 0 && area(changed[last].Union(r)) <= 5*(area(changed[last])+area(r))/4; last-- {
			r, changed = r.Union(changed[last]), changed[:last]
		}
		changed = append(changed, r)
	}
	return slices.DeleteFunc(changed, image.Rectangle.Empty)
}

// reach is the pixels that a cell can light.
func (t *Tube) reach(col, row int) image.Rectangle {
	return t.pen.bounds().Add(t.origin).Add(image.Pt(col*t.pen.cell.X, row*t.pen.cell.Y))
}

func (t *Tube) paint(r image.Rectangle) {
	stride := t.image.Stride
	for y := r.Min.Y; y < r.Max.Y; y++ {
		if light := t.light[y*stride:][r.Min.X:r.Max.X]; t.curves.light == nil {
			clear(light)
		} else {
			copy(light, t.curves.light[y*stride+r.Min.X:])
		}
	}
	near, cell := r.Sub(t.origin), t.pen.cell
	for row := max(0, near.Min.Y/cell.Y-1); row < min(t.size.Rows, near.Max.Y/cell.Y+2); row++ {
		for col := max(0, near.Min.X/cell.X-1); col < min(t.size.Cols, near.Max.X/cell.X+2); col++ {
			t.paintSpot(t.drawn[row*t.size.Cols+col], t.reach(col, row), r)
		}
	}
	flood := t.flood * floodLight
	for y := r.Min.Y; y < r.Max.Y; y++ {
		pix := t.image.Pix[y*stride:][r.Min.X:r.Max.X]
		for x, light := range t.light[y*stride:][r.Min.X:r.Max.X] {
			pix[x] = uint8(min(255, int(light)+flood) * shades / 256)
		}
	}
}

func (t *Tube) paintSpot(spot Spot, reach, clip image.Rectangle) {
	if clip = clip.Intersect(reach); clip.Empty() {
		return
	}
	if spot.Beam {
		box := reach.Inset(t.pen.margin + 1).Intersect(clip)
		for y := box.Min.Y; y < box.Max.Y; y++ {
			for x := box.Min.X; x < box.Max.X; x++ {
				t.light[y*t.image.Stride+x] = max(t.light[y*t.image.Stride+x], beamLight)
			}
		}
	}
	old, strength := spot.Dim.Without(spot.Ghosts()), older
	switch t.ghosts {
	case Full:
		old, strength = spot.Dim, stored
	case Faint:
		light := ghost
		if spot.Live != (scope.Marks{}) {
			light = ghostBeneath
		}
		for r := range spot.Ghosts().All() {
			t.haunt(r, light, reach, clip)
		}
	}
	for r := range old.All() {
		t.shine(r, strength, reach, clip)
	}
	for r := range spot.Bright.All() {
		t.shine(r, stored+(255-stored)*spot.Heat/MaxHeat, reach, clip)
	}
}

// shine adds a glyph's light. Phosphor that is lit already gains only a little.
func (t *Tube) shine(r rune, strength int, reach, clip image.Rectangle) {
	t.add(r, strength, 3, reach, clip)
}

// haunt is shine with no gain at all, so that a pile of ghosts is no brighter than one.
func (t *Tube) haunt(r rune, strength int, reach, clip image.Rectangle) {
	t.add(r, strength, 8, reach, clip)
}

// add gives a pixel the greater of its light and the glyph's, and the lesser halved so many times.
func (t *Tube) add(r rune, strength int, halvings uint, reach, clip image.Rectangle) {
	mask := t.pen.mask(r)
	for y := clip.Min.Y; y < clip.Max.Y; y++ {
		light := t.light[y*t.image.Stride:][clip.Min.X:clip.Max.X]
		from := mask[(y-reach.Min.Y)*reach.Dx()+clip.Min.X-reach.Min.X:][:len(light)]
		for x, m := range from {
			old, added := int(light[x]), int(m)*strength>>8
			light[x] = uint8(min(255, max(old, added)+min(old, added)>>(halvings&15)))
		}
	}
}

// Picture is [Ghosts.Picture] with the default ghosts.
func Picture(s *scope.Scope) *image.Paletted { return Faint.Picture(s) }

// Picture returns a scope as it looks once settled, with no beam, in 5:7
// frames large enough for a keepsake.
func (g Ghosts) Picture(s *scope.Scope) *image.Paletted {
	size := s.Size()
	unit := max(3, 200/size.Cols)
	cell := image.Pt(5*unit, 7*unit)
	t := newTube(size, image.Pt(cell.X*(size.Cols+2), cell.Y*(size.Rows+1)), cell)
	f := (&Phosphor{Ghosts: g}).Look(s, time.Time{})
	for i := range f.Spots {
		f.Spots[i].Beam = false
	}
	t.Draw(f)
	return t.image
}
