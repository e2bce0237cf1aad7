package basic

import (
	"strings"
)

const maxFaults = 10

// A label is a place in the code, which may be filled in after a jump to it is compiled.
type label struct{ pc int }

// A loop is a FOR block.
type loop struct {
	control     string
	value       *float64
	limit, step float64
	line        lineNumber
	body, exit  label
	outer       *loop
}

// A site is where a line starts.
type site struct {
	label
	within *loop
	datum  int // how many lie above it
}

type jump struct {
	from, to lineNumber
	within   *loop
	moves    bool // RESTORE does not
}

// A compiler turns a program into a closure for each statement, and finds the errors that ECMA-55 has found before a run.
type compiler struct {
	m           *machine
	line        lineNumber
	sites       map[lineNumber]*site
	jumps       []jump
	loop        *loop
	unless      []*label // where each IF of this line goes when it is false
	skips       []*label // to the end of this line
	definitions map[string]*definition
	defining    *definition
	based       bool
	faults      []string
}

// compile gives the machine its code, and returns the program's errors.
func (m *machine) compile(lines []line) []string {
	c := &compiler{m: m, sites: map[lineNumber]*site{}, definitions: map[string]*definition{}}
	for _, l := range lines {
		c.sites[l.number] = new(site)
	}
	for _, l := range lines {
		c.compileLine(l)
	}
	if c.faults == nil { // or they would be the echoes of a line that could not be read
		c.checkFlow()
	}
	return c.faults[:min(len(c.faults), maxFaults)]
}

func (c *compiler) report(f fault, in lineNumber) {
	if f != "" {
		c.faults = append(c.faults, "? "+string(f)+in.where())
	}
}

func (c *compiler) here() label { return label{len(c.m.code)} }

func (c *compiler) compileLine(l line) {
	c.line, *c.sites[l.number] = l.number, site{c.here(), c.loop, len(c.m.data)}
	statements, f := parseLine(l.text)
	if f == "" {
		f = try(func() {
			for _, s := range statements {
				c.statement(s)
			}
		})
	}
	c.report(f, l.number)
	for _, end := range append(c.unless, c.skips...) {
		*end = c.here()
	}
	c.unless, c.skips = nil, nil
}

func (c *compiler) checkFlow() {
	for l := c.loop; l != nil; l = l.outer {
		c.report("FOR WITHOUT NEXT", l.line)
	}
	for _, j := range c.jumps {
		c.report(try(func() {
			to := c.sites[j.to]
			if to == nil {
				fail("UNDEFINED LINE NUMBER %d", j.to)
			}
			for l := j.within; j.moves && c.loop == nil && l != to.within; l = l.outer {
				if l == nil {
					fail("JUMP INTO THE FOR LOOP AROUND %d", j.to)
				}
			}
		}), j.from)
	}
}

// emit adds code that says where to go next.
func (c *compiler) emit(step func() int) {
	c.m.code, c.m.lines = append(c.m.code, step), append(c.m.lines, c.line)
}

// do adds code that goes on to what follows.
func (c *compiler) do(action func()) {
	next := c.here().pc + 1
	c.emit(func() int { action(); return next })
}

// notice looks at a string of the program's own.
func (c *compiler) notice(text string) {
	c.m.lowerCase = c.m.lowerCase || text != strings.ToUpper(text)
}

func (c *compiler) targets(s statement) (sites []*site) {
	for _, to := range s.targets {
		c.jumps, sites = append(c.jumps, jump{c.line, to, c.loop, s.verb != "RESTORE"}), append(sites, c.sites[to])
	}
	return sites
}

func (c *compiler) statement(s statement) {
	m, next, to := c.m, c.here().pc+1, c.targets(s)
	switch s.verb {
	case "LET":
		c.let(s.args[0], s.args[1])
	case "IF":
		holds, otherwise := c.number(s.args[0]), new(label)
		c.unless = append(c.unless, otherwise)
		c.emit(func() int {
			if holds() != 0 {
				return next
			}
			return otherwise.pc
		})
	case "ELSE":
		end, last := new(label), len(c.unless)-1
		c.emit(func() int { return end.pc })
		*c.unless[last] = c.here()
		c.unless, c.skips = c.unless[:last], append(c.skips, end)
	case "GOTO":
		c.emit(func() int { return to[0].pc })
	case "GOSUB":
		c.emit(func() int { return m.gosub(to[0].pc, next) })
	case "ON GOTO", "ON GOSUB":
		c.on(c.number(s.args[0]), to, s.verb == "ON GOSUB")
	case "RETURN":
		c.emit(m.back)
	case "END", "STOP":
		c.emit(func() int { return len(m.code) })
	case "FOR":
		c.open(s.args)
	case "NEXT":
		c.close(s.args)
	case "RESTORE":
		from := append(to, new(site))[0]
		c.do(func() { m.nextDatum = from.datum })
	case "RANDOMIZE":
		c.do(func() { m.seed(m.term.Seed()) })
	case "PRINT":
		c.print(s.args)
	case "INPUT":
		c.input(s.args[0].text, s.args[1:])
	case "READ":
		c.read(s.args)
	default:
		c.declaration(s)
	}
}

func (c *compiler) declaration(s statement) {
	switch s.verb {
	case "DATA":
		for _, d := range s.data {
			c.notice(d.text)
		}
		c.m.data = append(c.m.data, s.data...)
	case "DEF":
		c.define(s.args[0], s.args[1])
	case "DIM":
		for _, n := range s.args {
			c.dim(n)
		}
	case "OPTION":
		if c.based || len(c.m.arrays) > 0 {
			fail("OPTION BASE MUST COME ONCE, BEFORE ANY ARRAY")
		}
		c.m.base, c.based = int(s.args[0].value), true
	}
}

func (c *compiler) let(target, value node) {
	m, next := c.m, c.here().pc+1
	switch to := c.place(target); {
	case to.str != nil:
		s := c.string(value)
		c.emit(func() int { m.store(to.str(), s()); return next })
	case target.args == nil:
		variable, x := to.num(), c.number(value)
		c.emit(func() int { *variable = x(); return next })
	default:
		x := c.number(value)
		c.emit(func() int { *to.num() = x(); return next })
	}
}

func (c *compiler) on(index func() float64, to []*site, returns bool) {
	next := c.here().pc + 1
	c.emit(func() int {
		i := round(index())
		if i < 1 || i > len(to) {
			fail("ON EVALUATED OUT OF RANGE")
		} else if returns {
			return c.m.gosub(to[i-1].pc, next)
		}
		return to[i-1].pc
	})
}

// goOn is the test of ECMA-55, 11.4.
func (l *loop) goOn(done int) int {
	if l.step > 0 && *l.value > l.limit || l.step < 0 && *l.value < l.limit {
		return done
	}
	return l.body.pc
}

func (c *compiler) open(args []node) {
	l := &loop{control: args[0].text, value: c.place(args[0]).num(), line: c.line, outer: c.loop}
	reused := c.loop.find(l.control) != nil
	if c.loop = l; reused {
		fail("NESTED LOOPS BOTH USE %s", l.control)
	}
	first, limit, step := c.number(args[1]), c.number(args[2]), c.number(args[3])
	c.emit(func() int {
		l.limit, l.step = limit(), step()
		*l.value = first()
		return l.goOn(l.exit.pc)
	})
	l.body = c.here()
}

func (l *loop) find(control string) *loop {
	for l != nil && l.control != control {
		l = l.outer
	}
	return l
}

// close compiles NEXT. After THEN, unless its FOR is there too, it starts the next round and leaves the block open.
func (c *compiler) close(args []node) {
	m, l, next := c.m, c.loop, c.here().pc+1
	if len(args) > 0 {
		l = l.find(args[0].text)
	}
	if l == nil {
		fail("NEXT WITHOUT FOR")
	}
	c.emit(func() int {
		*l.value = m.fit(*l.value + l.step)
		return l.goOn(l.exit.pc)
	})
	if len(c.unless)+len(c.skips) > 0 && l.line != c.line {
		return
	}
	inner := c.loop
	if l.exit, c.loop = (label{next}), l.outer; inner != l {
		fail("NEXT %s COMES BEFORE NEXT %s", l.control, inner.control)
	}
}

func (c *compiler) places(variables []node) (places []place) {
	for _, v := range variables {
		places = append(places, c.place(v))
	}
	return places
}
