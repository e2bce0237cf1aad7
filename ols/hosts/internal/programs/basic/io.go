package basic

import (
	"math"
	"strings"
)

// A line of print has five zones, as ECMA-55 asks for a significance width of 8, and fits the scope.
const (
	zone   = 16
	margin = 76
)

// A printer keeps the column, and gathers text so that the caller is not written to for each item.
type printer struct {
	text   []byte
	column int // from 0
	total  int // since the run started, or last asked for input
}

func (p *printer) newline() { p.text, p.column = append(p.text, '\n'), 0 }

func (p *printer) freshLine() {
	if p.column > 0 {
		p.newline()
	}
}

// item starts a new line rather than break a text that would fit one. Of the controls,
// only those that move a teletype's carriage or ring its bell pass.
func (p *printer) item(text string) {
	if p.column+len(text) > margin {
		p.freshLine()
	}
	for _, b := range []byte(text) {
		switch b &= 0x7F; {
		case b == '\n':
			p.newline()
		case b == '\r':
			p.text, p.column = append(p.text, b), 0
		case b == '\b':
			p.text, p.column = append(p.text, b), max(p.column-1, 0)
		case b == '\a':
			p.text = append(p.text, b)
		case b >= ' ' && b <= '~':
			if p.column == margin {
				p.newline()
			}
			p.text, p.column = append(p.text, b), p.column+1
		}
	}
}

func (p *printer) moveTo(column int) {
	if p.column > column {
		p.newline()
	}
	p.item(strings.Repeat(" ", column-p.column))
}

func (p *printer) nextZone() {
	if next := (p.column/zone + 1) * zone; next < margin {
		p.moveTo(next)
	} else {
		p.newline()
	}
}

func (m *machine) tab(x float64) {
	n := math.Floor(x + 0.5)
	if n < 1 {
		m.warn("TAB LESS THAN 1")
		n = 1
	}
	m.out.moveTo(int(math.Mod(n-1, margin)))
}

func (c *compiler) print(items []node) {
	m := c.m
	var steps []func()
	for _, n := range items {
		switch {
		case n.is(";"):
		case n.is(","):
			steps = append(steps, m.out.nextZone)
		case n.is("TAB"):
			x := c.number(n.args[0])
			steps = append(steps, func() { m.tab(x()) })
		case n.is("SPC"):
			x := c.number(n.args[0])
			steps = append(steps, func() { m.out.item(strings.Repeat(" ", max(round(x()), 0)%margin)) })
		default:
			if e := c.expression(n); e.str != nil {
				steps = append(steps, func() { m.out.item(e.str()) })
			} else {
				steps = append(steps, func() { m.out.item(format(e.num()) + " ") })
			}
		}
	}
	if last := len(items) - 1; last < 0 || !items[last].is(";") && !items[last].is(",") {
		steps = append(steps, m.out.newline)
	}
	c.do(func() {
		for _, step := range steps {
			step()
		}
		m.spill()
	})
}

func (m *machine) assign(to place, d datum) {
	if to.str != nil {
		m.store(to.str(), d.text)
	} else {
		*to.num() = m.fit(d.value)
	}
}

func (c *compiler) read(variables []node) {
	m, places := c.m, c.places(variables)
	c.do(func() {
		for _, to := range places {
			if m.nextDatum == len(m.data) {
				fail("OUT OF DATA")
			}
			d := m.data[m.nextDatum]
			if m.nextDatum++; to.num != nil && !d.numeric {
				fail(`THE DATUM "%.20s" IS NOT A NUMBER`, d.text)
			}
			m.assign(to, d)
		}
	})
}

// input assigns nothing until a whole reply is right (ECMA-55, 13.4).
func (c *compiler) input(prompt string, variables []node) {
	m, places := c.m, c.places(variables)
	c.notice(prompt)
	c.do(func() {
		for {
			var data []datum
			reply := m.ask(prompt)
			f := try(func() { data = checkReply(reply, places) })
			for i, d := range data {
				m.assign(places[i], d)
			}
			if f == "" {
				return
			}
			m.say("% " + string(f) + m.where() + ". PLEASE RETYPE")
		}
	})
}

func checkReply(reply string, places []place) []datum {
	data := parseData(reply)
	if len(data) != len(places) {
		fail("INPUT WANTS %d, WITH COMMAS BETWEEN, AND GOT %d", len(places), len(data))
	}
	for i, d := range data {
		if places[i].num != nil && !d.numeric {
			fail("INPUT WANTS A NUMBER")
		} else if places[i].num != nil && math.Abs(d.value) > infinity {
			fail("THAT NUMBER IS TOO LARGE FOR INPUT")
		}
	}
	return data
}
