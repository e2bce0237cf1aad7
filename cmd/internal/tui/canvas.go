package tui

import (
	"cmp"
	"image"
	"strings"
	"unicode"
	"unicode/utf8"

	"olstelnet/cmd/internal/seat"

	"github.com/gdamore/tcell/v2"
	"github.com/rivo/uniseg"
)

type cell struct {
	r     rune
	style *tcell.Style // of the canvas's palette: a style is ten times the size of the rest
}

// A canvas is the screen as it is being drawn. Everything, tview's widgets
// too, draws here, and only cells that end up different reach tcell: it
// would send again any that had been painted over on the way.
type canvas struct {
	tcell.Screen
	size   image.Point
	cells  []cell
	cursor image.Point // off the screen when hidden

	palette map[tcell.Style]*tcell.Style
	last    *tcell.Style // that was looked up
}

func (c *canvas) pen(style tcell.Style) *tcell.Style {
	if c.palette == nil {
		c.palette = map[tcell.Style]*tcell.Style{}
	}
	if c.last == nil || *c.last != style {
		if c.last = c.palette[style]; c.last == nil {
			c.last = new(tcell.Style)
			*c.last, c.palette[style] = style, c.last
		}
	}
	return c.last
}

var noCursor = image.Pt(-1, -1)

func (c *canvas) reset(size image.Point, style tcell.Style) {
	if c.size != size {
		c.size, c.cells = size, make([]cell, size.X*size.Y)
	}
	c.fill(image.Rectangle{Max: size}, style)
	c.cursor = noCursor
}

func (c *canvas) at(x, y int) *cell {
	if !image.Pt(x, y).In(image.Rectangle{Max: c.size}) {
		return &cell{}
	}
	return &c.cells[y*c.size.X+x]
}

// set draws a character. Whatever it is, it cannot be a control or take two cells.
func (c *canvas) set(x, y int, r rune, style tcell.Style) {
	if r < ' ' || r > '~' && (!unicode.IsPrint(r) || uniseg.StringWidth(string(r)) != 1) {
		r = '?'
	}
	*c.at(x, y) = cell{r, c.pen(style)}
}

func (c *canvas) fill(r image.Rectangle, style tcell.Style) {
	blank := cell{' ', c.pen(style)}
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			*c.at(x, y) = blank
		}
	}
}

// text draws plain text, and returns the column after it.
func (c *canvas) text(x, y int, text string, style tcell.Style) int {
	for _, r := range text {
		c.set(x, y, r, style)
		x++
	}
	return x
}

func (c *canvas) box(r image.Rectangle, style tcell.Style) {
	bar := strings.Repeat("─", r.Dx()-2)
	c.text(r.Min.X, r.Min.Y, "┌"+bar+"┐", style)
	c.text(r.Min.X, r.Max.Y-1, "└"+bar+"┘", style)
	for y := r.Min.Y + 1; y < r.Max.Y-1; y++ {
		c.set(r.Min.X, y, '│', style)
		c.set(r.Max.X-1, y, '│', style)
	}
}

// labels writes on a box's edge, at the left and at the right.
func (c *canvas) labels(r image.Rectangle, y int, left, right string, style tcell.Style) {
	x := c.text(r.Min.X+1, y, " "+left+" ", style)
	if right = seat.Clip(right, r.Max.X-x-4); right != "" {
		c.text(r.Max.X-3-width(right), y, " "+right+" ", style)
	}
}

func width(text string) int { return utf8.RuneCountInString(text) }

// The methods of tcell.Screen that tview draws with.

func (c *canvas) Size() (int, int)    { return c.size.X, c.size.Y }
func (c *canvas) ShowCursor(x, y int) { c.cursor = image.Pt(x, y) }
func (c *canvas) HideCursor()         { c.cursor = noCursor }

func (c *canvas) SetContent(x, y int, r rune, _ []rune, style tcell.Style) { c.set(x, y, r, style) }

func (c *canvas) GetContent(x, y int) (rune, []rune, tcell.Style, int) {
	return c.at(x, y).r, nil, *cmp.Or(c.at(x, y).style, new(tcell.Style)), 1
}
