package graphics

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/png"
	"slices"

	"github.com/charmbracelet/x/ansi"
)

const (
	tileCols, tileRows = 6, 2 // in cells
	firstImageID       = 206_000
	maxChunk           = 4096 // of base64 in one escape sequence
)

// Kitty sends a picture as tiles, each an image of its own that can be
// replaced. That needs only the core of the protocol, which every terminal
// that speaks it has.
type Kitty struct {
	buffer *png.EncoderBuffer
	data   bytes.Buffer
}

// Get and Put make a Kitty the PNG encoder's pool of one buffer.
func (k *Kitty) Get() *png.EncoderBuffer { return k.buffer }

// Put is the other half of Get.
func (k *Kitty) Put(b *png.EncoderBuffer) { k.buffer = b }

// Remove deletes the images on the screen.
func (*Kitty) Remove() string { return ansi.KittyGraphics(nil, "a=d", "d=A", "q=2") }

// Append implements [Encoder].
func (k *Kitty) Append(dst []byte, img *image.Paletted, changed []image.Rectangle, at Place) []byte {
	dst = append(dst, ansi.SaveCursor...)
	encoder := png.Encoder{CompressionLevel: png.BestSpeed, BufferPool: k}
	for i, tile := range pieces(img.Rect, image.Pt(tileCols*at.Cell.X, tileRows*at.Cell.Y)) {
		if !slices.ContainsFunc(changed, tile.Overlaps) {
			continue
		}
		k.data.Reset()
		_ = encoder.Encode(&k.data, img.SubImage(tile)) // a tile is never empty, and a buffer never fails
		dst = at.moveTo(dst, tile.Min)
		options := []string{"a=T", "f=100", fmt.Sprint("i=", firstImageID+i), "p=1", "C=1"}
		for text := base64.StdEncoding.AppendEncode(nil, k.data.Bytes()); len(text) > 0; options = nil {
			n, more := len(text), "m=0"
			if n > maxChunk {
				n, more = maxChunk, "m=1"
			}
			dst = append(dst, ansi.KittyGraphics(text[:n], append(options, "q=2", more)...)...)
			text = text[n:]
		}
	}
	return append(dst, ansi.RestoreCursor...)
}
