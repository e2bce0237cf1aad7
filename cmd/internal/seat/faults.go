package seat

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"olstelnet/cmd/internal/suggest"
	"olstelnet/ols/arpanet"
)

// A faultPanel is F8: a row for each cause, and a last that mends everything.
type faultPanel struct {
	cursor
	network *arpanet.Network
	causes  []arpanet.CauseInfo
	targets map[arpanet.Target][]arpanet.Fault // each with the chosen one first
}

// newFaultPanel aims at the present call's site and route, or else at BBN.
func newFaultPanel(network *arpanet.Network) *faultPanel {
	p := &faultPanel{network: network, causes: arpanet.Causes(), targets: map[arpanet.Target][]arpanet.Fault{}}
	p.rows = len(p.causes) + 1
	for _, site := range network.Sites() {
		p.targets[arpanet.OnSite] = append(p.targets[arpanet.OnSite], arpanet.Fault{Site: site.Number})
	}
	for _, imp := range arpanet.IMPs() {
		p.targets[arpanet.OnIMP] = append(p.targets[arpanet.OnIMP], arpanet.Fault{IMP: imp})
	}
	for _, circuit := range arpanet.Circuits() {
		p.targets[arpanet.OnCircuit] = append(p.targets[arpanet.OnCircuit], arpanet.Fault{Circuit: circuit})
	}
	site := cmp.Or(network.NCP().Site, 5)
	p.turn(arpanet.OnSite, slices.Index(p.targets[arpanet.OnSite], arpanet.Fault{Site: site}))
	if route := network.Route(site); len(route) > 1 {
		p.turn(arpanet.OnIMP, slices.Index(p.targets[arpanet.OnIMP], arpanet.Fault{IMP: route[1]}))
		p.turn(arpanet.OnCircuit, slices.Index(p.targets[arpanet.OnCircuit], arpanet.Fault{Circuit: arpanet.Between(route[0], route[1])}))
	}
	return p
}

func (*faultPanel) kind() PanelKind { return Faults }

func (p *faultPanel) turn(target arpanet.Target, by int) {
	if list := p.targets[target]; len(list) > 0 {
		by = (by + len(list)) % len(list)
		p.targets[target] = slices.Concat(list[by:], list[:by])
	}
}

// fault returns a row's fault, which for the last is the zero Fault that mends all.
func (p *faultPanel) fault(row int) (f arpanet.Fault) {
	if row == len(p.causes) {
		return f
	}
	if list := p.targets[p.causes[row].Target]; len(list) > 0 {
		f = list[0]
	}
	f.Cause = p.causes[row].Cause
	return f
}

func (p *faultPanel) view() Panel {
	m, inForce := &Menu{Heading: []string{"", "Fault", "What happens", "What it brings"}, Chosen: p.row}, p.network.Faults()
	for i, info := range p.causes {
		row := Row{Cells: []string{"", p.fault(i).String(), info.What, info.Brings}}
		if slices.Contains(inForce, p.fault(i)) {
			row.Cells[0], row.Tone = "X", Bad
		}
		m.Rows = append(m.Rows, row)
	}
	m.Rows = append(m.Rows, Row{Cells: []string{"", "mend", "everything is mended", ""}})
	return Panel{Title: "FAULTS IN THE SIMULATED NETWORK", Menu: m, Network: networkView{p.network}.mapAiming(p.fault(p.row))}
}

func (p *faultPanel) hint() Hint {
	return Hint{Text: "Enter breaks or mends. Left and Right aim elsewhere, or click on the map.", Aside: inForce(p.network)}
}

func inForce(network *arpanet.Network) string {
	faults := network.Faults()
	if list := strings.Join(suggest.Words(faults), ", "); len(list) <= 50 {
		return "Lasting faults in force: " + cmp.Or(list, "none")
	}
	return fmt.Sprintf("%d lasting faults are in force", len(faults))
}

// Flip brings a fault about, or mends it if it is in force. The zero Fault mends all.
func Flip(network *arpanet.Network, f arpanet.Fault) error {
	if f == (arpanet.Fault{}) || slices.Contains(network.Faults(), f) {
		return network.Mend(f)
	}
	return network.Break(f)
}

func (*faultPanel) takes(p Press) bool {
	return p.Key == Enter || p.Key == Left || p.Key == Right || p.isMove()
}

// press acts on Enter, Left or Right. It is over after a fault that does not last, so that its result is seen.
func (p *faultPanel) press(key Key) (notice string, over bool) {
	f := p.fault(p.row)
	info, isCause := f.Cause.Info()
	if key != Enter {
		p.turn(info.Target, map[Key]int{Left: -1, Right: 1}[key])
		return "", false
	}
	if err := Flip(p.network, f); err != nil {
		return sentence(err), false
	} else if isCause && !info.Lasting {
		return "Done: " + info.What + ". That brings " + info.Brings + ".", true
	}
	return "", false
}
