package line

import (
	"slices"
	"unicode/utf8"
)

// The bounds on what waits to be shown.
const (
	maxBacklog = 1 << 20  // past it the host is not read, and TCP holds the rest
	maxOverrun = 16 << 20 // the same, while a Synch is on its way: more than TCP holds
	maxPiece   = 64 << 10
	maxSpare   = 6
	pieceCost  = 64 // so that pieces with no text are bounded too
)

// A piece is a run of display text, or something that happened between runs.
type piece struct {
	text  []byte
	shown int   // of text
	echo  bool  // of the user's own keys, which a Synch does not drop
	stop  error // TELNET stops monitoring here
}

func (p piece) isHosts() bool { return !p.echo && p.stop == nil }

// A backlog is what waits to be shown, in order.
type backlog struct {
	pieces []piece
	size   int      // bytes of text not yet shown
	echoes int      // those of them that are echo
	drops  int      // so far
	spare  [][]byte // the buffers of the last pieces shown, which save a flood from making garbage
}

func (b *backlog) weight() int { return b.size + pieceCost*len(b.pieces) }

func (b *backlog) full() bool { return b.weight() >= maxBacklog }

func (b *backlog) addText(text []byte, echo bool) {
	if len(text) == 0 {
		return
	}
	last := len(b.pieces) - 1
	if last < 0 || b.pieces[last].stop != nil || b.pieces[last].echo != echo || len(b.pieces[last].text) >= maxPiece {
		b.pieces = append(b.pieces, piece{text: b.buffer(), echo: echo})
		last++
	}
	b.pieces[last].text = append(b.pieces[last].text, text...)
	b.count(len(text), echo)
}

// adopt is addText for a host's text whose buffer may be kept. It returns a buffer to use next.
func (b *backlog) adopt(text []byte) []byte {
	if len(text) < max(maxPiece, cap(text)/2) {
		b.addText(text, false)
		return text[:0]
	}
	b.pieces = append(b.pieces, piece{text: text})
	b.count(len(text), false)
	return b.buffer()
}

func (b *backlog) buffer() (empty []byte) {
	if last := len(b.spare) - 1; last >= 0 {
		empty, b.spare = b.spare[last], b.spare[:last]
	}
	return empty
}

func (b *backlog) count(n int, echo bool) {
	if b.size += n; echo {
		b.echoes += n
	}
}

func (b *backlog) addStop(err error) { b.pieces = append(b.pieces, piece{stop: err}) }

// dropText is what a Synch does.
func (b *backlog) dropText() {
	b.drops++
	b.pieces = slices.DeleteFunc(b.pieces, func(p piece) bool {
		if !p.isHosts() {
			return false
		}
		b.size -= len(p.text) - p.shown
		return true
	})
}

// take gives up to limit bytes to show, which says how many it took. It returns their count, and the
// stop if it has come to one. While show runs, others may add to the backlog or drop its text.
func (b *backlog) take(limit int, show func([]byte) int) (taken int, stop error) {
	for len(b.pieces) > 0 && stop == nil {
		front, drops := b.pieces[0], b.drops
		end := min(len(front.text), front.shown+max(0, limit-taken))
		for end < len(front.text) && !utf8.RuneStart(front.text[end]) {
			end++
		}
		n := show(front.text[front.shown:end])
		if taken += n; b.drops != drops && front.isHosts() {
			continue
		}
		p := &b.pieces[0]
		b.count(-n, p.echo)
		if p.shown += n; p.shown < len(p.text) {
			break
		}
		if len(b.spare) < maxSpare && p.text != nil {
			b.spare = append(b.spare, p.text[:0])
		}
		stop, *p = p.stop, piece{}
		b.pieces = b.pieces[1:]
	}
	return taken, stop
}
