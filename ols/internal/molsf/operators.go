package molsf

import (
	"math"
	"math/cmplx"

	"olstelnet/keyboard"
)

// An operand is what follows an operator.
type operand int

const (
	nothing  operand = iota
	argument         // nothing, or a value for it to act on in place of the accumulator
	aValue
	aCount
	special // its own function reads it
)

// An operator is a key, and what it does on Levels 0, I and II.
type operator struct {
	key   keyboard.Key
	takes [3]operand
	does  [3]string // "" where it does nothing

	// One of these is its work, in which b is the operand.
	onReal    func(a, b float64) float64
	onComplex func(a, b complex128) complex128
	whole     func(m *Machine, a, b value) // on a in place; on Level II this comes first
	act       func(m *Machine, n int)
}

func same[T any](x T) [3]T { return [3]T{x, x, x} }

func dyadic(k keyboard.Key, does string, r func(a, b float64) float64, c func(a, b complex128) complex128) operator {
	return operator{key: k, takes: same(aValue), does: same(does), onReal: r, onComplex: c}
}

func monadic(k keyboard.Key, does string, r func(float64) float64, c func(complex128) complex128) operator {
	return operator{
		key: k, takes: same(argument), does: same(does),
		onReal: func(a, _ float64) float64 { return r(a) }, onComplex: func(a, _ complex128) complex128 { return c(a) },
	}
}

func (o operator) on0(does string) operator {
	o.does[0] = does
	return o
}

func (o operator) onII(does string, whole func(m *Machine, a, b value)) operator {
	o.does[2], o.whole = does, whole
	return o
}

func (o operator) taking(takes operand) operator {
	o.takes = same(takes)
	return o
}

func ofVectors(k keyboard.Key, does string, whole func(m *Machine, a, b value)) operator {
	return operator{key: k, takes: same(argument)}.onII(does, whole)
}

// stepping is a key that changes a scalar, and on Level II how curves are drawn.
func stepping(k keyboard.Key, does string, times, plus float64, onII string) operator {
	o := monadic(k, does, func(a float64) float64 { return a*times + plus }, func(a complex128) complex128 { return a*complex(times, 0) + complex(plus, 0) })
	o.does[2], o.act = onII, func(m *Machine, _ int) { m.view.adjust(times, plus) }
	return o.taking(nothing)
}

func control(k keyboard.Key, does [3]string, act func(*Machine)) operator {
	return operator{key: k, takes: same(special), does: does, act: func(m *Machine, _ int) { act(m) }}
}

func add[T float64 | complex128](a, b T) T      { return a + b }
func subtract[T float64 | complex128](a, b T) T { return a - b }
func multiply[T float64 | complex128](a, b T) T { return a * b }
func divide[T float64 | complex128](a, b T) T   { return a / b }
func second[T float64 | complex128](_, b T) T   { return b }
func square[T float64 | complex128](a T) T      { return a * a }
func negate[T float64 | complex128](a T) T      { return -a }
func invert[T float64 | complex128](a T) T      { return 1 / a }
func one[T float64 | complex128](T) T           { return 1 }

func isZero(a float64) float64 {
	if a == 0 {
		return 1
	}
	return 0
}

func realPower(a, b float64) float64 {
	if b == 2 {
		return a * a
	}
	return math.Pow(a, b)
}

// complexPower multiplies where it can, so that i squared has no imaginary dust.
func complexPower(a, b complex128) complex128 {
	n := int(min(max(real(b), -1), 17))
	if b != complex(float64(n), 0) || n < 0 {
		return cmplx.Pow(a, b)
	}
	product := complex(1, 0)
	for range n {
		product *= a
	}
	return product
}

func asReal(f func(complex128) float64) func(complex128) complex128 {
	return func(a complex128) complex128 { return complex(f(a), 0) }
}

// operators is the one table behind the keys, their help and the manual.
func operators() []operator {
	return []operator{
		dyadic(keyboard.Load, "loads b", second, second),
		control(keyboard.Store, same("keeps a under the letter that follows"), (*Machine).store),
		dyadic(keyboard.Add, "a + b", add, add),
		dyadic(keyboard.Subtract, "a - b", subtract, subtract),
		dyadic(keyboard.Mult, "a times b", multiply, multiply),
		dyadic(keyboard.Div, "a / b", divide, divide).on0("a / b, truncated"),
		dyadic(keyboard.Pwr, "a to the power b", realPower, complexPower).on0("a to the power b, from 0 up"),
		monadic(keyboard.Sq, "a squared", square, square),
		monadic(keyboard.Neg, "-a", negate, negate),
		monadic(keyboard.Mod, "the absolute value", math.Abs, asReal(cmplx.Abs)),
		monadic(keyboard.Sqrt, "the square root", math.Sqrt, cmplx.Sqrt).on0("the square root, truncated"),
		monadic(keyboard.Inv, "1 / a", invert, invert).on0(""),
		monadic(keyboard.Sin, "the sine, in radians", math.Sin, cmplx.Sin).on0(""),
		monadic(keyboard.Cos, "the cosine, in radians", math.Cos, cmplx.Cos).on0(""),
		monadic(keyboard.Atan, "the arc tangent", math.Atan, cmplx.Atan).on0(""),
		monadic(keyboard.Log, "the natural logarithm", math.Log, cmplx.Log).on0(""),
		monadic(keyboard.Exp, "e to the power a", math.Exp, cmplx.Exp).on0(""),
		monadic(keyboard.Conj, "the conjugate", func(a float64) float64 { return a }, cmplx.Conj).on0(""),
		monadic(keyboard.Arg, "the angle, from -pi to pi", func(a float64) float64 { return math.Atan2(0, a) }, asReal(cmplx.Phase)).on0(""),
		monadic(keyboard.Del, "1 if a is 0, or else 0", isZero, asReal(func(a complex128) float64 { return isZero(real(a)) })).
			onII("1 where a crosses 0, or else 0", crossings),
		monadic(keyboard.ID, "loads 1", one, one).onII("loads a ramp from -1 to 1, and makes it x", identity).taking(nothing),
		ofVectors(keyboard.Diff, "each component from the next", differences),
		ofVectors(keyboard.Sum, "running sums", running(add)),
		ofVectors(keyboard.Prod, "running products", running(multiply)),
		ofVectors(keyboard.Sort, "sorts upward", ascending),
		ofVectors(keyboard.LS, "rotates one place left", rotation(1)),
		ofVectors(keyboard.RS, "rotates one place right", rotation(-1)),
		ofVectors(keyboard.Refl, "reverses", reflection),
		ofVectors(keyboard.Max, "fills a with its greatest component", greatest),
		ofVectors(keyboard.Conv, "convolves with b, about its middle", convolution).taking(aValue),
		{
			key: keyboard.Eval, takes: [3]operand{nothing, aCount, aValue}, whole: interpolation, act: (*Machine).fetch,
			does: [3]string{"loads Level I's a, truncated", "loads component n of Level II's a", "a as a function of x, at each b"},
		},
		{
			key: keyboard.Sub, takes: [3]operand{1: aCount, 2: aValue}, whole: abscissa, act: (*Machine).substitute,
			does: [3]string{"", "puts a in component n of Level II's a", "makes b the x that curves are drawn against"},
		},
		{key: keyboard.Ctx, takes: same(aCount), does: same("gives vectors n components, 2 to 873"), act: (*Machine).setContext},
		stepping(keyboard.Up, "a + 1", 1, 1, "raises later curves by an eighth"),
		stepping(keyboard.Down, "a - 1", 1, -1, "lowers later curves by an eighth"),
		stepping(keyboard.Enl, "twice a", 2, 0, "doubles the size of later curves"),
		stepping(keyboard.Con, "half a", 0.5, 0, "halves the size of later curves").on0("half a, truncated"),
		control(keyboard.Display, [3]string{"with RETURN writes a; or a letter", "with RETURN writes a; or a letter", "with RETURN draws a; or letters; or writes component n"}, (*Machine).display),
		control(keyboard.Rept, same("repeats: REPT ( keys ) n"), (*Machine).repeat),
		control(keyboard.Test, same("obeys if a has the sign: TEST + ( keys )"), (*Machine).test),
		control(keyboard.Pred, same("leaves the loop unless a has the sign: PRED +"), (*Machine).predicate),
		control(keyboard.Enter, same("pauses a program, or goes on"), (*Machine).enter),
	}
}

// usage returns a key with its operand, as help writes it.
func (o *operator) usage(level int) string {
	return o.key.Cap() + map[operand]string{aValue: " b", aCount: " n"}[o.takes[level]]
}

// Help says what a key does on the present level, in which a is the accumulator; or "".
func (m *Machine) Help(k keyboard.Key) string {
	b, calculates := m.bank()
	switch o := m.operator(k); {
	case o != nil && calculates && o.does[b.level()] != "":
		return o.usage(b.level()) + ": " + o.does[b.level()] + "."
	case o != nil && m.Level != keyboard.Syst && m.Level != keyboard.Type:
		return k.Cap() + " does nothing on Level " + m.Level.Cap() + "."
	case k >= keyboard.LevelIII && k <= keyboard.LevelVII:
		return k.Cap() + ": only a level for programs, after USER."
	case o != nil:
		return k.Cap() + ": strike 0, I or II first. After SYST, LOAD and STORE fetch and keep your work."
	}
	return map[keyboard.Key]string{
		keyboard.Level0: "0: whole numbers.", keyboard.LevelI: "I: single numbers.", keyboard.LevelII: "II: vectors, and their curves.",
		keyboard.Real: "REAL: real numbers.", keyboard.Cmplx: "CMPLX: complex numbers, typed as 3,4.", keyboard.Erase: "ERASE: clears the tube.",
		keyboard.List: "LIST: starts or ends the recording of a program.", keyboard.User: "USER, a level and a key: runs that program.",
		keyboard.Type: "TYPE: writes what you type on the tube.", keyboard.Reset: "RESET: stops every program.",
		keyboard.Syst: "SYST, then STORE or LOAD and a name: keeps or fetches your work.",
	}[k]
}
