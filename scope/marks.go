package scope

import (
	"iter"
	"math/bits"
	"slices"
)

// Cue is the mark that a received carriage return leaves at the left edge of
// the next line. It looks like an underline, but never hides a letter.
const Cue = '\u0332'

// glyphs is the character set: Figure 2's, then OLS's own (RFC 74). A glyph's
// place here is its bit in Marks; place 0 stands for no mark.
var glyphs = []rune(" !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`{|}~" +
	string(Cue) + "¬¢↑↓⊕⊖⊙⊘⁰¹²³⁴⁵⁶⁷⁸⁹αβγδεζηθικλμνξοπρστυφχψω")

// asciiGlyph folds lower case to upper, as section III asks.
var asciiGlyph = func() (table [256]uint8) {
	for i, r := range glyphs {
		if r < 0x7F {
			table[r] = uint8(i)
		}
	}
	copy(table['a':'z'+1], table['A':'Z'+1])
	return table
}()

var cueGlyph = glyphOf(Cue)

// glyphOf gives a question mark for a character that the scope cannot draw.
func glyphOf(r rune) uint8 {
	if r >= ' ' && r < 0x7F {
		return asciiGlyph[r]
	}
	if i := slices.Index(glyphs, r); i > 0 {
		return uint8(i)
	}
	return asciiGlyph['?']
}

// Glyphs lists every mark that the scope can hold, [Cue] among them.
func Glyphs() []rune { return slices.Clone(glyphs[1:]) }

// Marks is a set of glyphs. Two sets can be compared with ==.
type Marks struct{ bits [2]uint64 }

func (m *Marks) add(g uint8) { m.bits[g>>6&1] |= 1 << (g & 63) }

// Without returns the marks of m that are not in n.
func (m Marks) Without(n Marks) Marks {
	return Marks{[2]uint64{m.bits[0] &^ n.bits[0], m.bits[1] &^ n.bits[1]}}
}

// Has reports whether r is in the set.
func (m Marks) Has(r rune) bool {
	g := glyphOf(r)
	return m.bits[g>>6]>>(g&63)&1 != 0
}

// All yields the marks in the order of [Glyphs].
func (m Marks) All() iter.Seq[rune] {
	return func(yield func(rune) bool) {
		for i, word := range m.bits {
			for ; word != 0; word &= word - 1 {
				if !yield(glyphs[i*64+bits.TrailingZeros64(word)]) {
					return
				}
			}
		}
	}
}

// A Cell is what one character frame of the scope holds.
type Cell struct {
	Bright Marks  // struck on the present page
	Dim    Marks  // struck only on earlier pages
	Last   rune   // the newest mark other than the cue, or a space
	Stamp  uint64 // changes whenever the cell is struck; 0 for a blank cell

	// Live is all but the ghosts, which are the marks from before the beam's last visit to the row.
	Live Marks
}

// Ghosts returns the marks that the cell held before the beam last came to its row.
func (c Cell) Ghosts() Marks { return c.Dim.Without(c.Live) }
