// Package roll keeps the text of a sitting, as a teletype's paper would.
package roll

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"
)

// The bounds. Older lines go once there are more than keptLines, or sooner if they pass maxSize.
const (
	keptLines = 100_000
	maxSize   = 32 << 20
	chunkSize = 64 << 10
)

// A place is a count of bytes since the roll began.
type place int64

// A chunk holds whole lines, but for a line too long for one. There is no
// index of lines, so that a flood costs little more than a copy.
type chunk struct {
	start place
	first int // how many lines came before it
	text  []byte
}

// A Roll is the text. The zero value is empty.
type Roll struct {
	Size int // in bytes, if not maxSize

	chunks []chunk
	ended  int // lines, since the roll began
	back   int // bytes from the carriage to the end of the last line
}

// Add is for [ols.Config.Paper].
func (r *Roll) Add(text []byte) {
	for len(text) > 0 {
		n := 1
		switch {
		case text[0] == '\b':
			r.backspace()
		case r.back > 0 && text[0] != '\n':
			_, n = utf8.DecodeRune(text)
			r.overstrike(text[:n])
		default:
			if n = bytes.IndexByte(text, '\b'); n < 0 {
				n = len(text)
			}
			r.append(text[:n])
		}
		text = text[n:]
	}
}

func (r *Roll) all() []chunk {
	if r.chunks == nil {
		r.chunks = make([]chunk, 1)
	}
	return r.chunks
}

func (r *Roll) last() *chunk { return &r.all()[max(0, len(r.chunks)-1)] }

func (r *Roll) backspace() {
	c := r.last()
	if char, size := utf8.DecodeLastRune(c.text[:len(c.text)-r.back]); char != '\n' {
		r.back += size
	}
}

// overstrike keeps the newer of two characters, unless that only underlines the older.
func (r *Roll) overstrike(char []byte) {
	c := r.last()
	at := len(c.text) - r.back
	_, size := utf8.DecodeRune(c.text[at:])
	if r.back -= size; char[0] != '_' || c.text[at] == ' ' {
		c.text = slices.Replace(c.text, at, at+size, char...)
	}
}

func (r *Roll) append(text []byte) {
	for r.back = 0; len(text) > 0; {
		c := r.last()
		n := min(len(text), max(0, chunkSize-len(c.text)))
		for n > 0 && n < len(text) && !utf8.RuneStart(text[n]) {
			n--
		}
		c.text, r.ended = append(c.text, text[:n]...), r.ended+bytes.Count(text[:n], []byte{'\n'})
		if text = text[n:]; len(text) > 0 {
			r.turn()
		}
	}
}

// turn starts a new chunk with the unfinished line, in the oldest one's buffer if that may go.
func (r *Roll) turn() {
	full := *r.last()
	cut := bytes.LastIndexByte(full.text, '\n') + 1
	if cut < chunkSize/2 {
		cut = len(full.text)
	}
	r.last().text = full.text[:cut]
	var buffer []byte
	for len(r.chunks) > 1 && (r.ended-r.chunks[1].first >= keptLines || len(r.chunks) >= cmp.Or(r.Size, maxSize)/chunkSize) {
		buffer = r.chunks[0].text[:0]
		r.chunks = slices.Delete(r.chunks, 0, 1)
	}
	if cap(buffer) != chunkSize {
		buffer = make([]byte, 0, chunkSize)
	}
	r.chunks = append(r.chunks, chunk{full.start + place(cut), r.ended, append(buffer, full.text[cut:]...)})
}

func (r *Roll) start() place { return r.all()[0].start }

func (r *Roll) end() place { return r.last().start + place(len(r.last().text)) }

// Gone reports whether the oldest text has gone, and how many whole lines of it.
func (r *Roll) Gone() (lines int, gone bool) { return r.all()[0].first, r.start() > 0 }

// chunkAt returns the index of the chunk that holds a place, or of the nearest.
func (r *Roll) chunkAt(p place) int {
	return max(0, sort.Search(len(r.all()), func(i int) bool { return r.chunks[i].start > p })-1)
}

// number returns the number of the line at a place, counted from 1.
func (r *Roll) number(p place) int {
	c := r.all()[r.chunkAt(p)]
	return c.first + 1 + bytes.Count(c.text[:p-c.start], []byte{'\n'})
}

// lineAt returns the line that holds a place, with its "\n" if it has one.
func (r *Roll) lineAt(p place) (start place, line []byte) {
	c := r.all()[r.chunkAt(p)]
	from := bytes.LastIndexByte(c.text[:p-c.start], '\n') + 1
	line = c.text[from:]
	if end := bytes.IndexByte(line, '\n'); end >= 0 {
		line = line[:end+1]
	}
	return c.start + place(from), line
}

// WriteTo writes the roll as a text file, which starts by saying so if the oldest text has gone.
func (r *Roll) WriteTo(w io.Writer) (int64, error) {
	var parts []io.Reader
	if lines, gone := r.Gone(); gone {
		parts = append(parts, strings.NewReader(fmt.Sprintf("[The oldest text has gone: this starts in line %d.]\n", lines+1)))
	}
	for _, c := range r.all() {
		parts = append(parts, bytes.NewReader(c.text))
	}
	if _, last := r.lineAt(r.end()); len(last) > 0 {
		parts = append(parts, strings.NewReader("\n"))
	}
	return io.Copy(w, io.MultiReader(parts...))
}

// Tail returns the text from the start of a line on, and how many lines come
// before that: as many as were asked to, unless they have gone.
func (r *Roll) Tail(after int) (before int, text string) {
	chunks := r.all()
	chunks = chunks[max(0, sort.Search(len(chunks), func(i int) bool { return chunks[i].first >= after })-1):]
	var tail strings.Builder
	for i, c := range chunks {
		if i == 0 {
			c.text, before = c.after(after, r.ended, len(chunks) == 1)
		}
		tail.Write(c.text)
	}
	return before, tail.String()
}

// after drops the chunk's lines up to that number. In the last chunk it counts from the end, where a reader is.
func (c chunk) after(line, ended int, last bool) (text []byte, before int) {
	if last && line > c.first {
		end := len(c.text)
		for before = ended + 1; before > min(line, ended); before-- {
			end = bytes.LastIndexByte(c.text[:end], '\n')
		}
		return c.text[end+1:], before
	}
	for text, before = c.text, c.first; before < line; before++ {
		text = text[bytes.IndexByte(text, '\n')+1:]
	}
	return text, before
}
