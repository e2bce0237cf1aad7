package ols

// A paper gathers display text for [Config.Paper]. Unlike the scope it has
// small letters, no strip and no ERASE.
type paper struct {
	wanted   bool
	text     []byte
	midLine  bool
	returned bool // by a CR that no LF has followed
}

func (p *paper) print(text []byte) {
	if !p.wanted {
		return
	}
	if p.returned && p.midLine { // what would be overprinted is kept, on a line of its own
		p.text = append(p.text, '\n')
	}
	p.text, p.midLine, p.returned = append(p.text, text...), true, false
}

func (p *paper) control(b byte) {
	switch {
	case !p.wanted:
	case b == '\r':
		p.returned = true
	case b == '\n', b == newLine, b == freshLine && p.midLine:
		p.text, p.midLine = append(p.text, '\n'), false
	case b == '\t':
		p.print([]byte{b})
	case b == '\b' && !p.returned:
		p.text = append(p.text, b)
	}
}
