package tui

import (
	"cmp"
	"image"
	"time"

	"github.com/gdamore/tcell/v2"

	"olstelnet/cmd/internal/graphics"
	"olstelnet/cmd/internal/seat"
	"olstelnet/cmd/internal/tty"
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
	device  *tty.Device
	display Display
	encoder graphics.Encoder // nil for cells
	cell    image.Point      // zero while unknown
	told    image.Point      // the cell as the terminal answered

	tube    *tube.Tube
	drawn   image.Rectangle // the cells that it covers now
	stale   bool
	renewAt time.Time // once the terminal may have dropped part of it
	renewBy time.Time // the latest for that
	data    []byte
}

// start asks the terminal what it can do. Nothing waits for the answers: the
// screen starts in cells, and changes if one comes.
func (p *picture) start(colours int) {
	switch p.encoder = map[Display]graphics.Encoder{Sixel: new(graphics.Sixel), Kitty: new(graphics.Kitty)}[p.display]; {
	case p.encoder != nil:
		p.askCell()
	case p.display != Cells && colours >= 8:
		p.device.AskGraphics()
	}
}

func (p *picture) askCell() {
	if p.encoder != nil {
		p.device.AskCellSize()
	}
}

// answered reports whether an answer changes how the tube is drawn.
func (p *picture) answered(a tty.Answer) bool {
	was := *p
	switch {
	case a.Cell != image.Point{}:
		p.told = a.Cell
	case p.display != Auto || p.encoder != nil:
	case a.Kitty:
		p.encoder = new(graphics.Kitty)
	case a.Sixel:
		p.encoder = new(graphics.Sixel)
	}
	return p.encoder != was.encoder || p.encoder != nil && p.told != was.told && p.told != p.cell
}

// measure trusts the terminal's answer before the ioctl, which may count a display's scaling or a window's border.
func (p *picture) measure(size tcell.WindowSize) {
	if p.cell = cmp.Or(p.told, image.Pt(size.CellDimensions())); p.cell.X == 0 && p.display != Auto {
		p.cell = image.Pt(10, 20) // the user has asked for pixels, so a guess must do
	}
}

func (p *picture) usable() bool {
	return p.encoder != nil && p.cell.X >= minCellWidth && p.cell.Y >= p.cell.X && p.cell.Y <= maxCellSide
}

// area returns the cells that the picture should cover: none without a frame.
func (p *picture) area(l layout, f *tube.Frame) image.Rectangle {
	inside := l.inside
	if f == nil || !p.usable() {
		return image.Rectangle{}
	}
	if !l.fixed {
		return inside
	}
	frame := tube.CellSize(f.Size, image.Pt(inside.Dx()*p.cell.X, inside.Dy()*p.cell.Y))
	cols := min(inside.Dx(), (f.Size.Cols+1)*frame.X/p.cell.X+1)
	inside.Min.X += (inside.Dx() - cols) / 2
	inside.Max.X = inside.Min.X + cols
	return inside
}

// A picture that the terminal may have dropped part of is sent again after this much quiet, or this long.
const renewWait, renewLimit = 150 * time.Millisecond, time.Second

// renew has the terminal forget its images if it is time to send the picture whole, and reports whether it was.
func (p *picture) renew(area image.Rectangle, windowRows int, ground string, now time.Time) bool {
	sixel, ok := p.encoder.(*graphics.Sixel)
	if !ok || !tty.MayBeXterm() || p.tube != nil && (p.renewAt.IsZero() || now.Before(p.renewAt)) {
		return false
	}
	_, _ = p.device.Write(sixel.Retire(area.Min.Y, windowRows, ground))
	p.stale, p.renewAt = true, time.Time{}
	return true
}

// cellPixels returns the size of a cell if the tube can be a picture, or else zero.
func (p *picture) cellPixels() image.Point {
	if !p.usable() {
		return image.Point{}
	}
	return p.cell
}

func (p *picture) remove() {
	if p.tube != nil {
		_, _ = p.device.Write([]byte(p.encoder.Remove()))
	}
	p.tube, p.drawn = nil, image.Rectangle{}
}

// send returns when the picture is due to be renewed, or zero.
func (p *picture) send(area image.Rectangle, f *tube.Frame, now time.Time) time.Time {
	if p.tube == nil {
		p.tube, p.drawn = tube.New(f.Size, image.Pt(area.Dx()*p.cell.X, area.Dy()*p.cell.Y)), area
	}
	changed := p.tube.Draw(f)
	renewed := p.stale
	if p.stale {
		changed, p.stale = []image.Rectangle{p.tube.Image().Rect}, false
	}
	if len(changed) > 0 {
		p.data = p.encoder.Append(p.data[:0], p.tube.Image(), changed, graphics.Place{Origin: area.Min, Cell: p.cell})
		_, _ = p.device.Write(p.data)
		if sixel, ok := p.encoder.(*graphics.Sixel); ok && sixel.Crowded() && !renewed && tty.MayBeXterm() {
			if p.renewAt.IsZero() {
				p.renewBy = now.Add(renewLimit)
			}
			p.renewAt = seat.Earliest(now.Add(renewWait), p.renewBy)
		}
	}
	return p.renewAt
}
