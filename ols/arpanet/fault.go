package arpanet

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A Cause is a way for the simulated network to go wrong. Its value is its
// word in a script.
type Cause string

// The causes; [Causes] describes them.
const (
	Kill            Cause = "kill"
	Refuse          Cause = "refuse"
	Stall           Cause = "stall"
	Hold            Cause = "hold"
	Links           Cause = "links"
	Restart         Cause = "restart"
	Cut             Cause = "cut"
	Noise           Cause = "noise"
	IMPDown         Cause = "imp"
	Stop            Cause = "stop"
	Drain           Cause = "drain"
	Hangup          Cause = "hangup"
	Closing         Cause = "closing"
	HalfClose       Cause = "half-close"
	Interrupt       Cause = "interrupt"
	InterruptOutput Cause = "interrupt-output"
)

// A Target is the kind of thing that a cause befalls.
type Target uint8

// The targets.
const (
	OnNCP Target = iota
	OnSite
	OnCircuit
	OnIMP
	OnCall
)

// CauseInfo describes a cause.
type CauseInfo struct {
	Cause   Cause
	Target  Target
	Lasting bool // it holds until mended
	What    string
	Brings  string // the errors that follow
}

// Causes lists every cause.
func Causes() []CauseInfo {
	return []CauseInfo{
		{Kill, OnSite, true, "the site dies", "CONNECT 36, 72; OUTPUT 36"},
		{Refuse, OnSite, true, "its logger refuses calls", "CONNECT 20"},
		{Stall, OnSite, true, "it takes no input", "CONNECT 60; OUTPUT 60"},
		{Hold, OnSite, true, "it leaves calls unanswered", "the call waits"},
		{Links, OnSite, true, "others fill its 70 links", "CONNECT 12"},
		{Restart, OnSite, false, "its NCP restarts", "CONNECT 68; OUTPUT 68"},
		{Cut, OnCircuit, true, "the line is cut", "a new route, or 60"},
		{Noise, OnCircuit, true, "the line garbles", "CONNECT 60; OUTPUT 64"},
		{IMPDown, OnIMP, true, "the IMP goes down", "a new route, or 60"},
		{Stop, OnNCP, true, "the operator stops our NCP", "CONNECT 16, 44; OUTPUT 44"},
		{Drain, OnNCP, true, "our NCP takes no new calls", "CONNECT 16"},
		{Hangup, OnCall, false, "the host closes the call", "INPUT 8; OUTPUT 8"},
		{Closing, OnCall, false, "it begins to close", "INPUT 16; OUTPUT 16"},
		{HalfClose, OnCall, false, "it closes our send side", "OUTPUT 20"},
		{Interrupt, OnCall, false, "it interrupts (INS)", "INPUT 52"},
		{InterruptOutput, OnCall, false, "it interrupts (INR)", "OUTPUT 52"},
	}
}

// Info returns the description of a cause, if it is one.
func (c Cause) Info() (CauseInfo, bool) {
	for _, info := range Causes() {
		if info.Cause == c {
			return info, true
		}
	}
	return CauseInfo{}, false
}

// A Fault is a cause and what it befalls. Only the field for the cause's
// target is set. A Site of 0 is the site of the last call.
type Fault struct {
	Cause   Cause
	Site    SiteNumber
	Circuit Circuit
	IMP     IMP
}

// String returns the fault as a script writes it.
func (f Fault) String() string {
	switch {
	case f.Site != 0:
		return fmt.Sprint(f.Cause, " ", f.Site)
	case f.IMP != 0:
		return fmt.Sprint(f.Cause, " ", f.IMP)
	case f.Circuit != Circuit{}:
		return fmt.Sprint(f.Cause, " ", f.Circuit[0], " ", f.Circuit[1])
	}
	return string(f.Cause)
}

// Faults lists the lasting faults that are in force.
func (n *Network) Faults() []Fault {
	return slices.SortedFunc(maps.Keys(n.faults), func(a, b Fault) int { return strings.Compare(a.String(), b.String()) })
}

func (n *Network) suffers(cause Cause, site SiteNumber) bool {
	return n.faults[Fault{Cause: cause, Site: site}]
}

// resolve fills in the site of a fault, and checks that it can happen.
func (n *Network) resolve(f Fault) (Fault, CauseInfo, error) {
	info, ok := f.Cause.Info()
	if info.Target == OnSite && f.Site == 0 {
		f.Site = n.NCP().Site
	}
	_, known := n.Site(f.Site)
	var err error
	switch {
	case !ok:
		err = fmt.Errorf("%q is not a cause", f.Cause)
	case info.Target == OnSite && !known:
		err = fmt.Errorf("%s needs a known site, such as: fault %[1]s 5", f.Cause)
	case info.Target == OnCircuit && !slices.Contains(Circuits(), f.Circuit):
		err = fmt.Errorf("no line joins %v and %v", f.Circuit[0], f.Circuit[1])
	case info.Target == OnIMP && !slices.Contains(IMPs(), f.IMP):
		err = fmt.Errorf("there is no IMP %v", f.IMP)
	case info.Target == OnCall && n.NCP().Send != SocketOpen:
		err = errors.New(string(f.Cause) + " needs an open connection: dial a site first")
	}
	return f, info, err
}

// Break brings a fault about.
func (n *Network) Break(f Fault) error {
	f, info, err := n.resolve(f)
	if err != nil {
		return err
	}
	n.change(fmt.Sprintf("fault %v: %s", f, info.What), func() {
		if info.Lasting {
			n.faults[f] = true
		}
		if n.isImposed(f) {
			n.imposed[f] = true
		}
	})
	if f.Cause == Restart {
		n.restart(f.Site)
	} else if c := n.call; c != nil && c.receive != SocketClosed {
		c.suffer(f.Cause)
	}
	return nil
}

func (c *Call) suffer(cause Cause) {
	switch cause {
	case Stop:
		c.receive, c.send, c.stopped = SocketClosed, SocketClosed, true
	case Hangup:
		c.closeFrom(in, true)
		c.receive, c.send = SocketClosed, SocketClosed
	case Closing:
		c.closeFrom(in, false)
		c.receive, c.send = SocketClosing, SocketClosing
	case HalfClose:
		c.n.control(in, cls, farReceive, sendSocket)
		c.n.control(out, cls, sendSocket, farReceive)
		c.send = SocketDrained
	case Interrupt:
		c.n.control(in, ins, receiveLink)
		c.ins = true
	case InterruptOutput:
		c.n.control(in, inr, sendLink)
		c.inr = true
	}
}

// restart is a site's NCP coming up with empty tables.
func (n *Network) restart(site SiteNumber) {
	n.control(in, rst)
	n.control(out, rrp)
	delete(n.knownDead, site)
	if c := n.call; c != nil && c.Site.Number == site && c.receive != SocketClosed {
		c.receive, c.send, c.reset = SocketClosed, SocketClosed, true
	}
}

// Mend ends a lasting fault. The zero Fault mends all but those that are imposed.
func (n *Network) Mend(f Fault) error {
	if f == (Fault{}) {
		for _, f := range n.Faults() {
			n.mend(f)
		}
		return nil
	}
	f, _, err := n.resolve(f)
	if err == nil && n.faults[f] {
		n.mend(f)
	}
	if n.isImposed(f) {
		return ErrImposed
	}
	return err
}

func (n *Network) mend(f Fault) {
	if n.isImposed(f) {
		n.imposed[f] = false
		return
	}
	n.change("mended: "+f.String(), func() { delete(n.faults, f) })
	if f.Cause == Kill {
		n.restart(f.Site)
	}
	if n.call != nil {
		n.call.settle()
	}
}

// change alters the faults, and records any new route for the call.
func (n *Network) change(words string, alter func()) {
	ncp := n.NCP()
	before := n.Route(ncp.Site)
	alter()
	n.note("%s", words)
	if after := n.Route(ncp.Site); ncp.Receive != SocketClosed && !slices.Equal(before, after) {
		n.note("the call goes on %s", routeWords(after))
	}
}
