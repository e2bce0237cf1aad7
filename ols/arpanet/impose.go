package arpanet

import (
	"errors"
	"slices"
)

// ErrImposed is the error of mending a fault that [Network.Impose] has brought about.
var ErrImposed = errors.New("that is broken for everyone, and cannot be mended from here")

// Impose replaces the lasting faults that come from outside the console, as a
// teacher's do. The console's own stay as they are.
func (n *Network) Impose(faults []Fault) {
	for _, f := range n.Imposed() {
		if own := n.imposed[f]; !slices.Contains(faults, f) {
			if delete(n.imposed, f); !own {
				n.mend(f)
			}
		}
	}
	for _, f := range faults {
		own := n.faults[f]
		if _, already := n.imposed[f]; !already && (own || n.Break(f) == nil && n.faults[f]) {
			n.imposed[f] = own
		}
	}
}

// Imposed lists those of [Network.Faults] that come from outside.
func (n *Network) Imposed() []Fault {
	return slices.DeleteFunc(n.Faults(), func(f Fault) bool { return !n.isImposed(f) })
}

func (n *Network) isImposed(f Fault) bool {
	_, is := n.imposed[f]
	return is
}
