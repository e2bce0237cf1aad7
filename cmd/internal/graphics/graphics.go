// Package graphics sends the changed parts of a picture to a terminal, as
// sixels or by kitty's graphics protocol.
package graphics

import (
	"image"

	"github.com/charmbracelet/x/ansi"
)

// A Place says where a picture is on the terminal.
type Place struct {
	Origin image.Point // its top left cell, counted from 0
	Cell   image.Point // the pixels in a cell
}

// An Encoder appends to dst what brings the changed parts of img on to the
// terminal. The cursor is left where it was.
type Encoder interface {
	Append(dst []byte, img *image.Paletted, changed []image.Rectangle, at Place) []byte

	// Remove is what takes the picture away, beyond clearing the screen.
	Remove() string
}

// moveTo appends a cursor move to the cell that holds a pixel.
func (p Place) moveTo(dst []byte, pixel image.Point) []byte {
	return append(dst, ansi.CursorPosition(p.Origin.X+pixel.X/p.Cell.X+1, p.Origin.Y+pixel.Y/p.Cell.Y+1)...)
}

// snap widens r to a grid.
func snap(r image.Rectangle, grid image.Point) image.Rectangle {
	return image.Rect(r.Min.X/grid.X*grid.X, r.Min.Y/grid.Y*grid.Y,
		(r.Max.X+grid.X-1)/grid.X*grid.X, (r.Max.Y+grid.Y-1)/grid.Y*grid.Y)
}

// pieces cuts r into rectangles of at most the given size.
func pieces(r image.Rectangle, size image.Point) (parts []image.Rectangle) {
	for y := r.Min.Y; y < r.Max.Y; y += size.Y {
		for x := r.Min.X; x < r.Max.X; x += size.X {
			parts = append(parts, image.Rect(x, y, x+size.X, y+size.Y).Intersect(r))
		}
	}
	return parts
}
