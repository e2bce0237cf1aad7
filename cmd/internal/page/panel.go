package page

import (
	"olstelnet/cmd/internal/seat"
	"olstelnet/ols/arpanet"
)

// A Panel is the open panel. Its kind is empty when none is.
type Panel struct {
	Kind    string   `json:"kind"`
	Title   string   `json:"title"`
	Text    string   `json:"text,omitempty"`
	Heading []string `json:"heading,omitempty"`
	Rows    []Row    `json:"rows,omitempty"`
	Chosen  int      `json:"chosen"`
	Map     *Map     `json:"map,omitempty"`
	Trace   []Traced `json:"trace,omitempty"`
}

// A Row is one of a menu.
type Row struct {
	Cells []string `json:"cells"`
	Tone  string   `json:"tone"`
}

// Traced is an entry of the trace.
type Traced struct {
	Text string `json:"text"`
	Real bool   `json:"real"`
}

// A Map is the subnet.
type Map struct {
	IMPs     []IMP     `json:"imps"`
	Circuits []Circuit `json:"circuits"`
	State    string    `json:"state"`
}

// An IMP is one of the map.
type IMP struct {
	Number arpanet.IMP `json:"number"`
	Name   string      `json:"name"`
	State  string      `json:"state"`
	Aimed  bool        `json:"aimed"`
}

// A Circuit is a line of the map.
type Circuit struct {
	Ends    arpanet.Circuit `json:"ends"`
	OnRoute bool            `json:"onRoute"`
	Fault   arpanet.Cause   `json:"fault"`
	Aimed   bool            `json:"aimed"`
}

// MapOf returns a network's map for a page.
func MapOf(v *seat.NetworkView) *Map {
	states := map[seat.IMPState]string{seat.Idle: "idle", seat.OnRoute: "route", seat.CutOff: "cut-off", seat.Dead: "dead", seat.Killed: "killed", seat.IMPDown: "down"}
	m := &Map{State: v.State}
	for _, imp := range v.IMPs {
		m.IMPs = append(m.IMPs, IMP{imp.IMP, imp.IMP.String(), states[imp.State], imp.Aimed})
	}
	for _, c := range v.Circuits {
		m.Circuits = append(m.Circuits, Circuit{c.Circuit, c.OnRoute, c.Fault, c.Aimed})
	}
	return m
}

func panelOf(v *seat.Panel) *Panel {
	if v == nil {
		return new(Panel)
	}
	kinds := map[seat.PanelKind]string{seat.Help: "help", seat.Sites: "sites", seat.Faults: "faults", seat.Network: "network", seat.Roll: "roll"}
	p := &Panel{Kind: kinds[v.Kind], Title: v.Title, Text: v.Text}
	if m := v.Menu; m != nil {
		p.Heading, p.Chosen = m.Heading, m.Chosen
		for _, row := range m.Rows {
			p.Rows = append(p.Rows, Row{row.Cells, map[seat.Tone]string{seat.Faint: "faint", seat.Bad: "bad"}[row.Tone]})
		}
	}
	if n := v.Network; n != nil {
		if p.Map = MapOf(n); len(n.Trace) == 0 {
			p.Text = n.NoTrace
		}
		for _, e := range n.Trace {
			p.Trace = append(p.Trace, Traced{e.String(), !e.Simulated})
		}
	}
	return p
}
