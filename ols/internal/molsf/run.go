package molsf

import (
	"slices"

	"olstelnet/keyboard"
)

const (
	maxCalls  = 64
	maxFrames = 1024    // calls, groups and pauses
	maxRun    = 100_000 // keys with no pause
	slice     = 200_000 // work, in which a component counts 1 and a key keyWork: a few milliseconds
	keyWork   = 40
)

// A source is where a frame's keys come from.
type source int

const (
	fromKeyboard source = iota
	fromCall
	fromRept
	fromTest
)

// A frame is keys that are being obeyed.
type frame struct {
	source
	keys  []keyboard.Key
	at    int
	again func() bool // for REPT: whether to go round once more
}

// A runner is the programs that are running or paused. The lowest frame is the keyboard's, and each pause adds another such.
type runner struct {
	frames []*frame
	run    int // keys since the last one typed
	work   int
	list   []keyboard.Key // being recorded
	latest userKey        // last stored or loaded
}

func (r *runner) top() *frame { return r.frames[len(r.frames)-1] }
func (r *runner) pop()        { r.frames = r.frames[:len(r.frames)-1] }
func (r *runner) typed() bool { return r.top().source == fromKeyboard }

func (r *runner) paused() bool { return r.typed() && len(r.frames) > 1 }

// upcoming returns the next key, if it is known yet.
func (r *runner) upcoming() keyboard.Key {
	if f := r.top(); f.at < len(f.keys) {
		return f.keys[f.at]
	}
	return end
}

func (r *runner) push(f *frame) {
	if len(r.frames) >= maxFrames {
		fail("Groups, calls and pauses are nested over %d deep.", maxFrames)
	}
	r.frames = append(r.frames, f)
}

// Running reports whether there is work for [Machine.Step]. No key may be struck until there is none.
func (r *runner) Running() bool { return !r.typed() || r.top().at < len(r.top().keys) }

// Waiting reports whether a key would go to something under way, such as a list being recorded.
func (m *Machine) Waiting() bool { return m.taker != nil && m.entry.Key != 0 }

// Reset stops every program, and ends what was being typed.
func (m *Machine) Reset() {
	if len(m.frames) > 0 && !m.Running() && m.entry.Key != keyboard.Rept {
		m.Strike(end)
	}
	m.frames, m.taker, m.list = []*frame{{}}, nil, nil
}

// End ends what was being typed, as a level key does. That may start a REPT.
func (m *Machine) End() { m.Strike(end) }

// Strike acts on a key, but goes only so far with any program that it starts.
func (m *Machine) Strike(k keyboard.Key) {
	f := m.top()
	f.keys, f.at, m.run = append(f.keys[:0], k), 0, 0
	m.Step()
}

// Step does a few milliseconds of the work.
func (m *Machine) Step() {
	for m.work = 0; m.Running() && m.work < slice; {
		if why := try(m.advance); why != "" {
			m.stop(why)
		}
	}
}

func (m *Machine) stop(why refusal) {
	if !m.typed() {
		why += " The program has stopped."
		m.taker = nil
	}
	for !m.typed() {
		m.pop()
	}
	m.tube.Notify(string(why))
}

// advance gives the next key to whatever waits for one. A key that is not used up, even
// by a refusal, stays to be read again, after any loop that it has started.
func (m *Machine) advance() {
	f, k, waiting := m.top(), m.upcoming(), m.taker
	m.taker, m.work = nil, m.work+keyWork
	switch more := f.at < len(f.keys); {
	case waiting != nil && !more:
		waiting(end)
	case waiting != nil:
		m.offer(f, k, waiting)
	case more:
		f.at++
		m.spend(f)
		m.obey(k)
	case f.again != nil && f.again():
		if f.at = 0; len(f.keys) == 0 {
			m.spend(f)
		}
	default:
		m.pop()
	}
}

func (m *Machine) offer(f *frame, k keyboard.Key, waiting taker) {
	_, used := k.Char() // a refusal is of a character's own making, but an operator only ended what was wrong
	f.at++
	defer func() {
		if !used {
			f.at--
		}
	}()
	if used = waiting(k); used {
		m.spend(f)
	}
}

func (m *Machine) spend(f *frame) {
	if f.source == fromKeyboard {
		return
	}
	if m.run++; m.run > maxRun {
		fail("A run may take 100,000 keys with no pause.")
	}
}

// enter pauses a program, or from the keyboard goes on with one.
func (m *Machine) enter() {
	if !m.typed() {
		m.push(new(frame))
	} else if m.paused() {
		m.pop()
	}
}

func (m *Machine) call(u userKey) {
	keys, defined := m.programs[u]
	if !defined {
		m.show(u)
		for !m.typed() {
			m.pop()
		}
		return
	}
	for f := m.top(); f.at == len(f.keys) && (f.source == fromCall || f.source == fromTest); f = m.top() { // a call in last place does not nest
		m.pop()
	}
	calls := 0
	for _, f := range m.frames {
		if f.source == fromCall {
			calls++
		}
	}
	if calls == maxCalls {
		fail("Calls are nested over %d deep.", maxCalls)
	}
	m.push(&frame{source: fromCall, keys: keys})
}

// group waits for keys in parentheses.
func (m *Machine) group(use func([]keyboard.Key)) {
	m.wait(func(k keyboard.Key) bool {
		switch k {
		case '(':
			m.gather(maxList, use)
		case keyboard.Space:
			m.group(use)
		default:
			fail("%v needs keys in parentheses after it.", m.entry.Key)
		}
		return true
	})
}

func (m *Machine) repeat() {
	m.group(func(keys []keyboard.Key) {
		m.entry.Text = ""
		m.countThen(func(n int, letter keyboard.Key) {
			if letter == 0 {
				m.loop(keys, 0, []int{1, n})
				return
			}
			m.after('=', func() { m.bounds(keys, letter, nil) }, func() { m.loop(keys, 0, []int{1, n}) })
		}, needsCount)
	})
}

func needsCount() {
	fail("REPT ( keys ) needs a count after it, such as 5 or K=1,10. Nothing was repeated.")
}

// after waits to see whether a sign comes next.
func (m *Machine) after(sign keyboard.Key, yes, no func()) {
	m.wait(func(k keyboard.Key) bool {
		switch k {
		case sign:
			yes()
		case keyboard.Space:
			m.after(sign, yes, no)
		default:
			no()
			return false
		}
		return true
	})
}

// bounds reads from, to and perhaps by.
func (m *Machine) bounds(keys []keyboard.Key, letter keyboard.Key, known []int) {
	m.countThen(func(n int, _ keyboard.Key) {
		known = append(known, n)
		if start := func() { m.loop(keys, letter, known) }; len(known) == 3 {
			start()
		} else {
			m.after(',', func() { m.bounds(keys, letter, known) }, start)
		}
	}, needsCount)
}

func (m *Machine) loop(keys []keyboard.Key, k keyboard.Key, bounds []int) {
	if bounds = append(bounds, 1); len(bounds) < 3 || bounds[2] == 0 {
		fail("A letter after REPT runs from, to and by, as in K=1,10,2. The step cannot be 0.")
	}
	next, last, step := bounds[0], bounds[1], bounds[2]
	m.push(&frame{source: fromRept, keys: keys, at: len(keys), again: func() bool {
		if step > 0 && next > last || step < 0 && next < last {
			return false
		}
		if letter, named := letterOf(k); named {
			m.letters[integers][letter] = value{complex(float64(next), 0)}
		}
		next += step
		return true
	}})
}

// signs waits for some of + - 0, and says whether the accumulator has one of them.
func (m *Machine) signs(seen []keyboard.Key, use func(has bool)) {
	m.wait(func(k keyboard.Key) bool {
		b, _ := m.bank()
		sign := keyboard.Key("-0+"[1+byRealPart(m.accumulators[b][0], 0)])
		switch {
		case isOneOf(k, "+-0") && !slices.Contains(seen, k):
			m.signs(append(seen, k), use)
		case isOneOf(k, "+-0 "):
			m.signs(seen, use)
		case seen == nil:
			fail("%v needs one or more of the signs + - 0, from the lower keyboard.", m.entry.Key)
		default:
			use(slices.Contains(seen, sign))
			return false
		}
		return true
	})
}

func (m *Machine) test() {
	m.signs(nil, func(has bool) {
		m.group(func(keys []keyboard.Key) {
			if has {
				m.push(&frame{source: fromTest, keys: keys})
			}
		})
	})
}

func (m *Machine) predicate() {
	m.signs(nil, func(has bool) {
		for left := fromTest; !has && left == fromTest && !m.typed(); m.pop() {
			left = m.top().source
		}
	})
}
