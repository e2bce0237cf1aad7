package tui

import (
	"fmt"
	"image"
	"strings"

	"github.com/rivo/tview"

	"olstelnet/cmd/internal/seat"
	"olstelnet/scope"
	"olstelnet/scope/tube"
)

// A page is a view set out in cells, with the places that take clicks.
type page struct {
	canvas
	theme   theme
	ascii   bool
	layout  layout
	buttons []button
	panel   panelWidget
	field   *tview.InputField // nil while the command line is closed
}

// A button is a place that takes clicks.
type button struct {
	area   image.Rectangle
	action seat.Action
}

func (p *page) addButton(x, y, width int, action seat.Action) {
	p.buttons = append(p.buttons, button{image.Rect(x, y, x+width, y+1), action})
}

func (p *page) resize(window image.Point, fixed scope.Size, pixels bool) {
	p.layout = newLayout(window, fixed, pixels)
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
		p.drawHints(l.panel().Max.Y, v)
		p.drawBar(l.page.Max.Y-1, v)
	default:
		p.drawFrame(v)
		p.drawScope(v.Tube)
		y := p.drawKeyboard(v)
		p.drawHints(l.hintY, v)
		p.drawBar(y, v)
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
	for i, spot := range f.Spots {
		at := origin.Add(image.Pt(i%f.Size.Cols, i/f.Size.Cols))
		if !at.In(inside) {
			continue
		}
		// An old letter between two new words would join them: in a cell it cannot lie beneath.
		if col := i % f.Size.Cols; col > 0 && col < f.Size.Cols-1 && !isFresh(spot) && isFresh(f.Spots[i-1]) && isFresh(f.Spots[i+1]) {
			spot.Cell = scope.Cell{Last: ' '}
		}
		r, style := p.theme.spot(spot, f.Flood)
		if p.set(at.X, at.Y, r, style); spot.Beam {
			p.cursor = at
		}
	}
}

// drawHints writes on two lines from y down, and on the frame's edge above if that is not enough.
func (p *page) drawHints(y int, v seat.View) {
	h, page := v.Hint, p.layout.page
	room := page.Dx() - 2
	if v.Line != nil {
		p.drawLine(v, image.Rect(page.Min.X+1, y, page.Max.X-1, y+hintRows))
		return
	}
	lines, style := seat.Wrap(h.Text, room), p.theme.hint
	if v.Notice != "" {
		lines, style, h.Aside = seat.Wrap(v.Notice, room), p.theme.notice, h.Text
	}
	if len(lines) > hintRows {
		y--
		p.fill(image.Rect(page.Min.X, y, page.Max.X, y+1), p.theme.plain)
	}
	if len(lines) > hintRows+1 {
		lines = append(lines[:hintRows], seat.Clip(strings.Join(lines[hintRows:], " "), room))
	}
	for i, line := range lines {
		p.text(page.Min.X+1, y+i, line, style)
	}
	if len(lines) < hintRows {
		p.text(page.Min.X+1, y+1, seat.Wrap(h.Aside, room)[0], p.theme.faint)
	}
}
