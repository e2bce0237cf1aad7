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
	pieceCost  = 64 // so that pieces with no text are bounded too
)

// A piece is a run of display text, or something that happened between runs.
type piece struct {
	text  []byte
	shown int   // of text
	echo  bool  // of the user's own keys, which a Synch does not drop
	stop  error // TELNET stops monitoring here
}

// A backlog is what waits to be shown, in order.
type backlog struct {
	pieces []piece
	size   int    // bytes of text not yet shown
	echoes int    // those of them that are echo
	spare  []byte // the buffer of the last piece shown, which saves a flood from making garbage
}

func (b *backlog) weight() int { return b.size + pieceCost*len(b.pieces) }

func (b *backlog) full() bool { return b.weight() >= maxBacklog }

func (b *backlog) addText(text []byte, echo bool) {
	if len(text) == 0 {
		return
	}
	last := len(b.pieces) - 1
	if last < 0 || b.pieces[last].stop != nil || b.pieces[last].echo != echo || len(b.pieces[last].text) >= maxPiece {
		b.pieces, b.spare = append(b.pieces, piece{text: b.spare, echo: echo}), nil
		last++
	}
	b.pieces[last].text = append(b.pieces[last].text, text...)
	b.count(len(text), echo)
}

func (b *backlog) count(n int, echo bool) {
	if b.size += n; echo {
		b.echoes += n
	}
}

func (b *backlog) addStop(err error) { b.pieces = append(b.pieces, piece{stop: err}) }

// dropText is what a Synch does.
func (b *backlog) dropText() {
	b.pieces = slices.DeleteFunc(b.pieces, func(p piece) bool {
		if p.echo || p.stop != nil {
			return false
		}
		b.size -= len(p.text) - p.shown
		return true
	})
}

// take gives up to limit bytes to show, which says how many it took. It
// returns their count, and the stop if it has come to one.
func (b *backlog) take(limit int, show func([]byte) int) (taken int, stop error) {
	for len(b.pieces) > 0 && stop == nil {
		p := &b.pieces[0]
		end := min(len(p.text), p.shown+max(0, limit-taken))
		for end < len(p.text) && !utf8.RuneStart(p.text[end]) {
			end++
		}
		n := show(p.text[p.shown:end])
		taken += n
		b.count(-n, p.echo)
		if p.shown += n; p.shown < len(p.text) {
			break
		}
		stop, b.spare, *p = p.stop, p.text[:0], piece{}
		b.pieces = b.pieces[1:]
	}
	return taken, stop
}
