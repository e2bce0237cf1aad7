package seat

import (
	"fmt"

	"olstelnet/cmd/internal/roll"
)

const maxQuery = 60

// A RollView is the open roll.
type RollView struct {
	Rows  []roll.Row
	Where string // in the roll
	Query string // with its prompt, while it is being typed
}

// A rollPanel is a window on the roll, and the search in it.
type rollPanel struct {
	roll   *roll.Roll
	window *roll.Window
	typing bool
	query  []rune
	sought string
	found  bool
}

func (*rollPanel) kind() PanelKind { return Roll }

func (r *rollPanel) view() Panel {
	shown := r.window.View()
	v := &RollView{Rows: shown.Rows, Where: fmt.Sprintf("lines %d-%d of %d", shown.First, shown.Last, shown.Lines)}
	if shown.Lines == 0 {
		v.Where = "empty"
	} else if shown.First == shown.Last {
		v.Where = fmt.Sprintf("line %d of %d", shown.First, shown.Lines)
	}
	if r.typing {
		v.Query = "/" + string(r.query)
	}
	return Panel{Title: "THE ROLL", Roll: v}
}

func (r *rollPanel) hint() Hint {
	h := Hint{Text: "PgUp, PgDn, Home and End move; / searches. Esc, or typing, goes back.", Aside: "Select with the mouse to copy. Ctrl-] roll talk.txt saves it all."}
	if lines, gone := r.roll.Gone(); gone {
		h.Aside = fmt.Sprintf("The oldest text has gone: the roll now starts in line %d.", lines+1)
	}
	switch {
	case r.sought != "" && !r.found:
		h.Text = fmt.Sprintf("%q is not on the roll. Esc goes back.", r.sought)
	case r.typing:
		h.Text = "Type what to find. Up and Down go to other matches; Enter stays there."
	case r.found:
		h.Text = "/ and Enter finds the match before this one. Esc, or typing, goes back."
	}
	return h
}

func (r *rollPanel) takes(p Press) bool {
	return p.Key >= Left && p.Key <= End || p == Press{Key: Character, Rune: '/'} || r.typing && p.Key < Command
}

func (r *rollPanel) press(p Press) {
	switch w, page := r.window, r.window.Rows()-1; {
	case p.Key == PageUp:
		w.Scroll(-page)
	case p.Key == PageDown:
		w.Scroll(page)
	case p.Key == Home:
		w.GoTo(roll.Older)
	case p.Key == End:
		w.GoTo(roll.Newer)
	case r.typing:
		r.search(p)
	case p.Key == Up:
		w.Scroll(-1)
	case p.Key == Down:
		w.Scroll(1)
	case p.Key == Character:
		r.typing, r.query = true, nil
	}
}

func (r *rollPanel) search(p Press) {
	switch {
	case p.Key == Character:
		r.seek(append(r.query, p.Rune))
	case p.Key == Backspace && len(r.query) > 0:
		r.seek(r.query[:len(r.query)-1])
	case p.Key == Up, p.Key == Enter && len(r.query) == 0:
		r.found = r.window.Next(roll.Older)
	case p.Key == Down:
		r.found = r.window.Next(roll.Newer)
	}
	r.typing = p.Key != Enter && !p.isControlC()
}

func (r *rollPanel) seek(query []rune) {
	r.query = query[:min(len(query), maxQuery)]
	r.sought = string(r.query)
	r.found = r.window.Seek(r.sought)
}
