package script

import (
	"bytes"
	"strings"
)

// maxWritten bounds how far back a wait looks.
const maxWritten = 1 << 20

// Written is the text written to the scope since the last match.
type Written struct {
	text     []byte
	searched int // the text before this holds no whole match of the present wait
}

// Add is for [ols.Config.Written].
func (w *Written) Add(text []byte) {
	if drop := len(w.text) - maxWritten; drop > maxWritten {
		w.text = w.text[:copy(w.text, w.text[drop:])]
		w.searched = max(0, w.searched-drop)
	}
	w.text = append(w.text, text...)
}

// Forget drops what has been written so far.
func (w *Written) Forget() { w.text, w.searched = w.text[:0], 0 }

// match looks for want, and forgets the text up to its end. The scope has
// only capitals, so only want needs its case changed.
func (w *Written) match(want string) bool {
	pattern := []byte(strings.ToUpper(want))
	from := max(0, w.searched-len(pattern))
	i := bytes.Index(w.text[from:], pattern)
	if w.searched = len(w.text); i < 0 {
		return false
	}
	w.text, w.searched = w.text[from+i+len(pattern):], 0
	return true
}
