// Package molsf is the mathematical language of OLS: keys go in, and lines
// for the scope come out. It does no I/O.
package molsf

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"olstelnet/keyboard"
)

const maxNumber = 16 // characters in a typed number

// A Calculator is Level I Real: a single-precision accumulator, which operators
// act on from left to right, and the variables A to Z. The zero value is ready.
type Calculator struct {
	accumulator float32
	variables   [26]float32
	operator    keyboard.Key // waiting for its operand
	number      string       // the operand, as far as it is typed
}

var unaryOperators = map[keyboard.Key]func(float64) float64{
	keyboard.Sq: func(x float64) float64 { return x * x }, keyboard.Sqrt: math.Sqrt,
	keyboard.Inv: func(x float64) float64 { return 1 / x }, keyboard.Mod: math.Abs,
	keyboard.Neg: func(x float64) float64 { return -x },
	keyboard.Sin: math.Sin, keyboard.Cos: math.Cos, keyboard.Atan: math.Atan,
	keyboard.Log: math.Log, keyboard.Exp: math.Exp,
}

var binaryOperators = map[keyboard.Key]func(acc, x float64) float64{
	keyboard.Load:     func(_, x float64) float64 { return x },
	keyboard.Add:      func(acc, x float64) float64 { return acc + x },
	keyboard.Subtract: func(acc, x float64) float64 { return acc - x },
	keyboard.Mult:     func(acc, x float64) float64 { return acc * x },
	keyboard.Div:      func(acc, x float64) float64 { return acc / x },
	keyboard.Pwr:      math.Pow,
}

// Output is what came of a key.
type Output struct {
	Lines   []string // for the scope
	Notices []string // for today's user
}

func (o *Output) notify(format string, args ...any) {
	o.Notices = append(o.Notices, fmt.Sprintf(format, args...))
}

// Accumulator returns the last result.
func (m *Calculator) Accumulator() float32 { return m.accumulator }

// Waiting returns the operator that waits for its operand, or 0, and the number typed so far.
func (m *Calculator) Waiting() (operator keyboard.Key, number string) { return m.operator, m.number }

// Leave ends the operation in progress, as a level key or RESET does.
func (m *Calculator) Leave() (out Output) {
	m.finishNumber(&out)
	m.operator = 0
	return out
}

// Strike acts on a key.
func (m *Calculator) Strike(k keyboard.Key) (out Output) {
	r, _ := k.Char()
	r = unicode.ToUpper(r)
	switch {
	case binaryOperators[m.operator] != nil && strings.ContainsRune("0123456789.-", r):
		if len(m.number) == maxNumber {
			out.notify("A number has at most %d characters.", maxNumber)
		} else {
			m.number += string(r)
		}
		return out
	case k == keyboard.Back:
		m.number = m.number[:max(0, len(m.number)-1)]
		return out
	case k == keyboard.Space:
		return out
	}
	m.finishNumber(&out)
	operator := m.operator
	m.operator = 0
	switch {
	case r >= 'A' && r <= 'Z':
		m.useVariable(&out, operator, &m.variables[r-'A'])
	case k == keyboard.Return && operator == keyboard.Display:
		out.Lines = append(out.Lines, scientific(m.accumulator))
	case unaryOperators[k] != nil:
		m.result(&out, k, unaryOperators[k](float64(m.accumulator)))
	case binaryOperators[k] != nil, k == keyboard.Store, k == keyboard.Display:
		m.operator = k
	}
	return out
}

func (m *Calculator) useVariable(out *Output, operator keyboard.Key, v *float32) {
	switch {
	case operator == keyboard.Store:
		*v = m.accumulator
	case operator == keyboard.Display:
		out.Lines = append(out.Lines, scientific(*v))
	case binaryOperators[operator] != nil:
		m.result(out, operator, binaryOperators[operator](float64(m.accumulator), float64(*v)))
	}
}

// finishNumber applies the waiting operator to a typed number, which ends
// at the first key that is no part of it.
func (m *Calculator) finishNumber(out *Output) {
	if m.number == "" {
		return
	}
	if x, err := strconv.ParseFloat(m.number, 32); err != nil {
		out.notify("%q is not a number. The accumulator is unchanged.", m.number)
	} else {
		m.result(out, m.operator, binaryOperators[m.operator](float64(m.accumulator), x))
	}
	m.operator, m.number = 0, ""
}

func (m *Calculator) result(out *Output, operator keyboard.Key, x float64) {
	if math.IsNaN(x) || math.Abs(x) > math.MaxFloat32 {
		out.notify("%v has no real result here. The accumulator is unchanged.", operator)
		return
	}
	m.accumulator = float32(x)
}

// scientific writes x as RFC 216's example does: six digits with trailing
// zeros blank, then the power of ten.
func scientific(x float32) string {
	sign := ""
	if x < 0 {
		sign = "-"
	}
	digits, exponent, _ := strings.Cut(strconv.FormatFloat(math.Abs(float64(x)), 'e', 5, 32), "e")
	significant := strings.TrimRight(digits, "0")
	return sign + significant + strings.Repeat(" ", len(digits)-len(significant)) + exponent
}
