package script

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"olstelnet/cmd/internal/suggest"
	"olstelnet/keyboard"
	"olstelnet/scope"
)

// maxWritten bounds how far back a wait looks.
const maxWritten = 1 << 20

// Written is the text written to the scope since the last match.
type Written struct{ text []byte }

// Add is for [ols.Config.Written].
func (w *Written) Add(text []byte) {
	if drop := len(w.text) - maxWritten; drop > maxWritten {
		w.text = w.text[:copy(w.text, w.text[drop:])]
	}
	w.text = append(w.text, text...)
}

// singular gives what the built-in hosts now print where they once printed a plural
// after the number 1, so that a script which waits for that plural still runs.
var singular = func() *strings.Replacer {
	var pairs []string
	for _, p := range [][2]string{
		{"JOBS", "JOB"}, {"USERS", "USER"}, {"MINUTES", "MINUTE"}, {"JOTS", "JOT"}, {"TRIES", "TRY"}, {"FREE PORTS", "FREE PORT"},
		{"WORDS THAT I KNOW STILL FIT", "WORD THAT I KNOW STILL FITS"}, {"WORDS", "WORD"},
	} {
		pairs = append(pairs, "1 "+p[0], "1 "+p[1], p[0], "1 "+p[1])
	}
	return strings.NewReplacer(pairs...)
}()

// forms returns what a wait's text may be on the scope, which has only capitals.
func forms(want string) [][]byte {
	exact := strings.ToUpper(want)
	texts := []string{exact, singular.Replace(exact)}
	if plain := keyboard.Plain(exact); plain != exact { // as it was typed, or else as the scope shows a host's own curly quote
		texts = append(texts, plain, suggest.Unquote(plain))
	}
	texts = append(texts, strings.Map(func(r rune) rune {
		if r >= utf8.RuneSelf && !slices.Contains(scope.Glyphs(), r) {
			return '?'
		}
		return r
	}, exact))
	var patterns [][]byte
	for i, text := range texts {
		if text != "" && slices.Index(texts, text) == i {
			patterns = append(patterns, []byte(text))
		}
	}
	return patterns
}

// match looks for want, and forgets the text up to its end. If it is not
// there yet, only what may be its beginning is kept.
func (w *Written) match(want string) bool {
	end, longest, text := -1, 0, w.text
	for _, pattern := range forms(want) {
		if other := endOf(pattern, text); other >= 0 { // a later form counts only if it ends well before
			end, text = other, text[:max(0, other-2)]
		}
		longest = max(longest, len(pattern))
	}
	if end >= 0 {
		w.text = w.text[end:]
	} else {
		w.text = w.text[:copy(w.text, w.text[max(0, len(w.text)-longest):])]
	}
	return end >= 0
}

// endOf returns where the first match of pattern ends, or -1. It looks first
// for the pattern's rarest letter in English, since a search stops at every
// byte that starts what it looks for.
func endOf(pattern, text []byte) int {
	const commonestFirst = " ETAOINSRHLDCUMFPGWYBVKXJQZ"
	rarity := func(b byte) uint { return uint(strings.IndexByte(commonestFirst, b)) } // greatest for no letter
	anchor := 0
	for i, b := range pattern {
		if rarity(b) > rarity(pattern[anchor]) {
			anchor = i
		}
	}
	for at := anchor; at <= len(text); at++ {
		i := bytes.Index(text[at:], pattern[anchor:])
		if i < 0 {
			break
		}
		if at += i; bytes.HasPrefix(text[at-anchor:], pattern) {
			return at - anchor + len(pattern)
		}
	}
	return -1
}
