package programs

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"olstelnet/ols/hosts/internal/kit"
)

func among(word, words string) bool { return slices.Contains(strings.Fields(words), word) }

const (
	auxiliaries = "AM ARE IS WAS WERE HAVE HAS HAD DO DOES DID CAN CANNOT COULD WILL WOULD SHALL SHOULD MAY MIGHT MUST"
	adverbs     = "ALSO ALWAYS NEVER OFTEN JUST STILL ONCE REALLY ONLY SOMETIMES TOO"
	// openers come before the subject of a clause.
	openers = "THAT IF WHEN WHY HOW WHAT WHERE WHILE BECAUSE AND OR SO THAN THINK THOUGHT WISH HOPE BELIEVE GUESS SUPPOSE SAID FEEL DREAMED DREAMT"
)

var (
	contraction = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`\b(?:[A-Z]+'(?:T|M|RE|VE|D|LL|S)|IM|IVE|YOURE|(?:DO|DID|DOES|IS|WAS|CA)NT)\b`)
	})
	possessive = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?:^| )MY ([A-Z]+)( [A-Z]+)?( [A-Z]+)?`) })
)

// spellOut undoes contractions, so that a rule need know only one form.
func spellOut(sentence string) string {
	return contraction().ReplaceAllStringFunc(strings.Join(strings.Fields(sentence), " "), func(word string) string {
		bare := strings.ReplaceAll(word, "'", "")
		if full, ok := map[string]string{"CANT": "CANNOT", "WONT": "WILL NOT", "AINT": "AM NOT", "IM": "I AM", "IVE": "I HAVE", "YOURE": "YOU ARE"}[bare]; ok {
			return full
		} else if verb, negative := strings.CutSuffix(bare, "NT"); negative {
			return verb + " NOT"
		}
		stem, ending, _ := strings.Cut(word, "'")
		if ending == "S" && !among(stem, "IT WHAT THAT HE SHE THERE WHO") {
			return word
		}
		return stem + " " + map[string]string{"M": "AM", "RE": "ARE", "VE": "HAVE", "D": "WOULD", "LL": "WILL", "S": "IS"}[ending]
	})
}

// possession returns a thing that the speaker calls "my", if it is plain where its name ends.
func possession(sentence string) string {
	found := possessive().FindStringSubmatch(sentence)
	ends := func(next string) bool {
		next = strings.TrimSpace(next)
		return next == "" || among(next, auxiliaries+" "+adverbs+" AND BUT IN ON AT TO FOR WITH") || strings.HasSuffix(next, "ED")
	}
	switch {
	case found == nil || found[1] == "NAME":
	case ends(found[2]), strings.HasSuffix(found[2], "S") && !ends(found[3]):
		return found[1]
	case found[3] == "" && !strings.HasPrefix(sentence, "MY "), among(strings.TrimSpace(found[3]), auxiliaries):
		return found[1] + found[2]
	}
	return ""
}

// turn swaps the first and second persons in a part of a clause. The rest of it shows who is the subject.
func turn(clause string, start, end int) string {
	words := strings.Fields(clause)
	var turned []string
	for i := len(strings.Fields(clause[:start])); i < len(strings.Fields(clause[:end])); i++ {
		turned = append(turned, turnWord(words, i))
	}
	return strings.Join(turned, " ")
}

func turnWord(words []string, i int) string {
	near := func(step int) string {
		at := i + step
		for among(kit.Arg(words, at), adverbs) {
			at += step
		}
		return kit.Arg(words, at)
	}
	switch word, before, after := words[i], near(-1), near(1); {
	case word == "YOU" && after != "" && (before == "" || among(before, openers+" "+auxiliaries) && !among(before, "HAVE HAS HAD") || among(after, auxiliaries)):
		return "I"
	case word == "ARE" && (before == "YOU" || after == "YOU"):
		return "AM"
	case word == "WERE" && (before == "YOU" || after == "YOU"):
		return "WAS"
	case word == "WAS" && (before == "I" || after == "I"):
		return "WERE"
	}
	return cmp.Or(map[string]string{
		"I": "YOU", "ME": "YOU", "MY": "YOUR", "MINE": "YOURS", "MYSELF": "YOURSELF", "AM": "ARE", "YOU": "ME", "YOUR": "MY", "YOURS": "MINE",
		"YOURSELF": "MYSELF", "WE": "YOU", "US": "YOU", "OUR": "YOUR", "OURS": "YOURS", "OURSELVES": "YOURSELVES",
	}[words[i]], words[i])
}
