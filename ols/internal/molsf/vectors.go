package molsf

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
	"sort"
)

func ramp(n int) value {
	v := make(value, n)
	for k := range v {
		v[k] = complex(float64(float32(float64(2*k+1-n)/float64(n-1))), 0)
	}
	return v
}

func identity(m *Machine, a, _ value) {
	m.x = m.ramp
	copy(a, m.x)
}

func abscissa(m *Machine, _, b value) { m.x = slices.Clone(b) }

// crossings marks each zero, and the smaller of two neighbours of opposite sign.
func crossings(_ *Machine, a, _ value) {
	was := slices.Clone(a)
	for k := range a {
		a[k] = complex(isZero(real(was[k])), 0)
		if k == 0 || real(was[k-1])*real(was[k]) >= 0 {
			continue
		}
		if math.Abs(real(was[k-1])) <= math.Abs(real(was[k])) {
			a[k-1] = 1
		} else {
			a[k] = 1
		}
	}
}

func differences(_ *Machine, a, _ value) {
	for k := range len(a) - 1 {
		a[k] = a[k+1] - a[k]
	}
	a[len(a)-1] = a[len(a)-2]
}

func running(f func(a, b complex128) complex128) func(*Machine, value, value) {
	return func(_ *Machine, a, _ value) {
		for k := 1; k < len(a); k++ {
			a[k] = f(a[k-1], a[k])
		}
	}
}

func byRealPart(a, b complex128) int { return cmp.Compare(real(a), real(b)) }

func ascending(m *Machine, a, _ value) {
	slices.SortStableFunc(a, byRealPart)
	m.work += 20 * len(a)
}

func rotation(left int) func(*Machine, value, value) {
	return func(_ *Machine, a, _ value) {
		cut := (left + len(a)) % len(a)
		copy(a, slices.Concat(a[cut:], a[:cut]))
	}
}

func reflection(_ *Machine, a, _ value) { slices.Reverse(a) }

func greatest(m *Machine, a, _ value) {
	most := slices.MaxFunc(a, byRealPart)
	if m.Complex {
		most = slices.MaxFunc(a, func(a, b complex128) int { return cmp.Compare(cmplx.Abs(a), cmplx.Abs(b)) })
	}
	for k := range a {
		a[k] = most
	}
}

func convolution(m *Machine, a, b value) {
	y, n := slices.Clone(a), len(a)
	middle := (n+1)/2 - 1
	for k := range a {
		var sum complex128
		for j := max(0, k+middle-n+1); j <= min(n-1, k+middle); j++ {
			sum += y[j] * b[k-j+middle]
		}
		a[k] = sum
	}
	m.work += n * n / 4
}

func interpolation(m *Machine, a, b value) {
	if !slices.IsSortedFunc(m.x, byRealPart) {
		fail("EVAL needs an x that ascends. ID, or SUB, gives another.")
	}
	y := slices.Clone(a)
	for k := range a {
		switch i := sort.Search(len(y), func(i int) bool { return real(m.x[i]) >= real(b[k]) }); i {
		case 0, len(y):
			a[k] = y[max(i-1, 0)]
		default:
			a[k] = y[i-1] + (y[i]-y[i-1])*complex(real(b[k]-m.x[i-1])/real(m.x[i]-m.x[i-1]), 0)
		}
	}
	m.work += 5 * len(a)
}

func (m *Machine) component(of value, n int) *complex128 {
	if n < 1 || n > len(of) {
		fail("There is no component %d: they run from 1 to %d.", n, len(of))
	}
	return &of[n-1]
}

// fetch is EVAL on Levels 0 and I.
func (m *Machine) fetch(n int) {
	b, _ := m.bank()
	if b != integers {
		m.accumulators[b][0] = *m.component(m.accumulators[b.vectors()], n)
	} else if v := slices.Clone(m.accumulators[reals]); b.settle(v) == 0 {
		m.accumulators[b] = v
	} else {
		fail("Level I's accumulator is too large for Level 0.")
	}
}

func (m *Machine) substitute(n int) {
	b, _ := m.bank()
	*m.component(m.accumulators[b.vectors()], n) = m.accumulators[b][0]
	m.view = plainView
}

func (m *Machine) setContext(n int) {
	if n < 2 || n > maxContext {
		fail("A vector has 2 to %d components.", maxContext)
	}
	m.context, m.ramp, m.view = n, ramp(n), plainView
	m.x = m.ramp
	for b := range banks {
		m.accumulators[b] = fitted(m.accumulators[b], m.length(b))
	}
}
