package tui

import (
	"fmt"
	"image"
	"strings"

	"github.com/gdamore/tcell/v2"
	"github.com/rivo/tview"

	"olstelnet/assets"
	"olstelnet/cmd/internal/suggest"
	"olstelnet/keyboard"
)

// A help is F1. Its list of codes is made from Figure 2.
type help struct{ view *tview.TextView }

func newHelp(u *ui) *help {
	var cells []string
	for _, line := range keyboard.Figure2() {
		if _, plain := keyboard.Lower(rune(line.Code)); !plain {
			routes := strings.Join(suggest.Words(line.Routes[:min(3, len(line.Routes))]), ", ")
			cells = append(cells, fmt.Sprintf("  %02X %-4s %-28s", uint8(line.Code), line.Name, routes))
		}
	}
	text, half := assets.Text("help.txt"), (len(cells)+1)/2
	for i, cell := range cells[:half] {
		text += cell + strings.Join(cells[min(len(cells), half+i):min(len(cells), half+i+1)], "") + "\n"
	}
	view := tview.NewTextView().SetWrap(false).SetTextStyle(u.theme.plain).SetText(strings.TrimSuffix(text, "\n"))
	view.SetBackgroundColor(background(u.theme.plain))
	return &help{view}
}

func (*help) title() string { return "HELP" }

func (*help) live() bool { return false }

func (*help) hint(*ui) hint {
	return hint{text: "Down and PgDn show more. Esc goes back to the scope."}
}

func (h *help) draw(u *ui, area image.Rectangle) {
	area.Min.X++
	place(h.view, area).Draw(&u.canvas)
}

func (h *help) key(_ *ui, ev *tcell.EventKey) bool {
	if isMove(ev) {
		pass(h.view, ev)
	}
	return isMove(ev)
}
