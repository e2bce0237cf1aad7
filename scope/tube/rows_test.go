package tube

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"olstelnet/scope"
)

func TestPassingOverRowsMissesNoChange(t *testing.T) {
	random := rand.New(rand.NewPCG(206, 1971))
	for _, full := range []scope.Full{scope.Overprint, scope.Pause, scope.AutoErase} {
		s, kept := scope.New(scope.Size{Cols: 16, Rows: 6}, full), Phosphor{Calm: true}
		changes := []func(){
			func() { s.Print([]byte("ab")) }, func() { s.Strike('α') }, func() { s.Signal(scope.BEL) }, func() { s = s.Clone() },
			func() { s.Return() }, func() { s.StrikeCue() }, func() { s.LineDown() }, func() { s.LineUp() }, func() { s.Back() },
			func() { s.PrintLines(slices.Repeat([]scope.TextLine{{Text: []byte("x"), Cue: true}}, random.IntN(20))) },
			func() { s.Erase() }, func() { s.Resize(scope.Size{Cols: 16, Rows: 5 + random.IntN(2)}) },
		}
		for step := range 5000 {
			changes[random.IntN(len(changes))]()
			if !slices.Equal(kept.Look(s, time.Time{}).Spots, new(Phosphor).Look(s, time.Time{}).Spots) {
				t.Fatalf("step %d is missed", step)
			}
		}
	}
}
