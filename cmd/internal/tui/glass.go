package tui

import (
	"image"
	"time"

	"github.com/gdamore/tcell/v2"

	"olstelnet/cmd/internal/graphics"
	"olstelnet/scope/tube"
)

// A glass is what the terminal shows now, so that only changes need be sent.
type glass struct {
	screen  tcell.Screen
	picture picture
	shown   []cell // as last given to tcell; nil to clear the terminal and start again
	cursor  image.Point
}

func (g *glass) resize(size tcell.WindowSize) {
	g.picture.measure(size)
	g.shown = nil
}

// present gives tcell the cells that changed, then sends the tube's picture if there is one.
// It returns when it wants to be called again, or zero.
func (g *glass) present(p *page, frame *tube.Frame, now time.Time) time.Time {
	c := &p.canvas
	area := g.picture.area(p.layout, frame)
	fresh := g.shown == nil || area != g.picture.drawn
	if fresh {
		g.picture.remove()
		g.shown = make([]cell, len(c.cells))
		if image.Pt(g.screen.Size()) != c.size {
			g.screen.Sync() // takes the new size
		}
	}
	c.fill(area, p.theme.ground[0]) // which shows if the terminal loses the picture
	if c.cursor.In(area) {
		c.cursor = noCursor
	}
	changed := fresh || c.cursor != g.cursor
	if !area.Empty() && g.picture.renew(area, c.size.Y, rendition(p.theme.ground[0]), now) {
		g.screen.LockRegion(0, area.Min.Y, c.size.X, graphics.ScrolledRows, true)
		g.screen.LockRegion(0, area.Min.Y, c.size.X, graphics.ScrolledRows, false) // so that tcell sends them again
		changed = true
	}
	for i, cell := range c.cells {
		if cell != g.shown[i] {
			g.shown[i], changed = cell, true
			g.screen.Put(i%c.size.X, i/c.size.X, string(cell.r), *cell.style)
		}
	}
	if g.cursor = c.cursor; changed {
		g.screen.ShowCursor(c.cursor.X, c.cursor.Y)
		if fresh {
			g.screen.Sync() // also wipes any sixels
		} else {
			g.screen.Show()
		}
	}
	if area.Empty() {
		return time.Time{}
	}
	return g.picture.send(area, frame, now)
}
