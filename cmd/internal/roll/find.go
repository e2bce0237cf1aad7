package roll

import (
	"bytes"
	"encoding/binary"
	"iter"
)

// A Direction is a way along the roll.
type Direction int

// The directions.
const (
	Older Direction = -1
	Newer Direction = 1
)

// A finder looks for a text in any letter case.
type finder struct {
	text, coarse []byte
	buffer       []byte
}

func newFinder(text string) *finder {
	return &finder{text: []byte(text), coarse: coarsen(nil, []byte(text))}
}

// coarsen sets the bit that tells a capital from its small letter in ASCII and Latin-1, eight
// bytes at a time. That joins some other characters too, so a match must be checked.
func coarsen(dst, text []byte) []byte {
	dst = append(dst[:0], text...)
	rest := dst
	for ; len(rest) >= 8; rest = rest[8:] {
		binary.LittleEndian.PutUint64(rest, binary.LittleEndian.Uint64(rest)|0x2020202020202020)
	}
	for i := range rest {
		rest[i] |= 0x20
	}
	return dst
}

// in yields where each match in text begins.
func (f *finder) in(text []byte) iter.Seq[int] {
	return func(yield func(int) bool) {
		f.buffer = coarsen(f.buffer, text)
		for at := 0; len(f.text) > 0; at++ {
			i := bytes.Index(f.buffer[at:], f.coarse)
			if i < 0 {
				return
			}
			if at += i; bytes.EqualFold(text[at:at+len(f.text)], f.text) && !yield(at) {
				return
			}
		}
	}
}

// find returns the nearest match beyond a place, going round from one end of the roll to the other.
func (r *Roll) find(f *finder, from place, dir Direction) (match place, found bool) {
	first, n := r.chunkAt(from), len(r.all())
	for step := 0; step <= n && !found; step++ {
		c := &r.chunks[(first+n+step*int(dir))%n]
		for i := range f.in(c.text) {
			if p := c.start + place(i); step > 0 || (p-from)*place(dir) > 0 {
				if match, found = p, true; dir == Newer {
					break
				}
			}
		}
	}
	return match, found
}
