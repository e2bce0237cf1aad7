package tui

import (
	"cmp"
	"fmt"
	"image"
	"maps"
	"slices"
	"strings"

	"olstelnet/cmd/internal/script"
	"olstelnet/keyboard"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
)

// A directory is F7: the sites, those that answer first.
type directory struct {
	menu
	sites []arpanet.Site
}

func newDirectory(u *ui) *directory {
	network := u.console.Network()
	d := &directory{sites: network.Sites()}
	d.menu = newMenu(u, d.dial)
	rank := func(s arpanet.Site) int {
		return -slices.Index([]arpanet.State{arpanet.Serving, arpanet.Bound}, network.State(s))
	}
	slices.SortStableFunc(d.sites, func(a, b arpanet.Site) int { return cmp.Or(rank(a)-rank(b), int(a.Number-b.Number)) })
	const format = " %3v %-7.7s %-31.31s %-10.10s %-11s %s"
	d.set(-1, fmt.Sprintf(format, "No.", "Name", "Institution", "Computer", "System", "State"), u.theme.title)
	for i, site := range d.sites {
		style, state := u.theme.faint, string(network.State(site))
		if rank(site) <= 0 {
			style = u.theme.plain
		}
		computer, _, _ := strings.Cut(site.Computer, " (")
		d.set(i, fmt.Sprintf(format, site.Number, site.Label(), site.Institution, computer, site.System, strings.Replace(state, "serving", "simulated", 1)), style)
	}
	d.table.Select(1, 0)
	return d
}

func (*directory) title() string { return "SITES: FIGURE 1, AS IN AUTUMN 1971" }

func (d *directory) draw(u *ui, area image.Rectangle) { d.show(u, area) }

// DialOf gives a site's logger socket, unless the user has bound only others.
func DialOf(site arpanet.Site) Dial {
	if _, bound := site.Addresses[arpanet.Logger]; !bound && len(site.Addresses) > 0 && site.State != arpanet.Serving {
		return Dial{site.Number, slices.Min(slices.Collect(maps.Keys(site.Addresses)))}
	}
	return Dial{site.Number, arpanet.Logger}
}

func (d *directory) hint(*ui) hint {
	site := d.sites[d.chosen()]
	const choose = "Up and Down choose a site; Enter dials it."
	if address := site.Addresses[DialOf(site).Socket]; address != "" {
		return hint{text: fmt.Sprintf("%s is the real host %s.", site.Label(), address), aside: choose}
	} else if site.State != arpanet.Serving {
		return hint{text: site.Note, aside: fmt.Sprintf("Enter tries it. To bind it to a real host: ols --site %d=HOST:PORT", site.Number)}
	}
	return hint{text: site.Note, aside: choose}
}

func (d *directory) dial(u *ui) {
	site := d.sites[d.chosen()]
	u.panel = nil
	if mode := u.console.Status().Mode; mode == ols.LoggedOff || mode >= ols.AskUserNumber && mode <= ols.AskJobName {
		u.notice = "Log on first, then choose a site."
		return
	}
	u.show.yield()
	u.show.start(u, script.Script{Steps: []script.Step{{Verb: script.Keys, Keys: u.dialKeys(DialOf(site))}}}, false)
}

func loadNET() []keyboard.Key {
	return keys(keyboard.Syst, keyboard.Load, 'N', 'E', 'T', keyboard.Return)
}

// dialKeys returns the keys that dial a site from where the console stands.
func (u *ui) dialKeys(to Dial) (dial []keyboard.Key) {
	s := u.console.Status()
	if s.System != ols.NET {
		dial = loadNET()
	} else if s.Complex {
		dial = keys(keyboard.LevelII, keyboard.Real)
	}
	if s.Call != nil || u.console.Network().NCP().Receive != arpanet.SocketClosed {
		dial = append(dial, keyboard.LevelI, keyboard.Del, keyboard.Return)
	}
	answers, _ := script.Strokes(fmt.Sprintf("%d\r%d\r", to.Site, to.Socket)) // digits and RETURN all have keys
	return append(append(dial, keyboard.LevelII, keyboard.Log), answers...)
}
