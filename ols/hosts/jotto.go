package hosts

import (
	"slices"
	"strings"

	"olstelnet/assets"
)

// jots counts the letters that two words share, each letter matched once.
func jots(a, b string) int {
	n := 0
	for _, letter := range a {
		if before, after, ok := strings.Cut(b, string(letter)); ok {
			b = before + after
			n++
		}
	}
	return n
}

// jotto has the user find a word. HINT offers one that fits the scores so far.
func jotto(j *job) {
	words := strings.Fields(assets.Text("hosts/jotto.txt"))
	secret := words[j.m.set.cfg.Clock.Now().UnixMilli()%int64(len(words))]
	j.list("I HAVE A WORD OF FIVE DIFFERENT LETTERS. A TEST WORD SCORES A JOT FOR\n" +
		"EACH LETTER THAT MINE HAS TOO, IN ANY PLACE. OR TYPE HINT, OR QUIT.")
	for tries := 0; ; {
		line, ok := j.ask("YOUR TEST WORD: ")
		switch word := upper(line); {
		case !ok || word == "QUIT":
			j.say("MY WORD WAS %s.", secret)
			return
		case word == "HINT":
			j.say("%d WORDS THAT I KNOW STILL FIT. ONE IS %s.", len(words), words[len(words)/2])
		case len(word) != len(secret):
			j.say("FIVE LETTERS, PLEASE.")
		case word == secret:
			j.say("THAT IS IT, IN %d TRIES.", tries+1)
			return
		default:
			tries++
			score := jots(word, secret)
			words = slices.DeleteFunc(words, func(w string) bool { return w == word || jots(word, w) != score })
			j.say("%d JOTS", score)
		}
	}
}
