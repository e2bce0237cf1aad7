package basic

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// Numbers have the PDP-10's range, and are shown to ECMA-55's significance width.
const (
	infinity      = 1.7014118e38
	infinitesimal = 1.4693679e-39
	significance  = 8
)

// format writes a number as ECMA-55, 12.4, has it, without the space after.
func format(x float64) string {
	sign := " "
	if x < 0 {
		sign, x = "-", -x
	}
	if x == math.Trunc(x) && x < 1e8 {
		return sign + strconv.Itoa(int(x))
	}
	significand, exrad, _ := strings.Cut(strconv.FormatFloat(x, 'E', significance-1, 64), "E")
	digits := strings.TrimRight(significand[:1]+significand[2:], "0")
	exponent, _ := strconv.Atoi(exrad)
	switch whole := exponent + 1; {
	case whole > significance || len(digits)-whole > significance:
		return sign + digits[:1] + "." + digits[1:] + "E" + exrad[:1] + strings.TrimLeft(exrad[1:], "0")
	case whole <= 0:
		return sign + "." + strings.Repeat("0", -whole) + digits
	case whole >= len(digits):
		return sign + digits + strings.Repeat("0", whole-len(digits))
	default:
		return sign + digits[:whole] + "." + digits[whole:]
	}
}

var numeral = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)([Ee][+-]?\d+)?`) })

// leadingNumber reads the number that text starts with, which may be too large, and gives its length.
func leadingNumber(text string) (x float64, length int) {
	written := numeral().FindString(text)
	if x, _ = strconv.ParseFloat(written, 64); math.Abs(x) < infinitesimal {
		x = 0
	}
	return x, len(written)
}

// fit brings a result into range: an overflow is reported, and an underflow is 0.
func (m *machine) fit(x float64) float64 {
	if a := math.Abs(x); a <= infinity && a >= infinitesimal {
		return x
	}
	return m.misfit(x)
}

//go:noinline
func (m *machine) misfit(x float64) float64 { // apart, so that fit is inlined
	if math.Abs(x) < 1 {
		return 0
	}
	m.warn("OVERFLOW")
	return math.Copysign(infinity, x)
}

func (m *machine) divide(a, b float64) float64 {
	if b != 0 {
		return m.fit(a / b)
	}
	if m.warn("DIVISION BY ZERO"); a < 0 {
		return -infinity
	}
	return infinity
}

func (m *machine) power(a, b float64) float64 {
	switch {
	case b == 2:
		return m.fit(a * a)
	case a == 0 && b < 0:
		m.warn("ZERO TO A NEGATIVE POWER")
		return infinity
	case a < 0 && b != math.Trunc(b):
		fail("NEGATIVE NUMBER TO A FRACTIONAL POWER")
	}
	return m.fit(math.Pow(a, b))
}

// round gives the nearest integer, or for a vast number one beyond every bound.
func round(x float64) int {
	if x >= 0 && x < 1e9 {
		return int(x + 0.5)
	}
	return int(math.Floor(min(max(x, -1e9), 1e9) + 0.5))
}

func truth(holds bool) float64 {
	if holds {
		return -1
	}
	return 0
}
