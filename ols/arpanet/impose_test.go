package arpanet

import (
	"errors"
	"slices"
	"testing"
)

func TestImposedFaultsAndAConsolesOwnAreKeptApart(t *testing.T) {
	n := New(Config{})
	before, during, theirs := Fault{Cause: Cut, Circuit: Between(1, 3)}, Fault{Cause: Cut, Circuit: Between(2, 3)}, Fault{Cause: IMPDown, IMP: 7}
	all := []Fault{during, before, theirs}
	has := func(want ...Fault) {
		t.Helper()
		if got := n.Faults(); !slices.Equal(got, want) {
			t.Errorf("in force: %v, not %v", got, want)
		}
	}
	_ = n.Break(before)
	n.Impose(all)
	n.Impose(all)
	_ = n.Break(during)
	n.Impose(nil)
	has(during, before)

	n.Impose(all)
	if err := n.Mend(theirs); !errors.Is(err, ErrImposed) || n.Mend(Fault{}) != nil {
		t.Errorf("mending gave %v", err)
	}
	has(all...)
	n.Impose(nil)
	has()
}
