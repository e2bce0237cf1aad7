package tui

import (
	"bytes"
	"strings"

	"olstelnet/assets"
	"olstelnet/ols/arpanet"
)

const guideMemory = 64 // characters kept, so that a cue may come in pieces

// A guide follows a built-in host's dialogue, and has advice for where it stands.
type guide struct {
	cues   [][]string // what the host prints, and the advice for it
	call   *arpanet.Call
	recent []byte
	advice string
}

func newGuide() guide { return guide{cues: assets.Table("guide.tsv")} }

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
	for _, row := range g.cues {
		cue := strings.ReplaceAll(row[0], `\n`, "\n")
		if i := bytes.LastIndex(g.recent, []byte(cue)); i >= 0 && i+len(cue) > newest {
			newest, g.advice = i+len(cue), row[1]
		}
	}
	g.recent = g.recent[:copy(g.recent, g.recent[max(0, len(g.recent)-guideMemory):])]
}
