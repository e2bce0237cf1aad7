package script

import (
	"bytes"
	"strings"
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

// match looks for want, and forgets the text up to its end. If it is not
// there yet, only what may be its beginning is kept. The scope has only
// capitals, so only want needs its case changed.
func (w *Written) match(want string) bool {
	pattern := []byte(strings.ToUpper(want))
	end := endOf(pattern, w.text)
	right := singular.Replace(string(pattern))
	if right != string(pattern) {
		if other := endOf([]byte(right), w.text); other >= 0 && (end < 0 || other < end-1) {
			end = other
		}
	}
	if end >= 0 {
		w.text = w.text[end:]
	} else {
		w.text = w.text[:copy(w.text, w.text[max(0, len(w.text)-max(len(pattern), len(right))):])]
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
