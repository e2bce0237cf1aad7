package line

import (
	"bytes"
	"time"

	"olstelnet/ols/arpanet"
	"olstelnet/ols/internal/ascii"
)

// Symptoms is a set of signs that a line setting is wrong.
type Symptoms uint8

// The symptoms.
const (
	Stairs Symptoms = 1 << iota
	Parity
	DoubledEcho
	MissingEcho
	PartialEcho
	OldProtocol
)

const (
	watchedText = 64 << 10 // of a call, for stairs
	watchedKeys = 4 << 10
	echoWait    = 1500 * time.Millisecond // of quiet, before an echo is taken to be all that will come
	telling     = 3                       // times that a thing must happen, or keys that must share a fate
	pasteKeys   = 8                       // struck together
)

// A watch looks for symptoms.
type watch struct {
	found Symptoms

	seen, stairs int
	indented     bool // the beam is not at the left edge
	dropped      bool // and an LF has taken it down

	keys, echo []byte // the typing that is being watched, and the host's text since it began
	pasted     bool
}

// began takes the host's first byte.
func (w *watch) began(b byte) {
	if b == 0x83 {
		w.found |= OldProtocol
	}
}

// filtered looks at what the filter has counted.
func (w *watch) filtered(f *filter) {
	if f.stray >= telling && (f.parity == arpanet.ParityKeep || f.foreign > 0 && f.foreign < f.stray) {
		w.found |= Parity
	}
}

// heard takes display text.
func (w *watch) heard(text []byte, localEcho bool) {
	for _, b := range text[:min(len(text), watchedText-w.seen)] {
		switch w.seen++; {
		case b == '\r' || b == NewLine:
			w.indented, w.dropped = false, false
		case b == '\n':
			w.dropped = w.indented
		case b >= ' ' && w.dropped:
			if w.dropped, w.stairs = false, w.stairs+1; w.stairs >= telling-1 {
				w.found |= Stairs
			}
		case b >= ' ':
			w.indented = true
		}
	}
	if len(w.keys) == 0 || len(w.echo) >= 2*watchedKeys {
		return
	}
	for _, b := range text[:min(len(text), 2*watchedKeys)] {
		if b >= ' ' || isLineEnd(rune(b)) {
			w.echo = append(w.echo, b)
		}
	}
	if typed, echoed := firstLine(w.keys), firstLine(w.echo); localEcho && len(echoed) >= telling &&
		len(echoed) <= len(typed) && bytes.EqualFold(typed[:len(echoed)], echoed) {
		w.found |= DoubledEcho
	}
}

// typed takes the keys of one stroke or paste, other than a password's.
func (w *watch) typed(keys []Key) {
	if len(firstLine(w.keys)) < min(len(w.keys), telling) { // too short a line to tell by
		w.forget()
	}
	for _, k := range keys[:min(len(keys), watchedKeys-len(w.keys))] {
		if k == '\r' && len(w.keys) > 0 || ascii.IsPrintable(byte(k)) {
			w.keys = append(w.keys, byte(k))
		}
	}
	w.pasted = w.pasted || len(keys) >= pasteKeys
}

// due reports whether there is enough typing to judge, and room for more of its echo.
func (w *watch) due() bool { return len(w.keys) >= telling && len(w.echo) < 2*watchedKeys }

// judge is for when both ends have been quiet for echoWait.
func (w *watch) judge(localEcho bool) {
	switch {
	case !localEcho && len(firstLine(w.keys)) >= telling && len(firstLine(w.echo)) == 0:
		w.found |= MissingEcho
	case w.pasted && len(w.echo) < 2*watchedKeys && echoedInPart(bytes.ToUpper(w.keys), bytes.ToUpper(w.echo), localEcho):
		w.found |= PartialEcho
	}
	w.forget()
}

func (w *watch) forget() { w.keys, w.echo, w.pasted = nil, nil, false }

func isLineEnd(r rune) bool { return r == '\r' || r == '\n' || r == NewLine }

func firstLine(text []byte) []byte {
	if i := bytes.IndexFunc(text, isLineEnd); i >= 0 {
		return text[:i]
	}
	return text
}

// echoedInPart reports whether the first line came back with holes in it, or
// a host that echoes left out whole lines. One alone may have been a password.
func echoedInPart(keys, echo []byte, localEcho bool) bool {
	missing := 0
	for line := range bytes.FieldsFuncSeq(keys, isLineEnd) {
		if !bytes.Contains(echo, line) {
			missing++
		}
	}
	typed, echoed := firstLine(keys), firstLine(echo)
	if bytes.Equal(typed, echoed) {
		return missing > 1 && !localEcho
	}
	for _, b := range echoed {
		var found bool
		if _, typed, found = bytes.Cut(typed, []byte{b}); !found {
			return false
		}
	}
	return len(echoed) >= telling
}

// awaitEcho starts the wait for quiet anew. The caller holds the lock.
func (l *Line) awaitEcho() {
	if l.cfg.Call.Address == "" || !l.watch.due() { // a built-in host has the right settings
		return
	}
	l.echoTimer.set(l.cfg.Clock, echoWait, &l.mu, func() {
		if len(l.outbox)+l.sending > 0 || l.backlog.full() || l.blocked { // the echo has had no chance
			l.watch.forget()
			return
		}
		l.watch.judge(l.echoesLocally())
		l.cfg.Nudge()
	})
}
