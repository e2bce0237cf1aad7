package tui

import (
	"image"

	"github.com/gdamore/tcell/v2"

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
func (g *glass) present(p *page, frame *tube.Frame) {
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
	c.fill(area, p.theme.plain)
	if c.cursor.In(area) {
		c.cursor = noCursor
	}
	changed := fresh || c.cursor != g.cursor
	for i, now := range c.cells {
		if now != g.shown[i] {
			g.shown[i], changed = now, true
			g.screen.Put(i%c.size.X, i/c.size.X, string(now.r), now.style)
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
	if !area.Empty() {
		g.picture.send(area, frame)
	}
}
