package seat

import (
	"fmt"
	"slices"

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
	Aimed bool // at, by the fault that is chosen
}

// An IMPState is the most telling thing about an IMP.
type IMPState uint8

// The states of an IMP.
const (
	Idle    IMPState = iota
	OnRoute          // or it is UCSB's
	CutOff           // no route leads to it
	Dead             // all its sites are
	Killed           // one of them has been
	IMPDown
)

// A CircuitView is one line of the map.
type CircuitView struct {
	Circuit arpanet.Circuit
	OnRoute bool
	Fault   arpanet.Cause // or none
	Aimed   bool
}

// A networkView is F9. The console's keys work while it is up.
type networkView struct{ network *arpanet.Network }

func (networkView) kind() PanelKind { return Network }

func (networkView) hint() Hint {
	return Hint{Text: "Click a line to cut it. ═ route, X cut, (NAME) dead, ?NAME? out of reach."}
}

func (networkView) takes(p Press) bool { return p.Key >= Up && p.Key <= PageDown }

func (n networkView) view() Panel {
	v := n.mapAiming(arpanet.Fault{})
	v.Trace, v.NoTrace = n.network.Trace(), "Each message of a call will show here. Keys still work; Up and Down scroll."
	return Panel{Title: "THE NETWORK, SEPTEMBER 1971 (SIMULATED)", Network: v}
}

// MapOf returns the map of a network that is no seat's.
func MapOf(network *arpanet.Network) *NetworkView {
	return networkView{network}.mapAiming(arpanet.Fault{})
}

func (n networkView) mapAiming(at arpanet.Fault) *NetworkView {
	ncp, faults := n.network.NCP(), n.network.Faults()
	var route []arpanet.IMP
	if ncp.Receive != arpanet.SocketClosed {
		route = n.network.Route(ncp.Site)
	}
	v := &NetworkView{State: ncpState(ncp, route, faults)}
	for _, circuit := range arpanet.Circuits() {
		i := slices.Index(route, circuit[0])
		c := CircuitView{Circuit: circuit, Aimed: circuit == at.Circuit, OnRoute: i >= 0 && slices.Contains(route[max(0, i-1):min(len(route), i+2)], circuit[1])}
		for _, f := range faults {
			if f.Circuit == circuit {
				c.Fault = f.Cause
			}
		}
		v.Circuits = append(v.Circuits, c)
	}
	for _, imp := range arpanet.IMPs() {
		v.IMPs = append(v.IMPs, IMPView{imp, n.stateOf(imp, route, faults), imp == at.IMP || at.Site != 0 && imp == at.Site.IMP()})
	}
	return v
}

func (n networkView) stateOf(imp arpanet.IMP, route []arpanet.IMP, faults []arpanet.Fault) IMPState {
	sites := slices.DeleteFunc(n.network.Sites(), func(s arpanet.Site) bool { return s.Number.IMP() != imp })
	switch {
	case slices.Contains(faults, arpanet.Fault{Cause: arpanet.IMPDown, IMP: imp}):
		return IMPDown
	case n.network.Route(arpanet.SiteNumber(imp)) == nil:
		return CutOff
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
	if len(route) == 2 {
		state += " · 1 hop"
	} else if route != nil {
		state += fmt.Sprintf(" · %d hops", len(route)-1)
	} else if len(faults) == 1 {
		state += " · 1 fault"
	} else if len(faults) > 1 {
		state += fmt.Sprintf(" · %d faults", len(faults))
	}
	return state
}
