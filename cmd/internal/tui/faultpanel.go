package tui

import (
	"cmp"
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/gdamore/tcell/v2"

	"olstelnet/cmd/internal/suggest"
	"olstelnet/ols/arpanet"
)

// A faultPanel is F8: a row for each cause, and a last that mends everything.
type faultPanel struct {
	menu
	causes  []arpanet.CauseInfo
	targets map[arpanet.Target][]arpanet.Fault // each with the chosen one first
}

// newFaultPanel aims at the present call's site and route, or else at BBN.
func newFaultPanel(u *ui) *faultPanel {
	network := u.console.Network()
	p := &faultPanel{causes: arpanet.Causes(), targets: map[arpanet.Target][]arpanet.Fault{}}
	p.menu = newMenu(u, p.act)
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
	p.fill(u)
	p.table.Select(1, 0)
	return p
}

func (*faultPanel) title() string { return "FAULTS IN THE SIMULATED NETWORK" }

func (p *faultPanel) turn(target arpanet.Target, by int) {
	if list := p.targets[target]; len(list) > 0 {
		by = (by + len(list)) % len(list)
		p.targets[target] = slices.Concat(list[by:], list[:by])
	}
}

func (p *faultPanel) fault(row int) (f arpanet.Fault) {
	if list := p.targets[p.causes[row].Target]; len(list) > 0 {
		f = list[0]
	}
	f.Cause = p.causes[row].Cause
	return f
}

func (p *faultPanel) fill(u *ui) {
	const format = " %-1s %-19s %-28s %s"
	p.set(-1, fmt.Sprintf(format, "", "Fault", "What happens", "What it brings"), u.theme.title)
	for row, info := range p.causes {
		mark, style := "", u.theme.plain
		if slices.Contains(u.console.Network().Faults(), p.fault(row)) {
			mark, style = "X", u.theme.bad
		}
		p.set(row, fmt.Sprintf(format, mark, p.fault(row), info.What, info.Brings), style)
	}
	p.set(len(p.causes), fmt.Sprintf(format, "", "mend", "everything is mended", ""), u.theme.plain)
}

func (p *faultPanel) draw(u *ui, area image.Rectangle) {
	p.fill(u)
	p.show(u, area)
}

func (p *faultPanel) hint(u *ui) hint {
	return hint{
		text:  "Enter breaks or mends. Left and Right pick another site, line or IMP.",
		aside: inForce(u),
	}
}

func inForce(u *ui) string {
	return "Lasting faults in force: " + cmp.Or(strings.Join(suggest.Words(u.console.Network().Faults()), ", "), "none")
}

func (p *faultPanel) key(u *ui, ev *tcell.EventKey) bool {
	by, turning := map[tcell.Key]int{tcell.KeyLeft: -1, tcell.KeyRight: 1}[ev.Key()]
	if turning && p.chosen() < len(p.causes) {
		p.turn(p.causes[p.chosen()].Target, by)
	}
	return turning || p.menu.key(u, ev)
}

func (p *faultPanel) act(u *ui) {
	network := u.console.Network()
	var f arpanet.Fault
	if p.chosen() < len(p.causes) {
		f = p.fault(p.chosen())
	}
	change := network.Break
	if f == (arpanet.Fault{}) || slices.Contains(network.Faults(), f) {
		change = network.Mend
	}
	if err := change(f); err != nil {
		u.notice = sentence(err)
	} else if info, ok := f.Cause.Info(); ok && !info.Lasting {
		u.panel, u.notice = nil, "Done: "+info.What+". That brings "+info.Brings+"."
	}
	u.console.Step()
}
