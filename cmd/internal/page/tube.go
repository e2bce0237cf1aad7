package page

import (
	"encoding/binary"

	"olstelnet/scope"
	"olstelnet/scope/tube"
)

// A Tube is what has changed on the tube. The page makes the flashes.
type Tube struct {
	Cols   int    `json:"cols"`
	Rows   int    `json:"rows"`
	Beam   [2]int `json:"beam"` // its column and row
	Ghosts string `json:"ghosts"`

	Anew   bool    `json:"anew,omitempty"`   // start from a blank tube
	Erased bool    `json:"erased,omitempty"` // because of an erase
	Marks  []Marks `json:"marks,omitempty"`
	Curves []Curve `json:"curves,omitempty"`
}

// An Age is how long ago marks were struck, which says how bright they are.
type Age uint8

// The ages.
const (
	Present Age = iota // on this page of the tube
	Older              // on a row that the beam has not come back to
	Ghost
	ages
)

// Marks replaces a row's marks of one age. Each layer has a glyph or a space for each column, up to its last glyph.
type Marks struct {
	Row    int      `json:"row"`
	Age    Age      `json:"age"`
	Layers []string `json:"layers"`
}

// curveSide is the size of the grid of a [Curve].
const curveSide = 2048

// A Curve is places that one pen has newly lit. They are counted along the rows
// of the grid from the lower left, and each is a varint of its distance from the last.
type Curve struct {
	Pen    scope.Pen `json:"pen"`
	Square bool      `json:"square"`
	Places []byte    `json:"places"`
}

// A tubeCopy is what a page has of a tube.
type tubeCopy struct {
	cells    [][ages]scope.Marks
	rows     []tube.RowLook
	size     scope.Size
	beam     [2]int
	ghosts   tube.Ghosts
	of       *scope.Plot // tells one scope from another
	erasures int
	plot     scope.Plot
}

// update returns nil if nothing has changed.
func (c *tubeCopy) update(f *tube.Frame) *Tube {
	t := &Tube{Cols: f.Size.Cols, Rows: f.Size.Rows, Ghosts: f.Ghosts.String(), Beam: c.beam}
	if t.Erased = c.of == f.Plot && c.erasures != f.Erasures; t.Erased || c.of != f.Plot || c.size != f.Size {
		t.Anew, *c = true, tubeCopy{cells: make([][ages]scope.Marks, len(f.Spots)), rows: make([]tube.RowLook, f.Size.Rows), size: f.Size, of: f.Plot, erasures: f.Erasures}
	}
	for row := range f.Size.Rows {
		if c.rows[row] == f.Rows[row] {
			continue
		}
		c.rows[row] = f.Rows[row]
		var changed [ages]bool
		cells := c.cells[row*f.Size.Cols:][:f.Size.Cols]
		for col := range cells {
			spot := &f.Spots[row*f.Size.Cols+col]
			if spot.Beam {
				t.Beam = [2]int{col, row}
			}
			ghosts := spot.Ghosts()
			if now := [ages]scope.Marks{spot.Bright, spot.Dim.Without(ghosts), ghosts}; now != cells[col] {
				for age := range ages {
					changed[age] = changed[age] || now[age] != cells[col][age]
				}
				cells[col] = now
			}
		}
		for age := range ages {
			if changed[age] {
				t.Marks = append(t.Marks, Marks{row, age, layersOf(cells, age)})
			}
		}
	}
	if t.Curves = c.newCurves(f.Plot); !t.Anew && t.Marks == nil && t.Curves == nil && t.Beam == c.beam && f.Ghosts == c.ghosts {
		return nil
	}
	c.beam, c.ghosts = t.Beam, f.Ghosts
	return t
}

func layersOf(cells [][ages]scope.Marks, age Age) []string {
	var layers [][]rune
	for col := range cells {
		depth := 0
		for glyph := range cells[col][age].All() {
			if depth == len(layers) {
				layers = append(layers, make([]rune, 0, len(cells)))
			}
			for len(layers[depth]) < col {
				layers[depth] = append(layers[depth], ' ')
			}
			layers[depth] = append(layers[depth], glyph)
			depth++
		}
	}
	texts := make([]string, len(layers))
	for i, layer := range layers {
		texts[i] = string(layer)
	}
	return texts
}

// newCurves relies on a plot's only gaining layers and places until it is erased.
func (c *tubeCopy) newCurves(plot *scope.Plot) (curves []Curve) {
	if plot.Version() == c.plot.Version() {
		return nil
	}
	for i, layer := range plot.Layers() {
		if had := c.plot.Layers(); i < len(had) {
			layer = layer.Without(had[i])
		}
		curve, last := Curve{Pen: layer.Pen, Square: layer.Square}, 0
		for x, y := range layer.Places(curveSide-1, curveSide-1) {
			place := (curveSide-1-int(y+0.5))*curveSide + int(x+0.5)
			curve.Places, last = binary.AppendUvarint(curve.Places, uint64(place-last)), place
		}
		if curve.Places != nil {
			curves = append(curves, curve)
		}
	}
	c.plot = plot.Clone()
	return curves
}
