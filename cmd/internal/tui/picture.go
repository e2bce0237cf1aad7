package tui

import (
	"image"
	"os"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"github.com/gdamore/tcell/v2"

	"olstelnet/cmd/internal/graphics"
	"olstelnet/scope"
	"olstelnet/scope/tube"
)

// A Display is a way to show the tube.
type Display string

// The displays.
const (
	Auto  Display = "auto"
	Cells Display = "cells"
	Sixel Display = "sixel"
	Kitty Display = "kitty"
)

// The bounds on a terminal's cell, in pixels, for drawing the tube.
const minCellWidth, maxCellSide = 5, 128

// A picture is the tube in pixels, where the terminal can show them.
type picture struct {
	encoder graphics.Encoder // nil for cells
	cell    image.Point      // zero while unknown
	told    image.Point      // the cell as the terminal answered, or as assumed

	tube  *tube.Tube
	drawn image.Rectangle // the cells that it covers now
	stale bool
	data  []byte
}

// start asks the terminal what it can do. Nothing waits for the answers: the
// screen starts in cells, and changes if one comes.
func (p *picture) start(u *ui) {
	name, question := os.Getenv("TERM"), "\x1b[16t"
	switch u.cfg.Display {
	case Sixel:
		p.encoder, p.told = new(graphics.Sixel), image.Pt(10, 20)
	case Kitty:
		p.encoder, p.told = new(graphics.Kitty), image.Pt(10, 20)
	case Cells:
		return
	case Auto:
		// A multiplexer may claim sixels that its terminal lacks.
		if u.screen.Colors() < 8 || strings.HasPrefix(name, "screen") || strings.HasPrefix(name, "tmux") || name == "linux" {
			return
		}
		// Some terminals print kitty's question, so only likely ones get it.
		if strings.Contains(name, "kitty") || strings.Contains(name, "ghostty") {
			question += ansi.KittyGraphics([]byte("AAAA"), "i=206", "s=1", "v=1", "a=q", "f=24")
		}
		question += ansi.RequestPrimaryDeviceAttributes
	}
	_, _ = u.term.Write([]byte(question)) // a terminal that has gone shows in its input
}

func (p *picture) answered(u *ui, a answer) {
	was := *p
	switch {
	case a.cell != image.Point{}:
		p.told = a.cell
	case u.cfg.Display != Auto || p.encoder != nil:
	case a.kitty:
		p.encoder = new(graphics.Kitty)
	case a.sixel:
		p.encoder = new(graphics.Sixel)
	}
	if p.encoder != was.encoder || p.encoder != nil && p.told != was.told {
		u.resize()
	}
}

func (p *picture) measure(size tcell.WindowSize) {
	if p.cell = image.Pt(size.CellDimensions()); p.cell.X == 0 {
		p.cell = p.told
	}
}

func (p *picture) usable() bool {
	return p.encoder != nil && p.cell.X >= minCellWidth && p.cell.Y >= p.cell.X && p.cell.Y <= maxCellSide
}

// area returns the cells that the picture should cover: none without a frame.
func (p *picture) area(u *ui, f *tube.Frame) image.Rectangle {
	inside := u.layout.inside
	if f == nil || !p.usable() {
		return image.Rectangle{}
	}
	if u.cfg.Size == (scope.Size{}) {
		return inside
	}
	frame := tube.CellSize(f.Size, image.Pt(inside.Dx()*p.cell.X, inside.Dy()*p.cell.Y))
	cols := min(inside.Dx(), (f.Size.Cols+1)*frame.X/p.cell.X+1)
	inside.Min.X += (inside.Dx() - cols) / 2
	inside.Max.X = inside.Min.X + cols
	return inside
}

// exposed has the whole picture sent again: a terminal may keep only its last few images.
func (p *picture) exposed() { p.stale = true }

func (p *picture) remove(u *ui) {
	if p.tube != nil {
		_, _ = u.term.Write([]byte(p.encoder.Remove()))
	}
	p.tube, p.drawn = nil, image.Rectangle{}
}

func (p *picture) send(u *ui, area image.Rectangle, f *tube.Frame) {
	if p.tube == nil {
		p.tube, p.drawn = tube.New(f.Size, image.Pt(area.Dx()*p.cell.X, area.Dy()*p.cell.Y)), area
	}
	changed := p.tube.Draw(f)
	if p.stale {
		changed, p.stale = []image.Rectangle{p.tube.Image().Rect}, false
	}
	if len(changed) > 0 {
		p.data = p.encoder.Append(p.data[:0], p.tube.Image(), changed, graphics.Place{Origin: area.Min, Cell: p.cell})
		_, _ = u.term.Write(p.data)
	}
}
