package tui

import (
	"cmp"
	"fmt"
	"image"
	"slices"
	"strings"

	"olstelnet/cmd/internal/seat"
	"olstelnet/ols/arpanet"
)

const mapRows = 5

// impPlaces gives the middle of each IMP's label. West is left, roughly.
var impPlaces = map[arpanet.IMP]image.Point{
	16: {4, 0}, 2: {20, 0}, 4: {31, 0}, 12: {41, 0}, 6: {50, 0}, 10: {60, 0}, 13: {72, 0},
	11: {4, 2}, 3: {14, 2}, 8: {31, 2}, 14: {72, 2},
	1: {20, 4}, 7: {31, 4}, 5: {41, 4}, 9: {51, 4}, 15: {61, 4}, 17: {72, 4},
}

// bends gives the corners of the lines that are not straight, from the lower-numbered IMP.
var bends = map[arpanet.Circuit][]image.Point{
	{1, 3}: {{18, 4}, {18, 3}, {14, 3}}, {2, 3}: {{18, 0}, {18, 1}, {14, 1}},
	{1, 11}: {{4, 4}}, {5, 6}: {{41, 2}, {50, 2}},
}

// drawMap returns the row below it.
func (p *page) drawMap(v *seat.NetworkView, area image.Rectangle) int {
	for _, circuit := range v.Circuits {
		p.drawCircuit(area.Min, circuit)
	}
	for _, imp := range v.IMPs {
		p.drawIMP(area.Min, imp)
	}
	y := area.Min.Y + mapRows
	p.text(area.Min.X, y, strings.Repeat("─", area.Dx()), p.theme.frame)
	p.text(area.Min.X+1, y, " "+seat.Clip(v.State, area.Dx()-4)+" ", p.theme.title)
	return y + 1
}

func (p *page) drawTrace(v *seat.NetworkView, area image.Rectangle) {
	entries := v.Trace
	if len(entries) == 0 {
		p.text(area.Min.X, area.Min.Y, v.NoTrace, p.theme.faint)
	}
	p.panel.back = max(0, min(p.panel.back, len(entries)-area.Dy()))
	entries = entries[:len(entries)-p.panel.back]
	for i, entry := range entries[max(0, len(entries)-area.Dy()):] {
		style := p.theme.plain
		if !entry.Simulated {
			style = p.theme.title
		}
		p.text(area.Min.X, area.Min.Y+i, seat.Clip(entry.String(), area.Dx()), style)
	}
}

func (p *page) drawCircuit(origin image.Point, v seat.CircuitView) {
	circuit := v.Circuit
	// The glyphs are for across, down, and the four corners.
	glyphs, style := []rune("─│┌┐└┘"), p.theme.faint
	if v.OnRoute {
		glyphs, style = []rune("═║╔╗╚╝"), p.theme.hint
	}
	if v.Aimed {
		style = p.theme.next
	}
	sign := func(n int) int { return max(-1, min(1, n)) }
	path := []image.Point{impPlaces[circuit[0]]}
	for _, to := range append(slices.Clone(bends[circuit]), impPlaces[circuit[1]]) {
		for at := path[len(path)-1]; at != to; path = append(path, at) {
			at = at.Add(image.Pt(sign(to.X-at.X), sign(to.Y-at.Y)))
		}
	}
	for i := 1; i < len(path)-1; i++ {
		arms := path[i-1].Add(path[i+1]).Sub(path[i].Mul(2))
		glyph := map[image.Point]int{{1, 1}: 2, {-1, 1}: 3, {1, -1}: 4, {-1, -1}: 5}[arms]
		if path[i-1].X == path[i+1].X {
			glyph = 1
		}
		p.set(origin.X+path[i].X, origin.Y+path[i].Y, glyphs[glyph], style)
		p.addButton(origin.X+path[i].X, origin.Y+path[i].Y, 1, seat.Toggle{Cause: cmp.Or(v.Fault, arpanet.Cut), Circuit: circuit})
	}
	middle := origin.Add(path[len(path)/2])
	if mark, broken := map[arpanet.Cause]rune{arpanet.Cut: 'X', arpanet.Noise: '~'}[v.Fault]; broken {
		p.set(middle.X, middle.Y, mark, p.theme.bad.Reverse(true))
	}
}

func (p *page) drawIMP(origin image.Point, v seat.IMPView) {
	label, style := fmt.Sprint(uint8(v.IMP), " ", v.IMP), p.theme.plain
	switch v.State {
	case seat.IMPDown:
		label, style = "X "+v.IMP.String(), p.theme.bad.Reverse(true)
	case seat.Killed:
		label, style = "("+v.IMP.String()+")", p.theme.bad
	case seat.CutOff:
		label, style = "?"+v.IMP.String()+"?", p.theme.bad
	case seat.Dead:
		label, style = "("+v.IMP.String()+")", p.theme.faint
	case seat.OnRoute:
		style = p.theme.chosen
	}
	if v.Aimed {
		style = p.theme.next
	}
	at := origin.Add(impPlaces[v.IMP])
	p.addButton(at.X-width(label)/2, at.Y, width(label), seat.Toggle{Cause: arpanet.IMPDown, IMP: v.IMP})
	p.text(at.X-width(label)/2, at.Y, label, style)
}
