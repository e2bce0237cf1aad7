package seat

// A PanelKind is one of the panels.
type PanelKind uint8

// The panels.
const (
	Help PanelKind = iota + 1
	Sites
	Faults
	Network
	Roll
)

// A Panel covers the scope and the keyboard. It has a text, a roll, or a menu, a network or both.
type Panel struct {
	Kind    PanelKind
	Title   string
	Text    string
	Menu    *Menu
	Network *NetworkView
	Roll    *RollView
}

// A Menu is a table with one row chosen.
type Menu struct {
	Heading []string
	Rows    []Row
	Chosen  int
}

// A Row is one of a menu.
type Row struct {
	Cells []string
	Tone  Tone
}

// A Tone is how much a thing should stand out.
type Tone uint8

// The tones.
const (
	Plain Tone = iota
	Faint
	Bad
)

type panel interface {
	kind() PanelKind
	view() Panel
	hint() Hint
	takes(Press) bool
}

type menu interface{ place() *cursor }

// A cursor is the place in a menu.
type cursor struct{ row, rows int }

func (c *cursor) place() *cursor { return c }

func (c *cursor) moveTo(row int) { c.row = min(max(row, 0), c.rows-1) }

func (s *Seat) newPanel(kind PanelKind) panel {
	switch network := s.console.Network(); kind {
	case Roll:
		r := &rollPanel{roll: &s.cfg.Desk.Roll, window: s.cfg.Desk.Roll.Window()}
		r.window.Resize(s.size.Page.Cols, s.size.Page.Rows)
		s.knowsWrap = true
		return r
	case Sites:
		return newDirectory(network)
	case Faults:
		return newFaultPanel(network)
	case Network:
		return networkView{network}
	}
	if s.cfg.Page {
		return newPageHelp()
	}
	return newHelp()
}

// modal reports whether a panel is open that keeps keys from the console.
func (s *Seat) modal() bool { return s.panel != nil && s.panel.kind() != Network }
