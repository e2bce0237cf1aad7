package tui

import (
	"image"

	"github.com/rivo/tview"

	"olstelnet/cmd/internal/seat"
)

// followLine keeps the field that edits the command line in step with the seat.
func (p *page) followLine(line *seat.Line) {
	if line == nil {
		p.field = nil
		return
	}
	if p.field == nil {
		p.field = tview.NewInputField().SetLabel("keys> ").SetLabelStyle(p.theme.hint).SetFieldStyle(p.theme.plain)
		p.field.Focus(func(tview.Primitive) {})
		// It is drawn once now, since tview cannot move the cursor in a field of no size.
		place(p.field, image.Rect(0, 0, minWidth, 1)).Draw(&canvas{Screen: p.Screen, size: image.Pt(minWidth, 1), cells: make([]cell, minWidth)})
	}
	p.field.SetMaskCharacter(map[bool]rune{true: '*'}[line.Masked])
	if p.field.GetText() != line.Text {
		p.field.SetText(line.Text)
	}
}
