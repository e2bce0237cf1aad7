package molsf

import (
	"math"
	"slices"
	"strconv"

	"olstelnet/keyboard"
	"olstelnet/scope"
)

// A view is what ENL, CON, UP and DOWN have done to later curves.
type view struct{ size, lift float64 }

var plainView = view{size: 1}

func (v *view) adjust(times, eighths float64) {
	v.size, v.lift = min(max(v.size*times, 0x1p-20), 0x1p20), v.lift+eighths/4
}

func (m *Machine) display() {
	b, _ := m.bank()
	m.wait(func(k keyboard.Key) bool {
		letter, isLetter := letterOf(k)
		switch {
		case m.passes(k):
			m.display()
		case b.isVector() && isOneOf(k, digits):
			m.spell(digits, func(text string, k keyboard.Key) bool { return m.showComponent(b, text, k) })
			return false
		case b.isVector() && k > ' ' && k <= '~' && !isLetter:
			m.gatherCurves(b, map[bool]scope.Pen{true: scope.Dots, false: scope.Pen(k)}[k == '.'], nil)
		case b.isVector():
			m.gatherCurves(b, scope.Line, nil)
			return false
		case isLetter:
			m.tube.Say(b.format(m.letter(b, letter)[0]))
		case k == keyboard.Return:
			m.tube.Say(b.format(m.accumulators[b][0]))
		case isOneOf(k, digits+"(."):
			fail("On this level DISPLAY takes RETURN or a letter.")
		default:
			return false
		}
		return true
	})
}

func (m *Machine) showComponent(b bank, text string, k keyboard.Key) bool {
	n, err := strconv.Atoi(text)
	switch {
	case k != keyboard.Return || err != nil:
		fail("DISPLAY and a component's number need RETURN after them.")
	case n == 0:
		m.tube.Say(scientific(m.scale))
	default:
		m.stepFrom(b, n)
	}
	return true
}

// stepFrom writes a component, and the next at each RETURN.
func (m *Machine) stepFrom(b bank, n int) {
	m.tube.Say(b.format(*m.component(m.accumulators[b], n)))
	m.entry = Entry{}
	m.wait(func(k keyboard.Key) bool {
		if k == keyboard.Return && n < m.context {
			m.stepFrom(b, n+1)
		}
		return k == keyboard.Return
	})
}

func (m *Machine) gatherCurves(b bank, pen scope.Pen, letters []int) {
	m.wait(func(k keyboard.Key) bool {
		letter, isLetter := letterOf(k)
		switch {
		case isLetter && !slices.Contains(letters, letter):
			m.entry.Text += k.Cap()
			m.gatherCurves(b, pen, append(letters, letter))
		case k == '.' && pen == scope.Dots && letters == nil:
			m.gatherCurves(b, scope.LargeDots, nil)
		case isLetter || k == keyboard.Space:
			m.gatherCurves(b, pen, letters)
		case letters != nil:
			var curves []value
			for _, letter := range letters {
				curves = append(curves, m.letter(b, letter))
			}
			m.draw(b, pen, curves...)
			return k == keyboard.Return
		case k == keyboard.Return:
			m.draw(b, pen, m.accumulators[b])
		default:
			return false
		}
		return true
	})
}

// draw puts curves on one scale, with zero at mid-height.
func (m *Machine) draw(b bank, pen scope.Pen, curves ...value) {
	const half = scope.PlotSize / 2.0
	m.scale = 0
	for _, z := range slices.Concat(curves...) {
		m.scale = max(m.scale, math.Abs(real(z)), math.Abs(imag(z)))
	}
	if m.scale == 0 {
		m.scale = 1
	}
	size := m.view.size / m.scale
	left, right := real(slices.MinFunc(m.x, byRealPart)), real(slices.MaxFunc(m.x, byRealPart))
	for _, v := range curves {
		points := make([]scope.Point, len(v))
		for k, z := range v {
			across, up := 0.0, real(z)*size
			if b.isComplex() {
				across, up = up, imag(z)*size
			} else if right > left {
				across = 2*(real(m.x[k])-left)/(right-left) - 1
			}
			if points[k] = (scope.Point{X: half * (1 + across), Y: half * (1 + up + m.view.lift)}); k > 0 {
				m.work += 10 + int(min(math.Abs(points[k].X-points[k-1].X)+math.Abs(points[k].Y-points[k-1].Y), scope.PlotSize))/4
			}
		}
		m.tube.Draw(scope.Curve{Points: points, Pen: pen, Square: b.isComplex()})
	}
}
