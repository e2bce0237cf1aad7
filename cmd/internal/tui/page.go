package tui

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/rivo/tview"

	"olstelnet/cmd/internal/seat"
	"olstelnet/scope"
	"olstelnet/scope/tube"
)

// A page is a view set out in cells, with the places that take clicks.
type page struct {
	canvas
	theme      theme
	ascii      bool
	folded     bool // the key caps are
	layout     layout
	cellPixels image.Point // zero unless the tube is a picture
	buttons    []button
	panel      panelWidget
	field      *tview.InputField // nil while the command line is closed
}

// A button is a place that takes clicks.
type button struct {
	area   image.Rectangle
	action seat.Action
}

func (p *page) addButton(x, y, width int, action seat.Action) {
	p.buttons = append(p.buttons, button{image.Rect(x, y, x+width, y+1), action})
}

func (p *page) resize(window image.Point, fixed scope.Size, cellPixels image.Point) {
	p.layout, p.cellPixels = newLayout(window, fixed, cellPixels != image.Point{}, p.folded), cellPixels
	p.reset(window, p.theme.plain)
}

func (p *page) draw(v seat.View) {
	l := p.layout
	p.reset(p.size, p.theme.plain)
	p.buttons = p.buttons[:0]
	p.follow(v.Panel, v.Line)
	switch {
	case !l.fits():
		text := fmt.Sprintf("This window is %dx%d. ols needs at least %dx%d. F10 quits.", p.size.X, p.size.Y, l.need.X, l.need.Y)
		for y, line := range seat.Wrap(text, max(1, p.size.X)) {
			p.text(0, y, line, p.theme.hint)
		}
	case v.Panel != nil:
		p.drawPanel(v.Panel)
		p.drawBar(l.page.Max.Y-1, v)
		p.drawHints(l.panel().Max.Y, v)
	default:
		p.drawFrame(v)
		p.drawScope(v.Tube)
		p.drawBar(p.drawKeyboard(v), v)
		p.drawHints(l.hintY, v)
	}
}

func (p *page) drawFrame(v seat.View) {
	const between = " · "
	frame := p.layout.frame
	p.box(frame, p.theme.frame)
	p.labels(frame, frame.Min.Y, "UCSB ON-LINE SYSTEM", v.State, p.theme.title)
	var labels []string
	x := frame.Min.X + 2
	for _, b := range v.Minor {
		label := b.Name + " " + b.Label
		p.addButton(x, frame.Max.Y-1, width(label), seat.Click(b.Key))
		labels, x = append(labels, label), x+width(label+between)
	}
	p.labels(frame, frame.Max.Y-1, strings.Join(labels, between), v.LastKey, p.theme.faint)
}

func (p *page) drawBar(y int, v seat.View) {
	x := p.layout.page.Min.X + 1
	if v.Steering != "" {
		p.text(x, y, v.Steering, p.theme.title)
		return
	}
	for _, b := range v.Bar {
		p.addButton(x, y, width(b.Name+" "+b.Label), seat.Click(b.Key))
		x = p.text(p.text(x, y, b.Name+" ", p.theme.title), y, b.Label, p.theme.faint) + 2
	}
}

func (p *page) drawScope(f *tube.Frame) {
	inside := p.layout.inside
	origin := inside.Min.Add(image.Pt(max(0, inside.Dx()-f.Size.Cols)/2, max(0, inside.Dy()-f.Size.Rows)/2))
	patches := f.Patches()
	for i, spot := range f.Spots {
		at := origin.Add(image.Pt(i%f.Size.Cols, i/f.Size.Cols))
		if !at.In(inside) {
			continue
		}
		// An old letter between two new words would join them: in a cell it cannot lie beneath.
		if col := i % f.Size.Cols; f.Ghosts == tube.Full && col > 0 && col < f.Size.Cols-1 && !isFresh(spot) && isFresh(f.Spots[i-1]) && isFresh(f.Spots[i+1]) {
			spot.Cell = scope.Cell{Last: ' '}
		}
		r, style := p.theme.spot(spot, f)
		if r == ' ' && patches != nil && patches[i].Braille != 0 {
			if r, style = patches[i].Braille, style.Foreground(p.theme.bright[0]).Bold(true); p.ascii {
				r = patches[i].ASCII
			}
		}
		if p.set(at.X, at.Y, r, style); spot.Beam {
			p.cursor = at
		}
	}
	y := origin.Y + f.BeamRow
	if p.cellPixels != (image.Point{}) {
		y = inside.Min.Y + tube.RowMiddle(f.Size, image.Pt(inside.Dx()*p.cellPixels.X, inside.Dy()*p.cellPixels.Y), f.BeamRow)/p.cellPixels.Y
	}
	p.set(p.layout.frame.Min.X, y, '│', p.theme.hint)
	p.set(p.layout.frame.Max.X-1, y, '◄', p.theme.hint)
}

// drawHints writes on two lines from y down. What must be said may take two more, over what is below.
func (p *page) drawHints(y int, v seat.View) {
	area := image.Rect(p.layout.page.Min.X+1, y, p.layout.page.Max.X-1, min(p.size.Y, y+2*hintRows))
	first, style, second := v.Hint.Text, p.theme.hint, v.Hint.Aside
	if v.Notice != "" {
		first, style, second = v.Notice, p.theme.notice, v.Hint.Text
	}
	if v.Line != nil {
		place(p.field, image.Rect(area.Min.X, y, area.Max.X, y+1)).Draw(&p.canvas)
		if area.Min.Y, second = y+1, ""; v.Notice == "" {
			first, style = seat.Clip(v.Line.Help, area.Dx()), p.theme.faint
		}
	}
	lines := seat.Squeeze(first, area.Dx(), area.Dy())
	for i, line := range lines {
		row := image.Rect(p.layout.page.Min.X, area.Min.Y+i, p.layout.page.Max.X, area.Min.Y+i+1)
		p.fill(row, p.theme.plain)
		p.buttons = slices.DeleteFunc(p.buttons, func(b button) bool { return b.area.Overlaps(row) })
		p.text(area.Min.X, row.Min.Y, line, style)
	}
	if aside := seat.Fit(second, area.Dx(), 1); len(lines) < hintRows && aside != nil {
		p.text(area.Min.X, y+1, aside[0], p.theme.faint)
	}
}
