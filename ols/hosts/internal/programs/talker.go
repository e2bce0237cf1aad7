package programs

import (
	"regexp"
	"strings"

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

var (
	clauses     = regexp.MustCompile(`[.,;:!?]+| BUT `)
	possession  = regexp.MustCompile(`(?:^| )MY ([A-Z]+)`)
	contraction = strings.NewReplacer(
		"I'M", "I AM", "YOU'RE", "YOU ARE", "CAN'T", "CANNOT", "WON'T", "WILL NOT", "DON'T", "DO NOT",
		"I'VE", "I HAVE", "I'D", "I WOULD", "I'LL", "I WILL", "IT'S", "IT IS", "WHAT'S", "WHAT IS",
	)
	otherPerson = map[string]string{
		"I": "YOU", "ME": "YOU", "MY": "YOUR", "MINE": "YOURS", "MYSELF": "YOURSELF", "AM": "ARE",
		"YOU": "ME", "YOUR": "MY", "YOURS": "MINE", "YOURSELF": "MYSELF", "WE": "YOU", "US": "YOU", "OUR": "YOUR",
	}
)

// turn swaps the first and second persons.
func turn(phrase string) string {
	words := strings.Fields(phrase)
	turned := make([]string, len(words))
	for i, word := range words {
		switch before := kit.Arg(words, i-1); {
		case word == "YOU" && i < len(words)-1 && (i == 0 || words[i+1] == "ARE" || before == "THAT"):
			word = "I"
		case word == "ARE" && before == "YOU":
			word = "AM"
		case word == "WAS" && before == "I":
			word = "WERE"
		case otherPerson[word] != "":
			word = otherPerson[word]
		}
		turned[i] = word
	}
	return strings.Join(turned, " ")
}

// reply answers a sentence. The patterns also see <AGAIN> for one said twice
// running and, when none fits, <RECALL> and a memory, or else <NOTHING>.
func (t *talker) reply(sentence string) string {
	sentence = contraction.Replace(strings.Join(strings.Fields(kit.Upper(sentence)), " "))
	repeated := sentence == t.last
	t.last = sentence
	if repeated {
		return t.match("<AGAIN>")
	}
	if m := possession.FindStringSubmatch(sentence); m != nil && len(t.memories) < maxMemories && m[1] != "NAME" {
		defer func() { t.memories = append(t.memories, m[1]) }()
	}
	if answer := t.match(clauses.Split(sentence, -1)...); answer != "" {
		return answer
	}
	if len(t.memories) > 0 {
		memory := t.memories[0]
		t.memories = t.memories[1:]
		return t.match("<RECALL> " + memory)
	}
	return t.match("<NOTHING>")
}

func (t *talker) match(clauses ...string) string {
	for i := range t.rules {
		r := &t.rules[i]
		for _, clause := range clauses {
			if groups := r.pattern.FindStringSubmatch(strings.TrimSpace(clause)); groups != nil {
				r.used++
				return strings.ReplaceAll(r.replies[(r.used-1)%len(r.replies)], "$1", turn(kit.Arg(groups, 1)))
			}
		}
	}
	return ""
}

func isGoodbye(sentence string) bool {
	switch strings.Trim(kit.Upper(sentence), ".!? ") {
	case "GOODBYE", "GOOD BYE", "GOOD-BYE", "BYE":
		return true
	}
	return false
}
