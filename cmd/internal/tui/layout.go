package tui

import (
	"image"

	"olstelnet/scope"
)

const (
	minWidth, minHeight = 80, 20
	fitCols             = 80 // the most that --scope fit gives
	hintRows            = 2
	upperRows           = 5
	lowerRows           = 4
	codeRows            = 3
	ampleRows           = 24               // the scope gets this many before the keyboard grows
	fixedRows           = 2 + hintRows + 1 // the frame, the hints and the function keys
)

// A layout says where things are in a window.
type layout struct {
	need image.Point // the window that is needed, if this one is too small

	window       image.Point
	page         image.Rectangle // the column of the window that all but the tube keeps to
	frame        image.Rectangle
	inside       image.Rectangle // of the frame
	scope        scope.Size
	fixed        bool // its size does not follow the window
	hintY        int
	upper, lower bool // which keyboards show
	codes        bool
}

// newLayout fits the scope to the window, unless its size is fixed. A fixed
// scope drawn in pixels may have any shape, and gets all the room.
func newLayout(window image.Point, fixed scope.Size, pixels, folded bool) layout {
	need := image.Pt(minWidth, minHeight)
	if !pixels {
		need = image.Pt(max(need.X, fixed.Cols), max(need.Y, fixed.Rows+fixedRows))
	}
	if window.X < need.X || window.Y < need.Y {
		return layout{need: need}
	}
	l := layout{window: window, scope: fixed, fixed: fixed != scope.Size{}}
	rows := window.Y - fixedRows
	take := func(n, leaving int) bool {
		if rows-n < leaving {
			return false
		}
		rows -= n
		return true
	}
	l.upper = !folded && take(upperRows, fixed.Rows)
	l.lower = l.upper && take(lowerRows, max(ampleRows, fixed.Rows))
	l.codes = l.lower && take(codeRows, max(ampleRows, fixed.Rows))

	cols := min(window.X-2, fitCols)
	left := (window.X - cols - 2) / 2
	l.page = image.Rect(left, 0, left+cols+2, window.Y)
	switch {
	case !l.fixed:
		rows = min(rows, scope.MaxRows)
		l.scope = scope.Size{Cols: cols, Rows: rows}
	case pixels:
		cols = max(cols, min(window.X-2, 2*rows*fixed.Cols*5/(fixed.Rows*7)+rows/2))
	default:
		cols, rows = max(cols, fixed.Cols), fixed.Rows
	}
	l.inside = image.Rect(0, 0, cols, rows).Add(image.Pt((window.X-cols)/2, 1))
	l.frame = l.inside.Inset(-1) // its sides may fall off the window
	l.hintY = l.frame.Max.Y
	return l
}

func (l layout) fits() bool { return l.need == image.Point{} }

// panel is where a panel goes: over the scope and the keyboard, with the hints below it.
func (l layout) panel() image.Rectangle {
	return image.Rect(l.page.Min.X, 0, l.page.Max.X, l.page.Max.Y-hintRows-1)
}

// roll is where the roll's text goes. It has no sides, which would be selected with it.
func (l layout) roll() image.Rectangle { return image.Rect(0, 1, l.window.X, l.panel().Max.Y-1) }
