package tui

import (
	"fmt"
	"image"
	"strings"

	"github.com/gdamore/tcell/v2"
	"github.com/rivo/tview"

	"olstelnet/cmd/internal/roll"
	"olstelnet/cmd/internal/seat"
)

// A panelWidget is where the open panel has been scrolled to.
type panelWidget struct {
	kind  seat.PanelKind // 0 when none is open
	text  *tview.TextView
	table *tview.Table // tview reads style tags in its cells, so they hold no text from a host and no brackets
	back  int          // entries of the trace scrolled back from the newest
}

// follow brings the widgets up to date with the seat.
func (p *page) follow(panel *seat.Panel, line *seat.Line) {
	p.followLine(line)
	w := &p.panel
	if panel == nil {
		*w = panelWidget{}
		return
	}
	if w.kind != panel.Kind {
		*w = panelWidget{kind: panel.Kind}
		w.text = tview.NewTextView().SetWrap(false).SetTextStyle(p.theme.plain).SetText(panel.Text)
		w.text.SetBackgroundColor(background(p.theme.plain))
		w.table = tview.NewTable().SetFixed(1, 0).SetSelectable(true, false).SetSelectedStyle(p.theme.chosen)
		w.table.SetBackgroundColor(background(p.theme.plain))
	}
	if m := panel.Menu; m != nil {
		set := func(row int, cells []string, style tcell.Style) {
			w.table.SetCell(row, 0, tview.NewTableCell(menuRow(panel.Kind, cells)).SetStyle(style).SetExpansion(1).SetSelectable(row > 0))
		}
		set(0, m.Heading, p.theme.title)
		for i, row := range m.Rows {
			set(i+1, row.Cells, p.theme.tone(row.Tone))
		}
		w.table.Select(m.Chosen+1, 0)
	}
}

func menuRow(kind seat.PanelKind, c []string) string {
	if kind == seat.Sites {
		return fmt.Sprintf(" %3s %-7.7s %-31.31s %-10.10s %-11s %s", c[0], c[1], c[2], c[3], c[4], c[5])
	}
	return fmt.Sprintf(" %-1s %-19s %-28s %s", c[0], c[1], c[2], c[3])
}

// move scrolls the panel, and returns the row of its menu that is then chosen.
func (w *panelWidget) move(ev *tcell.EventKey) seat.Choose {
	switch w.kind {
	case seat.Help:
		pass(w.text, ev)
	case seat.Network:
		w.back += map[tcell.Key]int{tcell.KeyUp: 1, tcell.KeyDown: -1, tcell.KeyPgUp: 10, tcell.KeyPgDn: -10}[ev.Key()]
	default:
		pass(w.table, ev)
	}
	row, _ := w.table.GetSelection()
	return seat.Choose(row - 1)
}

func (p *page) drawPanel(panel *seat.Panel) {
	if panel.Roll != nil {
		p.drawRoll(panel)
		return
	}
	frame := p.layout.panel()
	p.box(frame, p.theme.frame)
	p.labels(frame, 0, panel.Title, "Esc closes", p.theme.title)
	area := frame.Inset(1)
	if panel.Network != nil {
		area.Min.Y = p.drawMap(panel.Network, area)
	}
	switch {
	case panel.Menu != nil:
		place(p.panel.table, area).Draw(&p.canvas)
		first, _ := p.panel.table.GetOffset()
		if len(panel.Menu.Rows)-first >= area.Dy() {
			p.labels(frame, frame.Max.Y-1, "more below", "", p.theme.faint)
		}
		for y := range min(area.Dy()-1, len(panel.Menu.Rows)-first) {
			p.addButton(area.Min.X, area.Min.Y+1+y, area.Dx(), seat.Pick(first+y))
		}
	case panel.Network != nil:
		area.Min.X++
		p.drawTrace(panel.Network, area)
	default:
		area.Min.X++
		place(p.panel.text, area).Draw(&p.canvas)
	}
}

func (p *page) drawRoll(panel *seat.Panel) {
	area, v := p.layout.roll(), panel.Roll
	for _, y := range []int{area.Min.Y - 1, area.Max.Y} {
		p.text(0, y, strings.Repeat("─", area.Dx()), p.theme.frame)
	}
	p.labels(area, 0, panel.Title, v.Where+" · Esc closes", p.theme.title)
	for y, row := range v.Rows {
		x := 0
		for _, run := range row {
			x = p.text(x, area.Min.Y+y, run.Text, [...]tcell.Style{roll.Unmarked: p.theme.plain, roll.Match: p.theme.chosen, roll.Current: p.theme.next}[run.Mark])
		}
	}
	if v.Query != "" {
		p.cursor = image.Pt(p.text(1, area.Max.Y, " "+v.Query+"  ", p.theme.hint)-2, area.Max.Y)
	}
}

func place(p tview.Primitive, r image.Rectangle) tview.Primitive {
	p.SetRect(r.Min.X, r.Min.Y, r.Dx(), r.Dy())
	return p
}

func pass(p tview.Primitive, ev *tcell.EventKey) { p.InputHandler()(ev, func(tview.Primitive) {}) }

func background(style tcell.Style) tcell.Color {
	_, bg, _ := style.Decompose()
	return bg
}
