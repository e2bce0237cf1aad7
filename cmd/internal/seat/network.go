package seat

import (
	"fmt"
	"slices"
	"strings"

	"olstelnet/cmd/internal/suggest"
	"olstelnet/ols/arpanet"
)

// A NetworkView is the map, the NCP's state and the trace.
type NetworkView struct {
	IMPs     []IMPView
	Circuits []CircuitView
	State    string
	Trace    []arpanet.Entry
	NoTrace  string // to show while the trace is empty
}

// An IMPView is one IMP of the map, with its sites.
type IMPView struct {
	IMP   arpanet.IMP
	State IMPState
}

// An IMPState is the most telling thing about an IMP.
type IMPState uint8

// The states of an IMP.
const (
	Idle    IMPState = iota
	OnRoute          // or it is UCSB's
	Dead             // all its sites are
	Killed           // one of them has been
	IMPDown
)

// A CircuitView is one line of the map.
type CircuitView struct {
	Circuit arpanet.Circuit
	OnRoute bool
	Fault   arpanet.Cause // or none
}

// A networkView is F9. The console's keys work while it is up.
type networkView struct{ network *arpanet.Network }

func (networkView) kind() PanelKind { return Network }

func (networkView) hint() Hint {
	return Hint{Text: "═ the route, X a cut, (NAME) dead. Keys still work; Up and Down scroll."}
}

func (networkView) takes(p Press) bool { return p.Key >= Up && p.Key <= PageDown }

func (n networkView) view() Panel {
	ncp, faults := n.network.NCP(), n.network.Faults()
	var route []arpanet.IMP
	if ncp.Receive != arpanet.SocketClosed {
		route = n.network.Route(ncp.Site)
	}
	v := &NetworkView{State: ncpState(ncp, route, faults), Trace: n.network.Trace(), NoTrace: "Each message of a call will show here, in words and in bytes."}
	for _, circuit := range arpanet.Circuits() {
		i := slices.Index(route, circuit[0])
		c := CircuitView{Circuit: circuit, OnRoute: i >= 0 && slices.Contains(route[max(0, i-1):min(len(route), i+2)], circuit[1])}
		for _, f := range faults {
			if f.Circuit == circuit {
				c.Fault = f.Cause
			}
		}
		v.Circuits = append(v.Circuits, c)
	}
	for _, imp := range arpanet.IMPs() {
		v.IMPs = append(v.IMPs, IMPView{imp, n.stateOf(imp, route, faults)})
	}
	return Panel{Title: "THE NETWORK, SEPTEMBER 1971 (SIMULATED)", Network: v}
}

func (n networkView) stateOf(imp arpanet.IMP, route []arpanet.IMP, faults []arpanet.Fault) IMPState {
	sites := slices.DeleteFunc(n.network.Sites(), func(s arpanet.Site) bool { return s.Number.IMP() != imp })
	switch {
	case slices.Contains(faults, arpanet.Fault{Cause: arpanet.IMPDown, IMP: imp}):
		return IMPDown
	case slices.ContainsFunc(faults, func(f arpanet.Fault) bool { return f.Cause == arpanet.Kill && f.Site.IMP() == imp }):
		return Killed
	case len(sites) > 0 && !slices.ContainsFunc(sites, func(s arpanet.Site) bool { return n.network.State(s) != arpanet.Dead }):
		return Dead
	case slices.Contains(route, imp) || imp == arpanet.UCSB.IMP():
		return OnRoute
	}
	return Idle
}

func ncpState(ncp arpanet.NCP, route []arpanet.IMP, faults []arpanet.Fault) string {
	state := "running"
	if ncp.Stopped {
		state = "STOPPED"
	} else if ncp.Drained {
		state = "DRAINED"
	}
	state = fmt.Sprintf("NCP %s · receive %s · send %s · links %d/70", state, ncp.Receive, ncp.Send, ncp.LinksInUse)
	if route != nil {
		state += fmt.Sprintf(" · %d hops", len(route)-1)
	} else if len(faults) > 0 {
		state += " · " + strings.Join(suggest.Words(faults), ", ")
	}
	return state
}
