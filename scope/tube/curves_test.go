package tube

import (
	"bytes"
	"image"
	"testing"
	"time"

	"olstelnet/scope"
)

func TestCurvesAreDrawnWhateverTheGhostsAndGoWithAnErase(t *testing.T) {
	size, pixels := scope.Size{Cols: 20, Rows: 10}, image.Pt(200, 200)
	for _, ghosts := range AllGhosts() {
		s, phosphor, kept := scope.New(size, scope.Overprint), Phosphor{Calm: true, Ghosts: ghosts}, New(size, pixels)
		for _, step := range []struct {
			do  func()
			lit bool
		}{
			{func() {}, false},
			{func() { s.Draw(scope.Curve{Points: []scope.Point{{}, {X: 4095, Y: 4095}}}) }, true},
			{func() { s.Print(bytes.Repeat([]byte("A                   "), 20)) }, true},
			{s.Erase, false},
		} {
			step.do()
			frame, fresh := phosphor.Look(s, time.Time{}), New(size, pixels)
			kept.Draw(frame)
			fresh.Draw(frame)
			if middle := kept.Image().ColorIndexAt(100, 119); middle > 20 != step.lit || !bytes.Equal(kept.Image().Pix, fresh.Image().Pix) || (frame.Patches() != nil) != step.lit {
				t.Errorf("%v: the middle has shade %d", ghosts, middle)
			}
		}
	}
}
