package seat

import (
	"bytes"
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"

	"olstelnet/assets"
	"olstelnet/ols/arpanet"
)

const (
	guideMemory  = 64   // characters kept, so that a cue may come in pieces
	heraldWithin = 1024 // characters of a call to a real address, which may be ols serve's
)

// A role is what a cue says of logging in at a system.
type role string

const (
	greets    role = "greets"    // its advice is how to log in
	admits    role = "admits"    // the user is in
	dismisses role = "dismisses" // the user is out, and still connected
	needs     role = "needs"     // its advice is for one who is in
	rests     role = "rests"     // it is a prompt, whose advice gives way to an errand's
	tasks     role = "tasks"     // its advice is for a step of the errand
	sends     role = "sends"     // the same, and the cue's system is where to call
	scolds    role = "scolds"    // the user has typed small letters
	links     role = "links"     // the user is linked with another
	ends      role = "ends"      // the errand
)

type cue struct {
	text   []byte // what the host prints
	advice string
	role   role
	system string
	site   arpanet.SiteNumber // where it was heard
}

// A guide follows a built-in host's dialogue, and has advice for where it stands.
type guide struct {
	tell   func(cue) // of each that it takes
	errand string    // its advice, while it is under way
	goTo   string    // where it last sent the user
	dialogue
}

// A dialogue is the guide's memory of one call.
type dialogue struct {
	call     *arpanet.Call
	length   int
	recent   []byte
	advice   string
	greeting map[string]string // by system
	in       map[string]bool
}

// allCues is read once, for every seat, when there is first a call.
var allCues = sync.OnceValue(func() (cues []cue) {
	for _, row := range assets.Table("guide.tsv") {
		does, system, _ := strings.Cut(append(row, "")[2], " ")
		cues = append(cues, cue{[]byte(strings.ReplaceAll(row[0], `\n`, "\n")), row[1], role(does), system, 0})
	}
	return cues
})

// follow forgets the advice when the call changes.
func (g *guide) follow(call *arpanet.Call) {
	if call != g.call {
		g.dialogue = dialogue{call: call, greeting: map[string]string{}, in: map[string]bool{}}
	}
}

func (g *guide) known() bool { return g.call.Address == "" || len(g.greeting) > 0 }

func (g *guide) heard(text []byte) {
	if g.call == nil || !g.known() && g.length > heraldWithin {
		return
	}
	old, ends := len(g.recent), map[int]cue{}
	g.recent, g.length = append(g.recent, bytes.ToUpper(text)...), g.length+len(text)
	for _, c := range slices.Backward(allCues()) { // of two that end together, the earlier in the table wins
		if i := bytes.LastIndex(g.recent, c.text); i >= 0 && i+len(c.text) > old {
			ends[i+len(c.text)] = c
		}
	}
	for _, end := range slices.Sorted(maps.Keys(ends)) {
		g.take(ends[end])
	}
	g.recent = g.recent[:copy(g.recent, g.recent[max(0, len(g.recent)-guideMemory):])]
}

func (g *guide) take(c cue) {
	c.site = g.call.Site.Number
	g.tell(c)
	switch c.role {
	case greets:
		g.greeting[c.system] = c.advice
	case admits, dismisses:
		g.in[c.system] = c.role == admits
	case needs:
		if !g.in[c.system] {
			c.advice, c.role = g.greeting[c.system], greets
		}
	case tasks, sends:
		g.errand, g.goTo = c.advice, cmp.Or(c.system, g.goTo)
	case ends:
		g.errand, g.goTo = "", ""
	case rests, scolds, links:
	}
	switch {
	case g.errand == "":
	case c.role == admits && c.system == "harvard":
		g.errand = "Hold Shift, type ERRAND, and press Enter to go on with it."
	case c.role == admits:
		g.errand = "Type errand and Enter to go on with it."
	}
	if c.role == admits || c.role == needs || c.role == rests {
		c.advice = cmp.Or(g.errand, c.advice)
	}
	if g.known() {
		g.advice = c.advice
	}
}
