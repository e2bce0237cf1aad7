package seat

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"olstelnet/ols/arpanet"
)

// A directory is F7: the sites, those that answer first.
type directory struct {
	cursor
	sites []arpanet.Site
	rows  []Row
}

func newDirectory(network *arpanet.Network) *directory {
	d := &directory{sites: network.Sites()}
	rank := func(s arpanet.Site) int {
		return -slices.Index([]arpanet.State{arpanet.Serving, arpanet.Bound}, network.State(s))
	}
	slices.SortStableFunc(d.sites, func(a, b arpanet.Site) int { return cmp.Or(rank(a)-rank(b), int(a.Number-b.Number)) })
	for _, site := range d.sites {
		computer, _, _ := strings.Cut(site.Computer, " (")
		row := Row{Cells: []string{fmt.Sprint(site.Number), site.Label(), site.Institution, computer, site.System, StateWord(network.State(site))}}
		if rank(site) > 0 {
			row.Tone = Faint
		}
		d.rows = append(d.rows, row)
	}
	d.cursor.rows = len(d.rows)
	return d
}

// StateWord is a site's state as the user is told it: a host that serves is never passed off as real.
func StateWord(state arpanet.State) string {
	if state == arpanet.Serving {
		return "simulated"
	}
	return string(state)
}

func (*directory) kind() PanelKind { return Sites }

func (d *directory) site() arpanet.Site { return d.sites[d.row] }

func (d *directory) view() Panel {
	return Panel{Title: "SITES: FIGURE 1, AS IN AUTUMN 1971", Menu: &Menu{
		Heading: []string{"No.", "Name", "Institution", "Computer", "System", "State"}, Rows: d.rows, Chosen: d.row,
	}}
}

func (d *directory) hint() Hint {
	site := d.site()
	const choose = "Up and Down choose a site; Enter dials it."
	if address := site.Addresses[DialOf(site).Socket]; address != "" {
		return Hint{Text: fmt.Sprintf("%s is the real host %s.", site.Label(), address), Aside: choose}
	} else if site.State != arpanet.Serving {
		return Hint{Text: site.Note, Aside: fmt.Sprintf("Enter tries it. To bind it to a real host: ols --site %d=HOST:PORT", site.Number)}
	}
	return Hint{Text: site.Note, Aside: choose}
}

func (*directory) takes(p Press) bool { return p.Key == Enter || p.isMove() }
