package graphics

import (
	"bytes"
	"fmt"
	"image"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// registers are the shades of the tube's palette that sixels use. A VT340
// has sixteen registers; most go to the halo, where steps show most.
var registers = [16]uint8{0, 1, 2, 3, 5, 7, 10, 14, 18, 23, 29, 35, 42, 49, 56, 63}

var registerOf = func() (table [256]uint8) {
	r := 0
	for shade := range table {
		if r+1 < len(registers) && 2*shade > int(registers[r]+registers[r+1]) {
			r++
		}
		table[shade] = uint8(r)
	}
	return table
}()

const maxSixel = 960 // pixels a side: xterm drops what lies beyond 1,000

// Sixel encodes a picture in the tube's palette. The encoder of x/ansi
// chooses a palette anew for each image, and takes ten times as long.
type Sixel struct {
	planes [len(registers)][]byte
	images int // sent since Retire
}

// keptImages is how many images xterm keeps to repaint its window from. To
// make room it drops the one nearest the top, however new that is.
const keptImages = 16

// ScrolledRows is how many rows [Sixel.Retire] blanks.
const ScrolledRows = 2

// Crowded reports whether the terminal may have dropped an image that is still needed.
func (s *Sixel) Crowded() bool { return s.images > keptImages }

// Retire returns what makes all images so far the first to be dropped; the whole picture must follow.
// xterm moves every image that it keeps whenever any rows scroll, so two rows from top
// are scrolled, in the given rendition, until all have left a window of that height.
func (s *Sixel) Retire(top, windowRows int, rendition string) []byte {
	s.images = 0
	return []byte(ansi.SaveCursor + rendition + ansi.SetTopBottomMargins(top+1, top+ScrolledRows) +
		strings.Repeat(ansi.ScrollUp(ScrolledRows), windowRows/ScrolledRows+1) + "\x1b[r" + ansi.RestoreCursor)
}

// Remove is nothing: sixels go when the screen is cleared.
func (*Sixel) Remove() string { return "" }

// Append implements [Encoder].
func (s *Sixel) Append(dst []byte, img *image.Paletted, changed []image.Rectangle, at Place) []byte {
	dst = append(dst, ansi.SaveCursor...)
	most := image.Pt(max(1, maxSixel/at.Cell.X)*at.Cell.X, max(1, maxSixel/at.Cell.Y)*at.Cell.Y)
	for _, r := range changed {
		for _, part := range pieces(snap(r, at.Cell).Intersect(img.Rect), most) {
			dst = s.image(at.moveTo(dst, part.Min), img, part)
		}
	}
	return append(dst, ansi.RestoreCursor...)
}

func (s *Sixel) image(dst []byte, img *image.Paletted, r image.Rectangle) []byte {
	s.images++
	// The background is transparent, so that a last band of under six rows spares the cell below.
	dst = fmt.Appendf(dst, "\x1bP0;1q\"1;1;%d;%d", r.Dx(), r.Dy())
	for i, shade := range registers {
		red, green, blue, _ := img.Palette[shade].RGBA()
		percent := func(c uint32) uint32 { return (c*100 + 0x7FFF) / 0xFFFF }
		dst = fmt.Appendf(dst, "#%d;2;%d;%d;%d", i, percent(red), percent(green), percent(blue))
		s.planes[i] = append(s.planes[i][:0], make([]byte, r.Dx())...)
	}
	for top := r.Min.Y; top < r.Max.Y; top += 6 {
		if top > r.Min.Y {
			dst = append(dst, '-')
		}
		for y := top; y < min(top+6, r.Max.Y); y++ {
			bit := byte(1) << (y - top)
			for x, shade := range img.Pix[y*img.Stride:][r.Min.X:r.Max.X] {
				s.planes[registerOf[shade]][x] |= bit
			}
		}
		for i, plane := range s.planes {
			if used := bytes.TrimRight(plane, "\x00"); len(used) > 0 {
				dst = append(appendRuns(strconv.AppendInt(append(dst, '#'), int64(i), 10), used), '$')
				clear(used)
			}
		}
	}
	return append(dst, "\x1b\\"...)
}

func appendRuns(dst, sixels []byte) []byte {
	for len(sixels) > 0 {
		n := 1
		for n < len(sixels) && sixels[n] == sixels[0] {
			n++
		}
		if n > 3 {
			dst = append(strconv.AppendInt(append(dst, '!'), int64(n), 10), '?'+sixels[0])
		} else {
			for range n {
				dst = append(dst, '?'+sixels[0])
			}
		}
		sixels = sixels[n:]
	}
	return dst
}
