package seat

import (
	"bytes"
	"strings"

	"olstelnet/assets"
	"olstelnet/ols/arpanet"
)

const guideMemory = 64 // characters kept, so that a cue may come in pieces

// A guide follows a built-in host's dialogue, and has advice for where it stands.
type guide struct {
	cues   []cue
	call   *arpanet.Call
	recent []byte
	advice string
}

type cue struct {
	text   []byte // what the host prints
	advice string
}

func newGuide() (g guide) {
	for _, row := range assets.Table("guide.tsv") {
		g.cues = append(g.cues, cue{[]byte(strings.ReplaceAll(row[0], `\n`, "\n")), row[1]})
	}
	return g
}

// follow forgets the advice when the call changes.
func (g *guide) follow(call *arpanet.Call) {
	if call != g.call {
		g.call, g.advice, g.recent = call, "", nil
	}
}

func (g *guide) heard(text []byte) {
	if g.call == nil || g.call.Address != "" {
		return
	}
	newest := len(g.recent)
	g.recent = append(g.recent, text...)
	for _, c := range g.cues {
		if i := bytes.LastIndex(g.recent, c.text); i >= 0 && i+len(c.text) > newest {
			newest, g.advice = i+len(c.text), c.advice
		}
	}
	g.recent = g.recent[:copy(g.recent, g.recent[max(0, len(g.recent)-guideMemory):])]
}
