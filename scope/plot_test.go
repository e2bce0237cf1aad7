package scope

import (
	"math"
	"strings"
	"testing"
)

func TestCurvesAreClippedKeptAndBounded(t *testing.T) {
	s := New(Size{16, 6}, Overprint)
	s.Draw(Curve{Points: []Point{{-1e9, PlotSize}, {1e9, PlotSize}, {math.NaN(), 0}}})
	s.Draw(Curve{Points: []Point{{0, 0}, {PlotSize, 0}, {9999, 0}}, Pen: '+', Square: true})
	s.Print([]byte("AB"))
	then := s.Clone()
	for n := range 5000 {
		s.Draw(Curve{Points: []Point{{0, float64(n)}, {PlotSize, 0}}})
	}
	if got := strings.Join(then.Lines(), "|"); got != "||AB**************|||    +      +" || len(s.Plot().Layers()) != 2 {
		t.Errorf("%q, in %d layers", got, len(s.Plot().Layers()))
	}
	if s.Erase(); s.Plot().Version() != 0 || strings.Join(s.Lines(), "") != "" {
		t.Error("an erase leaves", s.Lines())
	}
}
