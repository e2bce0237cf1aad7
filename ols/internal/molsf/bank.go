package molsf

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"olstelnet/keyboard"
)

// The lengths of a vector, which is called the context (RFC 525, RFC 74).
const (
	usualContext = 51
	maxContext   = 873
)

// A value is a scalar or a vector, held wider than its bank keeps it.
type value []complex128

// A bank is a level's accumulator and letters, in REAL or in CMPLX. The simpler come first.
type bank int

const (
	integers bank = iota
	reals
	complexes
	realVectors
	complexVectors
	banks
)

func (b bank) isVector() bool  { return b >= realVectors }
func (b bank) isComplex() bool { return b == complexes || b == complexVectors }
func (b bank) level() int      { return (int(b) + 1) / 2 }

func (b bank) String() string {
	return [banks]string{"L0", "I REAL", "I CMPLX", "II REAL", "II CMPLX"}[b]
}

// vectors returns Level II's bank for the same kind of number.
func (b bank) vectors() bank {
	if b.isComplex() {
		return complexVectors
	}
	return realVectors
}

// settle rounds a result to the bank's precision. It counts the components that have no value there, which become 0.
func (b bank) settle(v value) (lost int) {
	for i, z := range v {
		re, im, most := float64(float32(real(z)))+0, float64(float32(imag(z)))+0, math.MaxFloat32 // adding 0 makes -0 plain
		if b == integers {
			re, most = math.Trunc(real(z))+0, math.MaxInt32+0.5
		}
		if v[i] = complex(re, im); !(math.Abs(re) <= most && math.Abs(im) <= most) && (b != integers || re != math.MinInt32) {
			v[i] = 0
			lost++
		}
	}
	return lost
}

func (b bank) format(z complex128) string {
	switch {
	case b == integers:
		return strconv.Itoa(int(real(z)))
	case b.isComplex():
		return scientific(real(z)) + "," + scientific(imag(z))
	}
	return scientific(real(z))
}

// scientific writes x as RFC 216's example does: six digits with trailing
// zeros blank, then the power of ten.
func scientific(x float64) string {
	sign := ""
	if x < 0 {
		sign = "-"
	}
	digits, exponent, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'e', 5, 32), "e")
	significant := strings.TrimRight(digits, "0")
	return sign + significant + strings.Repeat(" ", len(digits)-len(significant)) + exponent
}

// parseNumber reads a number, which in CMPLX may be two with a comma between.
func (b bank) parseNumber(text string) (z complex128, ok bool) {
	first, second, isPair := strings.Cut(text, ",")
	if b == integers {
		x, err := strconv.ParseFloat(text, 64)
		return complex(x, 0), err == nil && x == float64(int32(x))
	}
	re, err := strconv.ParseFloat(first, 32)
	im, imErr := strconv.ParseFloat(second, 32)
	z = complex(re, im)
	return z, err == nil && (!isPair || imErr == nil && b.isComplex()) && b.settle(value{z}) == 0
}

// A userKey is where a program is kept.
type userKey struct{ level, key keyboard.Key }

// A workArea is what SYST STORE keeps.
type workArea struct {
	context  int
	letters  [banks][26]value // nil until stored
	programs map[userKey][]keyboard.Key
}

func newWorkArea() workArea {
	return workArea{context: usualContext, programs: map[userKey][]keyboard.Key{}}
}

func (w *workArea) length(b bank) int {
	if b.isVector() {
		return w.context
	}
	return 1
}

// filled returns a scalar as a value of the bank.
func (w *workArea) filled(b bank, z complex128) value { return slices.Repeat(value{z}, w.length(b)) }

// letter returns a variable, which must not be changed. One never stored is sought in the simpler banks.
func (w *workArea) letter(in bank, letter int) value {
	for b := in; b >= integers; b-- {
		switch v := w.letters[b][letter]; {
		case v == nil || b.isComplex() && !in.isComplex():
		case b.isVector():
			return fitted(v, w.context)
		default:
			return w.filled(in, v[0])
		}
	}
	return w.filled(in, 0)
}

// fitted cuts a vector, or pads it with zeros.
func fitted(v value, n int) value {
	if len(v) >= n {
		return v[:n]
	}
	return append(slices.Clip(v), make(value, n-len(v))...)
}

func letterOf(k keyboard.Key) (int, bool) {
	if k >= 'a' && k <= 'z' {
		k -= 'a' - 'A'
	}
	return int(k) - 'A', k >= 'A' && k <= 'Z'
}

func isOneOf(k keyboard.Key, characters string) bool {
	return k < 0x80 && strings.IndexByte(characters, byte(k)) >= 0
}

const digits = "0123456789"
