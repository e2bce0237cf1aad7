package tui

import (
	"fmt"
	"slices"
	"strings"

	"olstelnet/cmd/internal/seat"
	"olstelnet/keyboard"
)

// drawKeyboard returns the row below it.
func (p *page) drawKeyboard(v seat.View) (y int) {
	l := p.layout
	var rows [][]keyboard.Key
	if l.upper {
		rows = keyboard.UpperRows()
	}
	if l.lower {
		rows = append(rows, keyboard.LowerRows()...)
	}
	y = l.hintY + hintRows
	for i, row := range rows {
		x := l.page.Min.X + []int{3, 2, 3, 4, 8, 6, 8, 9, 11}[i]
		withCodes := l.codes && i >= 1 && i <= codeRows
		for n, k := range row {
			style := p.theme.caps[i%2]
			switch {
			case slices.Contains(v.Lit, k):
				style = p.theme.lit
			case slices.Contains(v.Hint.Next, k):
				style = p.theme.next
			case k.IsLevel():
				style = p.theme.level
			}
			label := centre(seat.Cap(k, p.ascii), []int{3, 4, 4, 4, 5, 3, 3, 3, 3}[i])
			p.addButton(x, y, width(label), seat.Strike(k))
			if code, sends := new(keyboard.Teletype).Strike(k); sends && withCodes {
				p.text(x, y+1, centre(fmt.Sprintf("^%c", '@'+uint8(code)), width(label)), p.theme.faint)
			}
			if x = p.text(x, y, label, style); n < len(row)-1 {
				p.set(x, y, '│', p.theme.caps[i%2].Foreground(p.theme.parting))
				x++
			}
		}
		if y++; withCodes {
			y++
		}
	}
	return y
}

func centre(text string, room int) string {
	spare := max(0, room-width(text))
	return strings.Repeat(" ", spare/2) + text + strings.Repeat(" ", spare-spare/2)
}
