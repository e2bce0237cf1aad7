package programs

import (
	"fmt"
	"slices"
	"strings"

	"olstelnet/assets"
	"olstelnet/ols/hosts/internal/kit"
	"olstelnet/ols/internal/plural"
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

// Jotto has the user find a word. HINT offers a good test word.
func Jotto(j *kit.Job) {
	words := strings.Fields(assets.Text("hosts/jotto.txt"))
	known := slices.Clone(words)
	secret := words[j.Machine().Clock().Now().UnixMilli()%int64(len(words))]
	j.List("I HAVE A WORD OF FIVE DIFFERENT LETTERS. A TEST WORD SCORES A JOT FOR\n" +
		"EACH LETTER THAT MINE HAS TOO, IN ANY PLACE. OR TYPE HINT, OR QUIT.")
	for tries := 0; ; {
		line, ok := j.Ask("YOUR TEST WORD: ")
		switch word := kit.Upper(line); {
		case !ok || word == "QUIT" || word == "EXIT" || word == "BYE":
			j.Say("MY WORD WAS %s.", secret)
			return
		case word == "HINT" || word == "HELP" || word == "?":
			j.Say("%s. %s", plural.Of(len(words), "WORD THAT I KNOW STILL FITS", "WORDS THAT I KNOW STILL FIT"), jottoHint(known, words, secret))
		case len(word) != len(secret):
			j.Say("FIVE LETTERS, PLEASE.")
		case word == secret:
			j.Say("THAT IS IT, IN %s.", plural.Of(tries+1, "TRY", "TRIES"))
			return
		default:
			tries++
			score := jots(word, secret)
			words = slices.DeleteFunc(words, func(w string) bool { return w == word || jots(word, w) != score })
			j.Say("%s", plural.Of(score, "JOT", "JOTS"))
		}
	}
}

// jottoHint names the word, never the secret, whose score would leave the fewest that fit.
func jottoHint(known, fitting []string, secret string) string {
	if len(fitting) == 1 {
		return fmt.Sprintf("IT STARTS WITH %c.", secret[0])
	}
	worst := func(test string) int {
		var left [6]int
		for _, word := range fitting {
			left[jots(test, word)]++
		}
		return slices.Max(left[:])
	}
	tests := slices.DeleteFunc(slices.Clone(known), func(word string) bool { return word == secret })
	return slices.MinFunc(tests, func(a, b string) int { return worst(a) - worst(b) }) + " IS NOT IT, BUT WOULD TELL YOU MOST."
}
