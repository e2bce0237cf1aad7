package seat

import (
	"slices"
	"time"

	"olstelnet/cmd/internal/script"
	"olstelnet/scope"
	"olstelnet/scope/tube"
)

// maxReviewed bounds the cells of the scopes that a review keeps.
const maxReviewed = 200_000

// A moment is how things stood when a caption came.
type moment struct {
	scope          *scope.Scope
	ghosts         tube.Ghosts
	panel          *Panel
	state, caption string
}

func (m moment) cells() int {
	const layerCells = 5000 // about what a layer of curves weighs
	return m.scope.Size().Cols*m.scope.Size().Rows + layerCells*len(m.scope.Plot().Layers())
}

// A review lets the viewer step back through a demo. It shows what was, and
// plays nothing again: a script may have typed at a real host.
type review struct {
	moments []moment // the last is of the present caption
	cells   int
	back    int
	due     time.Time // when to go on, while it is not paused
}

func (r *review) keep(m moment) {
	r.moments, r.cells = append(r.moments, m), r.cells+m.cells()
	for r.cells > maxReviewed && len(r.moments) > 1 {
		r.cells -= r.moments[0].cells()
		r.moments = slices.Delete(r.moments, 0, 1)
	}
}

func (r *review) looking() bool { return r.back > 0 }

func (r *review) moment() moment { return r.moments[len(r.moments)-1-r.back] }

// step goes so many captions on, or back, and reports whether it could.
func (r *review) step(by int) bool {
	if r.back-by < 0 || r.back-by >= len(r.moments) {
		return false
	}
	r.back, r.due = r.back-by, time.Time{}
	return true
}

func (r *review) advance(now time.Time, held bool) (next time.Time, acted bool) {
	switch {
	case held:
		r.due = time.Time{}
	case r.due.IsZero():
		r.due = now.Add(script.Lesson().Reading(r.moment().caption))
	case !now.Before(r.due):
		return now, r.step(1)
	}
	return r.due, false
}

// view puts the moment in place of the present.
func (r *review) view(v *View, size scope.Size) {
	m := r.moment()
	*v = View{Panel: m.panel, Line: v.Line, State: m.state, Hint: Hint{Text: m.caption}, Notice: v.Notice, Minor: v.Minor, Steering: v.Steering}
	if m.panel == nil {
		then := m.scope.Clone()
		then.Resize(size)
		v.Tube = (&tube.Phosphor{Ghosts: m.ghosts}).Look(then, time.Time{})
	}
}
