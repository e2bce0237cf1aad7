package molsf

import (
	"slices"
	"strconv"

	"olstelnet/keyboard"
)

const (
	maxNumber  = 16  // characters
	maxFormula = 256 // keys
)

// passes deals with a key that leaves an operator waiting, and reports whether it was one.
func (m *Machine) passes(k keyboard.Key) bool {
	if k == keyboard.Erase {
		m.tube.Erase()
	}
	return k == keyboard.Erase || k == keyboard.Space || k == keyboard.Back || k == keyboard.Real && !m.Complex
}

// spell gathers characters. It gives them to done with the first key that is none of them, which done may use up.
func (m *Machine) spell(characters string, done func(text string, k keyboard.Key) bool) {
	var text []byte
	var next taker
	next = func(k keyboard.Key) bool {
		switch {
		case isOneOf(k, characters) && len(text) == maxNumber:
			m.tube.Notify("A number has at most 16 characters.")
		case isOneOf(k, characters):
			text = append(text, byte(k))
		case k == keyboard.Back:
			text = text[:max(0, len(text)-1)]
		case k == keyboard.Enter && len(text) == 0 && !m.typed(): // it takes what is typed in the pause
			m.enter()
		case k == keyboard.Erase && m.entry.Key == keyboard.Rept || !m.passes(k):
			return done(string(text), k)
		}
		m.entry.Text = string(text)
		m.wait(next)
		return true
	}
	m.wait(next)
}

// operand waits for a number, a letter or a formula. Without one the operator is dropped.
func (m *Machine) operand(b bank, use func(value)) {
	characters := digits + ".-"
	if b.isComplex() {
		characters += ","
	}
	m.spell(characters, func(text string, k keyboard.Key) bool {
		letter, isLetter := letterOf(k)
		switch {
		case text != "":
			use(m.filled(b, b.number(text)))
			return false
		case isLetter:
			use(m.letter(b, letter))
		case k == '(':
			m.gather(maxFormula, func(keys []keyboard.Key) { use(m.formula(b, keys)) })
		default:
			return false
		}
		return true
	})
}

func (b bank) number(text string) complex128 {
	z, ok := b.parseNumber(text)
	switch {
	case ok:
	case slices.Contains([]byte(text[1:]), '-') && !b.isComplex():
		fail("%q is not a number: to subtract, ⊖ (SUBTRACT) is the key. The accumulator is unchanged.", text)
	case b == integers:
		fail("%q is not a number of Level 0, which has whole ones of 32 bits. The accumulator is unchanged.", text)
	default:
		fail("%q is not a number. The accumulator is unchanged.", text)
	}
	return z
}

// count waits for a whole number, or a letter of Level 0.
func (m *Machine) count(use func(int)) {
	m.countThen(func(n int, _ keyboard.Key) { use(n) }, func() {})
}

// countThen also gives the letter, or 0 for a number; or else calls missing.
func (m *Machine) countThen(use func(n int, letter keyboard.Key), missing func()) {
	m.spell(digits+".-", func(text string, k keyboard.Key) bool {
		letter, isLetter := letterOf(k)
		n, err := strconv.ParseInt(text, 10, 32)
		switch {
		case text == "" && isLetter:
			use(int(real(m.letter(integers, letter)[0])), k)
			return true
		case text == "":
			missing()
		case err != nil:
			fail("%q is not a count: give a whole number, or a letter of Level 0.", text)
		default:
			use(int(n), 0)
		}
		return false
	})
}

// gather takes the keys up to the parenthesis that closes one just struck.
func (m *Machine) gather(most int, use func([]keyboard.Key)) {
	var keys []keyboard.Key
	depth, typed := 1, m.typed()
	nesting := func(k keyboard.Key) int { return map[keyboard.Key]int{'(': 1, ')': -1}[k] }
	var next taker
	next = func(k keyboard.Key) bool {
		switch {
		case k == end || k == keyboard.List || most == maxFormula && k.IsLevel():
			fail("A ) is missing. Nothing in the parentheses was done.")
		case k == keyboard.Back && len(keys) == 0:
			return true
		case k == keyboard.Back:
			depth, keys = depth-nesting(keys[len(keys)-1]), keys[:len(keys)-1]
		case k == ')' && depth == 1:
			if len(keys) > most {
				fail("At most %d keys fit between these parentheses. Nothing in them was done.", most)
			}
			use(keys)
			return true
		default:
			if k == '(' || k == ')' {
				depth += nesting(k)
			}
			if len(keys) <= most { // the rest is swallowed, lest it be obeyed
				keys = append(keys, k)
			}
		}
		if m.wait(next); typed {
			m.entry.Text = "(" + listing(keys[max(0, len(keys)-24):])
		}
		return true
	}
	m.entry.Text = "("
	m.wait(next)
}

// A formula is keys to be worked out by the usual precedence.
type formula struct {
	m    *Machine
	bank bank
	keys []keyboard.Key
}

func (m *Machine) formula(b bank, keys []keyboard.Key) value {
	f := formula{m, b, slices.DeleteFunc(slices.Clone(keys), func(k keyboard.Key) bool { return k == keyboard.Space })}
	v := f.sum()
	if len(f.keys) > 0 {
		fail("The formula needs an operator before %s: there is no implied multiplication.", f.keys[0].Cap())
	}
	return v
}

// takes takes the next key if it is one of these operators, in either spelling.
func (f *formula) takes(operators ...keyboard.Key) (k keyboard.Key) {
	n := 1
	switch {
	case len(f.keys) == 0:
		return 0
	case len(f.keys) > 1 && f.keys[0] == '*' && f.keys[1] == '*':
		k, n = keyboard.Pwr, 2
	case isOneOf(f.keys[0], "+-*/"):
		k = circled(f.keys[0])
	default:
		k = f.keys[0]
	}
	if !slices.Contains(operators, k) {
		return 0
	}
	f.keys = f.keys[n:]
	return k
}

func (f *formula) do(k keyboard.Key, a, b value) value {
	f.m.report(f.m.operator(k), f.m.apply(f.bank, f.m.operator(k), a, b))
	return a
}

func (f *formula) chain(part func() value, operators ...keyboard.Key) value {
	v := part()
	for k := f.takes(operators...); k != 0; k = f.takes(operators...) {
		v = f.do(k, v, part())
	}
	return v
}

func (f *formula) sum() value     { return f.chain(f.product, keyboard.Add, keyboard.Subtract) }
func (f *formula) product() value { return f.chain(f.signed, keyboard.Mult, keyboard.Div) }

func (f *formula) signed() value {
	if f.takes(keyboard.Subtract) != 0 {
		return f.do(keyboard.Neg, f.signed(), nil)
	}
	v := f.primary()
	if f.takes(keyboard.Pwr) != 0 {
		return f.do(keyboard.Pwr, v, f.signed())
	}
	return v
}

func (f *formula) primary() value {
	if len(f.keys) == 0 {
		fail("The formula ends where a number, a letter or ( should come.")
	}
	k, number := f.keys[0], ""
	for ; len(f.keys) > 0 && (isOneOf(f.keys[0], digits+".") || number != "" && f.bank.isComplex() && f.continuesPair(number)); f.keys = f.keys[1:] {
		number += string(rune(f.keys[0]))
	}
	if number != "" {
		return f.m.filled(f.bank, f.bank.number(number))
	}
	f.keys = f.keys[1:]
	letter, isLetter := letterOf(k)
	switch o, level := f.m.operator(k), f.bank.level(); {
	case isLetter:
		return slices.Clone(f.m.letter(f.bank, letter))
	case o != nil && o.takes[level] == argument && o.does[level] != "":
		return f.do(k, f.primary(), nil)
	case k != '(':
		fail("The formula has %s where a number, a letter, a function or ( should come.", k.Cap())
	}
	v := f.sum()
	if f.takes(')') == 0 {
		fail("The formula needs an operator or ) there: there is no implied multiplication.")
	}
	return v
}

func (f *formula) continuesPair(number string) bool {
	return f.keys[0] == ',' || f.keys[0] == '-' && number[len(number)-1] == ','
}
