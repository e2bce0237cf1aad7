package tui

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/gdamore/tcell/v2"

	"olstelnet/cmd/internal/suggest"
	"olstelnet/ols/arpanet"
)

const mapRows = 5

// impPlaces gives the middle of each IMP's label. West is left, roughly.
var impPlaces = map[arpanet.IMP]image.Point{
	16: {4, 0}, 2: {20, 0}, 4: {31, 0}, 12: {41, 0}, 6: {50, 0}, 10: {60, 0}, 13: {72, 0},
	11: {4, 2}, 3: {14, 2}, 8: {31, 2}, 14: {72, 2},
	1: {20, 4}, 7: {31, 4}, 5: {41, 4}, 9: {51, 4}, 15: {61, 4}, 17: {72, 4},
}

// bends gives the corners of the lines that are not straight, from the lower-numbered IMP.
var bends = map[arpanet.Circuit][]image.Point{
	{1, 3}: {{18, 4}, {18, 3}, {14, 3}}, {2, 3}: {{18, 0}, {18, 1}, {14, 1}},
	{1, 11}: {{4, 4}}, {5, 6}: {{41, 2}, {50, 2}},
}

// A networkView is F9: the map, the NCP's state and the trace.
type networkView struct {
	back int // entries scrolled back from the newest
}

func (*networkView) title() string { return "THE NETWORK, SEPTEMBER 1971 (SIMULATED)" }

func (*networkView) live() bool { return true }

func (*networkView) hint(*ui) hint {
	return hint{text: "═ the route, X a cut, (NAME) dead. Keys still work; Up and Down scroll."}
}

func (v *networkView) key(_ *ui, ev *tcell.EventKey) bool {
	by, scrolls := map[tcell.Key]int{tcell.KeyUp: 1, tcell.KeyDown: -1, tcell.KeyPgUp: 10, tcell.KeyPgDn: -10}[ev.Key()]
	v.back += by
	return scrolls
}

func (v *networkView) draw(u *ui, area image.Rectangle) {
	network := u.console.Network()
	ncp := network.NCP()
	var route []arpanet.IMP
	if ncp.Receive != arpanet.SocketClosed {
		route = network.Route(ncp.Site)
	}
	for _, circuit := range arpanet.Circuits() {
		drawCircuit(u, area.Min, circuit, route)
	}
	for _, imp := range arpanet.IMPs() {
		drawIMP(u, area.Min, imp, route)
	}

	state := "running"
	if ncp.Stopped {
		state = "STOPPED"
	} else if ncp.Drained {
		state = "DRAINED"
	}
	state = fmt.Sprintf("NCP %s · receive %s · send %s · links %d/70", state, ncp.Receive, ncp.Send, ncp.LinksInUse)
	if route != nil {
		state += fmt.Sprintf(" · %d hops", len(route)-1)
	} else if faults := network.Faults(); len(faults) > 0 {
		state += " · " + strings.Join(suggest.Words(faults), ", ")
	}
	y := area.Min.Y + mapRows
	u.canvas.text(area.Min.X, y, strings.Repeat("─", area.Dx()), u.theme.frame)
	u.canvas.text(area.Min.X+1, y, " "+clip(state, area.Dx()-4)+" ", u.theme.title)
	v.drawTrace(u, image.Rect(area.Min.X+1, y+1, area.Max.X, area.Max.Y))
}

func (v *networkView) drawTrace(u *ui, area image.Rectangle) {
	entries := u.console.Network().Trace()
	if len(entries) == 0 {
		u.canvas.text(area.Min.X, area.Min.Y, "Each message of a call will show here, in words and in bytes.", u.theme.faint)
	}
	v.back = max(0, min(v.back, len(entries)-area.Dy()))
	entries = entries[:len(entries)-v.back]
	for i, entry := range entries[max(0, len(entries)-area.Dy()):] {
		style := u.theme.plain
		if !entry.Simulated {
			style = u.theme.title
		}
		u.canvas.text(area.Min.X, area.Min.Y+i, clip(entry.String(), area.Dx()), style)
	}
}

func drawCircuit(u *ui, origin image.Point, circuit arpanet.Circuit, route []arpanet.IMP) {
	// The glyphs are for across, down, and the four corners.
	glyphs, style := []rune("─│┌┐└┘"), u.theme.faint
	if i := slices.Index(route, circuit[0]); i >= 0 && slices.Contains(route[max(0, i-1):min(len(route), i+2)], circuit[1]) {
		glyphs, style = []rune("═║╔╗╚╝"), u.theme.hint
	}
	sign := func(n int) int { return max(-1, min(1, n)) }
	path := []image.Point{impPlaces[circuit[0]]}
	for _, to := range append(slices.Clone(bends[circuit]), impPlaces[circuit[1]]) {
		for at := path[len(path)-1]; at != to; path = append(path, at) {
			at = at.Add(image.Pt(sign(to.X-at.X), sign(to.Y-at.Y)))
		}
	}
	for i := 1; i < len(path)-1; i++ {
		arms := path[i-1].Add(path[i+1]).Sub(path[i].Mul(2))
		glyph := map[image.Point]int{{1, 1}: 2, {-1, 1}: 3, {1, -1}: 4, {-1, -1}: 5}[arms]
		if path[i-1].X == path[i+1].X {
			glyph = 1
		}
		u.canvas.set(origin.X+path[i].X, origin.Y+path[i].Y, glyphs[glyph], style)
	}
	middle := origin.Add(path[len(path)/2])
	for _, f := range u.console.Network().Faults() {
		if f.Circuit == circuit {
			u.canvas.set(middle.X, middle.Y, map[arpanet.Cause]rune{arpanet.Cut: 'X', arpanet.Noise: '~'}[f.Cause], u.theme.bad.Reverse(true))
		}
	}
}

// drawIMP shows an IMP as dead if it is down, or if its sites are all dead or one has been killed.
func drawIMP(u *ui, origin image.Point, imp arpanet.IMP, route []arpanet.IMP) {
	network := u.console.Network()
	sites := slices.DeleteFunc(network.Sites(), func(s arpanet.Site) bool { return s.Number.IMP() != imp })
	label, style := fmt.Sprint(uint8(imp), " ", imp), u.theme.plain
	switch {
	case slices.Contains(network.Faults(), arpanet.Fault{Cause: arpanet.IMPDown, IMP: imp}):
		label, style = "X "+imp.String(), u.theme.bad.Reverse(true)
	case slices.ContainsFunc(network.Faults(), func(f arpanet.Fault) bool { return f.Cause == arpanet.Kill && f.Site.IMP() == imp }):
		label, style = "("+imp.String()+")", u.theme.bad
	case len(sites) > 0 && !slices.ContainsFunc(sites, func(s arpanet.Site) bool { return network.State(s) != arpanet.Dead }):
		label, style = "("+imp.String()+")", u.theme.faint
	case slices.Contains(route, imp) || imp == arpanet.UCSB.IMP():
		style = u.theme.chosen
	}
	at := origin.Add(impPlaces[imp])
	u.canvas.text(at.X-width(label)/2, at.Y, label, style)
}
