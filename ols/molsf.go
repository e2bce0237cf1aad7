package ols

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"olstelnet/keyboard"
)

const maxNumber = 16 // characters in a typed number

// molsf is Level I Real of MOLSF: a single-precision accumulator, which
// operators act on from left to right, and the variables A to Z.
type molsf struct {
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

func (c *Console) calculate(k keyboard.Key) {
	m := &c.math
	r, _ := k.Char()
	r = unicode.ToUpper(r)
	switch {
	case binaryOperators[m.operator] != nil && strings.ContainsRune("0123456789.-", r):
		if len(m.number) == maxNumber {
			c.notify("A number has at most %d characters.", maxNumber)
			return
		}
		m.number += string(r)
		return
	case k == keyboard.Back:
		m.number = m.number[:max(0, len(m.number)-1)]
		return
	case k == keyboard.Space:
		return
	}
	c.finishNumber()
	operator := m.operator
	m.operator = 0
	switch {
	case r >= 'A' && r <= 'Z':
		c.useVariable(operator, &m.variables[r-'A'])
	case k == keyboard.Return && operator == keyboard.Display:
		c.display.say(scientific(m.accumulator))
	case unaryOperators[k] != nil:
		c.result(k, unaryOperators[k](float64(m.accumulator)))
	case binaryOperators[k] != nil, k == keyboard.Store, k == keyboard.Display:
		m.operator = k
	}
}

func (c *Console) useVariable(operator keyboard.Key, v *float32) {
	switch {
	case operator == keyboard.Store:
		*v = c.math.accumulator
	case operator == keyboard.Display:
		c.display.say(scientific(*v))
	case binaryOperators[operator] != nil:
		c.result(operator, binaryOperators[operator](float64(c.math.accumulator), float64(*v)))
	}
}

// finishNumber applies the waiting operator to a typed number, which ends
// at the first key that is no part of it.
func (c *Console) finishNumber() {
	m := &c.math
	if m.number == "" {
		return
	}
	if x, err := strconv.ParseFloat(m.number, 32); err != nil {
		c.notify("%q is not a number. The accumulator is unchanged.", m.number)
	} else {
		c.result(m.operator, binaryOperators[m.operator](float64(m.accumulator), x))
	}
	m.operator, m.number = 0, ""
}

func (c *Console) result(operator keyboard.Key, x float64) {
	if math.IsNaN(x) || math.Abs(x) > math.MaxFloat32 {
		c.notify("%v has no real result here. The accumulator is unchanged.", operator)
		return
	}
	c.math.accumulator = float32(x)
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
