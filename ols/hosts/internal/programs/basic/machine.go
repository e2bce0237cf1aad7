package basic

import (
	"math/rand/v2"
	"strings"
)

// The bounds on a run.
const (
	maxString  = 4096
	maxStrings = 1 << 20
	maxCells   = 500_000
	maxDepth   = 10_000
	maxOutput  = 4 << 20 // with no INPUT between
)

// A terminal is what a running program has of the world.
type terminal interface {
	Print(text string)
	// Ask and Compute fail if the program must stop.
	Ask(prompt string) (string, bool)
	Compute() bool
	Seed() uint64
}

// stopped is the fault of a program that its user has stopped.
const stopped fault = "STOPPED"

// A machine is one run of a program.
type machine struct {
	*variables
	term terminal
	out  printer

	code      []func() int // each returns the place of the next to run
	lines     []lineNumber // of each
	data      []datum
	lowerCase bool // the program has small letters in its strings

	pc        int
	returns   []int
	nextDatum int
	random    *rand.Rand
	fuel      int // until the next look at the terminal
}

// run runs a program, and reports any error, unless its user has stopped it: then it returns where.
func run(lines []line, vars *variables, term terminal) (stoppedIn string) {
	m := &machine{variables: vars, term: term}
	defer m.flush()
	if faults := m.compile(lines); faults != nil {
		m.say(strings.Join(faults, "\n"))
		return ""
	}
	m.seed(0) // without RANDOMIZE each run has the same numbers (ECMA-55, 8.4)
	f := try(func() {
		for code := m.code; m.pc < len(code); m.tick() {
			m.pc = code[m.pc]()
		}
	})
	if m.out.freshLine(); f == stopped {
		return m.where()
	} else if f != "" {
		m.say("? " + string(f) + m.where())
	}
	return ""
}

func (m *machine) seed(seed uint64) { m.random = rand.New(rand.NewPCG(seed, 1971)) }

func (m *machine) where() string { return m.lines[min(m.pc, len(m.lines)-1)].where() }

func (m *machine) tick() {
	if m.fuel--; m.fuel < 0 {
		m.look()
	}
}

func (m *machine) look() {
	m.fuel = 500
	if m.flush(); !m.term.Compute() {
		panic(stopped)
	}
}

func (m *machine) flush() {
	if len(m.out.text) > 0 {
		m.term.Print(string(m.out.text))
		m.out.text, m.out.total = m.out.text[:0], m.out.total+len(m.out.text)
	}
}

// spill is for after anything is printed.
func (m *machine) spill() {
	if m.out.total > maxOutput {
		fail("TOO MUCH OUTPUT")
	} else if len(m.out.text) > 4096 {
		m.look()
	}
}

func (m *machine) say(text string) {
	m.out.freshLine()
	m.out.text = append(m.out.text, text+"\n"...)
}

// warn reports an exception that a program goes on from.
func (m *machine) warn(text string) {
	m.say("% " + text + m.where())
	m.spill()
}

// ask gives a program that is all in capitals the replies that a teletype would have.
func (m *machine) ask(prompt string) string {
	m.out.item(prompt)
	m.flush()
	reply, ok := m.term.Ask("? ")
	if m.out.column, m.out.total = 0, 0; !ok {
		panic(stopped)
	} else if m.lowerCase {
		return reply
	}
	return strings.ToUpper(reply)
}

func (m *machine) gosub(to, back int) int {
	if len(m.returns) == maxDepth {
		fail("GOSUB IS %d DEEP", maxDepth)
	}
	m.returns = append(m.returns, back)
	return to
}

func (m *machine) back() (pc int) {
	last := len(m.returns) - 1
	if last < 0 {
		fail("RETURN BEFORE GOSUB")
	}
	pc, m.returns = m.returns[last], m.returns[:last]
	return pc
}
