package programs

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"olstelnet/assets"
	"olstelnet/ols/hosts/internal/kit"
)

// A rule is a pattern and the replies that it takes turns with. In a reply,
// $1 is what the pattern's first group matched, turned to face the speaker.
type rule struct {
	pattern *regexp.Regexp
	replies []string
	used    int
}

// A talker answers sentences by rules, of which the first that fits is used.
type talker struct {
	rules    []rule
	memories []string // things the speaker called "my", to bring up in a lull
	last     string
	said     []string // the last replies, as the rules have them
	variety  int      // how many replies must come before one comes again
}

const maxMemories = 8

// newTalker reads rules from an asset: a pattern, then its replies indented.
func newTalker(asset string) *talker {
	t := &talker{}
	for line := range strings.Lines(assets.Text("hosts/" + asset)) {
		switch text := strings.TrimSpace(line); {
		case text == "" || text[0] == '#':
		case line[0] == '\t':
			r := &t.rules[len(t.rules)-1]
			r.replies = append(r.replies, text)
		default:
			t.rules = append(t.rules, rule{pattern: regexp.MustCompile(`(?:^| )(?:` + text + `)(?: |$)`)})
		}
	}
	return t
}

var clauses = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[.,;:!?]+| BUT `) })

// reply answers a sentence. The patterns also see <AGAIN> for one said twice
// running and, when none fits, <RECALL> and a memory, or else <NOTHING>.
func (t *talker) reply(sentence string) string {
	sentence = spellOut(kit.Upper(sentence))
	repeated := sentence == t.last
	t.last = sentence
	if repeated {
		if answer := t.match("<AGAIN>", sentence); answer != "" {
			return answer
		}
	}
	if thing := possession(sentence); thing != "" && len(t.memories) < maxMemories && !slices.Contains(t.memories, thing) {
		defer func() { t.memories = append(t.memories, thing) }()
	}
	if answer := t.match(clauses().Split(sentence, -1)...); answer != "" {
		return answer
	}
	if len(t.memories) > 0 {
		memory := t.memories[0]
		t.memories = t.memories[1:]
		if answer := t.match("<RECALL> " + memory); answer != "" {
			return answer
		}
	}
	return t.match("<NOTHING>")
}

// match passes over a rule that has nothing new to say, unless what it says must be said.
func (t *talker) match(clauses ...string) string {
	for i := range t.rules {
		r := &t.rules[i]
		for _, clause := range clauses {
			at := r.pattern.FindStringSubmatchIndex(strings.TrimSpace(clause))
			if at == nil {
				continue
			}
			reply, urgent := strings.CutPrefix(r.replies[r.used%len(r.replies)], "!")
			if !urgent && slices.Contains(t.said, reply) {
				break
			}
			r.used++
			t.said = append(t.said, reply)
			t.said = t.said[max(0, len(t.said)-t.variety):]
			if len(at) > 2 && at[2] >= 0 {
				reply = strings.ReplaceAll(reply, "$1", turn(strings.TrimSpace(clause), at[2], at[3]))
			}
			return reply
		}
	}
	return ""
}

func isGoodbye(sentence string) bool {
	return among(strings.NewReplacer(" ", "", "-", "").Replace(strings.Trim(kit.Upper(sentence), ".!? ")), "GOODBYE BYE BYEBYE QUIT EXIT")
}
