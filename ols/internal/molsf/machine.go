// Package molsf is the mathematical language of OLS: keys go in, and numbers
// and curves come out. It does no I/O. docs/molsf.md has the language.
package molsf

import (
	"fmt"
	"slices"

	"olstelnet/keyboard"
	"olstelnet/ols/internal/plural"
	"olstelnet/scope"
)

// A Tube is where the results go.
type Tube interface {
	Say(line string)     // on a line of its own
	Write(text string)   // where the beam is
	Type(k keyboard.Key) // as the TYPE level does
	Draw(c scope.Curve)
	Erase()
	Notify(text string) // to today's user, off the scope
}

// A taker waits for keys, and reports whether it has used one up. To get the
// next one too it must wait again.
type taker func(k keyboard.Key) (used bool)

// end is given to a taker in place of a key when no more can follow.
const end keyboard.Key = 0

// A Machine is MOLSF and one user's work area.
type Machine struct {
	Level   keyboard.Key
	Complex bool

	workArea
	runner
	tube         Tube
	operators    map[keyboard.Key]*operator // nil until one is looked up
	accumulators [banks]value
	x, ramp      value // the abscissa, and what ID makes it; neither is changed in place
	view         view
	scale        float64 // of the last curves
	userLevel    keyboard.Key
	changed      bool // since it was last stored or loaded

	taker taker
	entry Entry
	stray string // the notice for the lower keys that are now meaning nothing
}

// An Entry is what the machine waits for.
type Entry struct {
	Key  keyboard.Key // that began it, or 0
	Text string       // typed since
}

// New returns a machine with an empty work area.
func New(tube Tube) *Machine {
	m := &Machine{Level: keyboard.Syst, workArea: newWorkArea(), tube: tube, userLevel: keyboard.LevelI}
	m.setContext(usualContext)
	m.Reset()
	return m
}

// A refusal says why a key cannot be obeyed. It is raised by fail, and stops any program.
type refusal string

func fail(format string, args ...any) { panic(refusal(fmt.Sprintf(format, args...))) }

func try(do func()) (r refusal) {
	defer func() {
		if raised := recover(); raised != nil {
			var ours bool
			if r, ours = raised.(refusal); !ours {
				panic(raised)
			}
		}
	}()
	do()
	return ""
}

func (m *Machine) bank() (b bank, calculates bool) {
	if b = max(2*bank(m.Level-keyboard.Level0)-1, integers); m.Complex && b != integers {
		b++
	}
	return min(b, banks-1), m.Level <= keyboard.LevelII
}

func (m *Machine) wait(t taker) { m.taker = t }

// obey acts on a key that nothing was waiting for.
func (m *Machine) obey(k keyboard.Key) {
	b, calculates := m.bank()
	o, stray := m.operator(k), m.stray
	m.stray, m.entry, m.list = "", Entry{Key: k}, nil
	switch {
	case k == end:
	case k == keyboard.User:
		m.user(m.call, m.show)
	case k == keyboard.List:
		m.record()
	case k.IsLevel():
		m.Level = k
	case k == keyboard.Real || k == keyboard.Cmplx:
		m.Complex = k == keyboard.Cmplx
	case k == keyboard.Erase:
		m.tube.Erase()
	case k == keyboard.Enter:
		m.enter()
	case m.Level == keyboard.Type:
		m.tube.Type(k)
	case k == keyboard.Return || k == keyboard.Space || k == keyboard.Back:
		m.stray = stray
	case !calculates:
		fail("%s does nothing here. Strike 0, I or II first.", k.Cap())
	case o == nil:
		m.refuse(k, stray)
	case o.does[b.level()] == "", b == complexVectors && (k == keyboard.Eval || k == keyboard.Sub):
		fail("%s does nothing on %v. Try it on II REAL.", k.Cap(), b)
	default:
		m.operate(b, o)
	}
}

// circled returns the operator key that a sign of the lower keyboard looks like, or 0.
func circled(sign keyboard.Key) keyboard.Key {
	return map[keyboard.Key]keyboard.Key{'+': keyboard.Add, '-': keyboard.Subtract, '*': keyboard.Mult, '/': keyboard.Div}[sign]
}

// refuse repeats itself for the 4 of 3 + 4, lest the useful notice be covered.
func (m *Machine) refuse(k keyboard.Key, earlier string) {
	_, isChar := k.Char()
	switch key := circled(k); {
	case key != 0:
		m.stray = fmt.Sprintf("%s (%v) is the key for that. The sign %s works only in parentheses.", key.Cap(), key, k.Cap())
	case !isChar:
		m.stray = k.Cap() + " does nothing in MOLSF."
	case earlier != "":
		m.stray = earlier
	default:
		m.stray = "A number, letter or formula needs an operator before it, such as LOAD."
	}
	fail("%s", m.stray)
}

func (m *Machine) operate(b bank, o *operator) {
	switch o.takes[b.level()] {
	case special:
		o.act(m, 0)
	case aCount:
		m.count(func(n int) { o.act(m, n) })
	case aValue:
		m.operand(b, func(v value) { m.report(o, m.compute(b, o, m.accumulators[b], v)) })
	case argument:
		m.function(b, o)
	case nothing:
		if b.isVector() && o.whole == nil || o.onReal == nil {
			o.act(m, 0)
		} else {
			m.compute(b, o, m.accumulators[b], nil)
		}
	}
}

// function acts at once, and again on an argument if one follows. A program can see that coming.
func (m *Machine) function(b bank, o *operator) {
	lost := 0
	onArgument := func(v value) { m.report(o, m.compute(b, o, slices.Clone(v), nil)) }
	if startsArgument(m.upcoming()) {
		m.operand(b, onArgument)
		return
	}
	m.entry = Entry{}
	blank := !slices.ContainsFunc(m.accumulators[b], func(z complex128) bool { return z != 0 })
	m.wait(func(k keyboard.Key) bool {
		if !startsArgument(k) {
			if !blank || !k.IsLevel() { // II LOG, struck out of habit and left at once, has spoilt nothing
				m.report(o, lost)
			}
			return false
		}
		m.entry.Key = o.key
		m.operand(b, onArgument)
		return false
	})
	lost = m.compute(b, o, m.accumulators[b], nil)
}

func startsArgument(k keyboard.Key) bool {
	_, isLetter := letterOf(k)
	return isLetter || isOneOf(k, digits+".(")
}

// compute makes the result the accumulator, and counts the components that had none.
func (m *Machine) compute(b bank, o *operator, a, operand value) (lost int) {
	if !b.isVector() {
		a = value{a[0]}
	} else if o.key != keyboard.Sub {
		m.view = plainView
	}
	lost = m.apply(b, o, a, operand)
	m.accumulators[b] = a
	return lost
}

// apply works on a in place. A scalar with no result is refused.
func (m *Machine) apply(b bank, o *operator, a, operand value) (lost int) {
	if m.work += len(a); operand == nil {
		operand = a
	}
	switch {
	case b.isVector() && o.whole != nil:
		o.whole(m, a, operand)
	case b == integers && o.key == keyboard.Pwr && real(operand[0]) < 0:
		fail("On Level 0, PWR takes no negative power. The accumulator is unchanged.")
	case b.isComplex():
		for i := range a {
			a[i] = o.onComplex(a[i], operand[i])
		}
	default:
		for i := range a {
			a[i] = complex(o.onReal(real(a[i]), real(operand[i])), 0)
		}
	}
	if lost = b.settle(a); lost > 0 && !b.isVector() {
		fail("%v has no %sresult here. The accumulator is unchanged.", o.key, map[bool]string{false: "real "}[b.isComplex()])
	}
	return lost
}

func (m *Machine) report(o *operator, lost int) {
	if lost > 0 {
		m.tube.Notify(fmt.Sprintf("%v had no result for %s now 0.", o.key, plural.Of(lost, "component, which is", "components, which are")))
	}
}

func (m *Machine) store() {
	b, _ := m.bank()
	m.wait(func(k keyboard.Key) bool {
		letter, isLetter := letterOf(k)
		switch {
		case isLetter:
			m.letters[b][letter], m.changed = append(m.letters[b][letter][:0], m.accumulators[b]...), true
		case m.passes(k):
			m.store()
		case isOneOf(k, digits+"(."):
			fail("STORE needs a letter.")
		default:
			return false
		}
		return true
	})
}

// A State is what today's user may be told of the machine.
type State struct {
	Entry
	Value     string // the accumulator, or a vector's length
	Real      float32
	Paused    bool
	Recording int  // keys so far, counting LIST; 0 when none is under way
	Recorded  bool // a list waits for STORE
	Program   string
	Changed   bool
}

// Real returns the accumulator of Level I REAL.
func (m *Machine) Real() float32 { return float32(real(m.accumulators[reals][0])) }

// State returns the machine's.
func (m *Machine) State() State {
	s := State{Real: m.Real(), Paused: m.paused(), Changed: m.changed}
	if m.taker != nil {
		s.Entry = m.entry
	}
	if b, calculates := m.bank(); calculates && b.isVector() {
		s.Value = fmt.Sprint(m.context, " components")
	} else if z := m.accumulators[b][0]; calculates {
		s.Value = b.plain(z)
	}
	if s.Recorded = s.Key == keyboard.Store && m.list != nil; s.Key == keyboard.List {
		s.Recording = len(m.list) + 1
	}
	if _, kept := m.programs[m.latest]; kept {
		s.Program = m.latest.String()
	}
	return s
}

// operator returns a key's, or nil.
func (m *Machine) operator(k keyboard.Key) *operator {
	if m.operators == nil {
		m.operators = map[keyboard.Key]*operator{}
		for _, o := range operators() {
			m.operators[o.key] = &o
		}
	}
	return m.operators[k]
}
