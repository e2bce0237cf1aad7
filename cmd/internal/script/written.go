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

// mended gives the right form of each wrong plural that the built-in hosts
// once printed, so that a script which waits for one still runs.
var mended = strings.NewReplacer(
	"1 JOBS", "1 JOB", "1 USERS", "1 USER", "1 MINUTES", "1 MINUTE", "1 JOTS", "1 JOT", "1 TRIES", "1 TRY",
	"1 FREE PORTS", "1 FREE PORT", "1 WORDS THAT I KNOW STILL FIT", "1 WORD THAT I KNOW STILL FITS", "1 WORDS", "1 WORD",
)

// match looks for want, and forgets the text up to its end. If it is not
// there yet, only what may be its beginning is kept. The scope has only
// capitals, so only want needs its case changed.
func (w *Written) match(want string) bool {
	pattern := []byte(strings.ToUpper(want))
	end := endOf(pattern, w.text)
	if right := mended.Replace(string(pattern)); right != string(pattern) {
		if other := endOf([]byte(right), w.text); other >= 0 && (end < 0 || other < end-1) {
			end = other
		}
	}
	if end >= 0 {
		w.text = w.text[end:]
	} else {
		w.text = w.text[:copy(w.text, w.text[max(0, len(w.text)-len(pattern)):])]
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
