package tui

import (
	"image"

	"github.com/gdamore/tcell/v2"
	"github.com/rivo/tview"
)

// A panel covers the scope and the keyboard.
type panel interface {
	title() string
	draw(u *ui, area image.Rectangle)
	hint(u *ui) hint

	// key reports whether the panel took the key.
	key(u *ui, ev *tcell.EventKey) bool

	// live reports whether the console's keys work while the panel is up.
	live() bool
}

// toggle opens a panel, or closes it if it is the one that is open.
func (u *ui) toggle(p panel) {
	if u.panel != nil && u.panel.title() == p.title() {
		p = nil
	}
	u.panel = p
}

func place(p tview.Primitive, r image.Rectangle) tview.Primitive {
	p.SetRect(r.Min.X, r.Min.Y, r.Dx(), r.Dy())
	return p
}

func pass(p tview.Primitive, ev *tcell.EventKey) { p.InputHandler()(ev, func(tview.Primitive) {}) }

func isMove(ev *tcell.EventKey) bool {
	switch ev.Key() {
	case tcell.KeyUp, tcell.KeyDown, tcell.KeyPgUp, tcell.KeyPgDn, tcell.KeyHome, tcell.KeyEnd:
		return true
	}
	return false
}

// A menu is a table with a heading, and one row chosen. tview reads style
// tags in its cells, so they hold no text from a host and no brackets.
type menu struct {
	table  *tview.Table
	choose func(u *ui)
}

func newMenu(u *ui, choose func(*ui)) menu {
	table := tview.NewTable().SetFixed(1, 0).SetSelectable(true, false).SetSelectedStyle(u.theme.chosen)
	table.SetBackgroundColor(background(u.theme.plain))
	return menu{table, choose}
}

func background(style tcell.Style) tcell.Color {
	_, bg, _ := style.Decompose()
	return bg
}

// set fills a row; -1 is the heading.
func (m menu) set(row int, text string, style tcell.Style) {
	m.table.SetCell(row+1, 0, tview.NewTableCell(text).SetStyle(style).SetExpansion(1).SetSelectable(row >= 0))
}

func (m menu) chosen() int {
	row, _ := m.table.GetSelection()
	return max(0, row-1)
}

// show draws the table. A click chooses a row, and a second acts on it.
func (m menu) show(u *ui, area image.Rectangle) {
	place(m.table, area).Draw(&u.canvas)
	first, _ := m.table.GetOffset()
	for y := 1; y < min(area.Dy(), m.table.GetRowCount()-first); y++ {
		u.addButton(area.Min.X, area.Min.Y+y, area.Dx(), func() {
			if m.chosen() == first+y-1 {
				m.choose(u)
			} else {
				m.table.Select(first+y, 0)
			}
		})
	}
}

func (m menu) key(u *ui, ev *tcell.EventKey) bool {
	if ev.Key() == tcell.KeyEnter {
		m.choose(u)
	} else if isMove(ev) {
		pass(m.table, ev)
	}
	return ev.Key() == tcell.KeyEnter || isMove(ev)
}

func (menu) live() bool { return false }
