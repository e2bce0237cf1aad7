package tui

import (
	"image/color"

	"github.com/charmbracelet/x/ansi"
	"github.com/gdamore/tcell/v2"

	"olstelnet/cmd/internal/seat"
	"olstelnet/scope"
	"olstelnet/scope/tube"
)

// A theme is the styles for a terminal's range of colours.
type theme struct {
	plain, faint, frame, title tcell.Style
	hint, notice, bad, chosen  tcell.Style

	ground       [tube.MaxFlood + 1]tcell.Style // by flood
	bright       [tube.MaxHeat + 1]tcell.Color  // by heat
	dim, covered tcell.Color                    // of an earlier page
	older        tcell.Color                    // of a row that the beam has not come back to
	faded        bool                           // an earlier page needs the dim attribute, for want of a colour

	caps             [2]tcell.Style // by row, so that rows do not run together
	level, lit, next tcell.Style
	parting          tcell.Color // of the line between two caps
}

func newTheme(colours int) theme {
	base := tcell.StyleDefault
	if colours < 8 {
		reverse := base.Reverse(true)
		key := reverse.Underline(true) // the line parts one row of caps from the next
		return theme{
			faint: base, title: base.Bold(true), hint: base.Bold(true), notice: reverse, bad: base.Bold(true), chosen: reverse,
			faded: true, caps: [2]tcell.Style{key, key}, level: key, lit: base.Bold(true).Underline(true), next: key.Bold(true),
		}
	}
	base = base.Background(tcell.ColorBlack)
	on := func(fg, bg tcell.Color) tcell.Style { return base.Foreground(fg).Background(bg) }
	if colours < 256 {
		green, key := base.Foreground(tcell.ColorGreen), on(tcell.ColorBlack, tcell.ColorSilver).Underline(true)
		flooded := on(tcell.ColorBlack, tcell.ColorGreen)
		return theme{
			plain: base.Foreground(tcell.ColorSilver), faint: base.Foreground(tcell.ColorSilver), frame: green, title: green.Bold(true),
			hint: base.Foreground(tcell.ColorOlive).Bold(true), notice: on(tcell.ColorBlack, tcell.ColorOlive),
			bad: base.Foreground(tcell.ColorMaroon).Bold(true), chosen: flooded,
			ground: [...]tcell.Style{green, green, green, flooded, flooded}, faded: true, older: tcell.ColorGreen, dim: tcell.ColorGreen, covered: tcell.ColorGreen,
			bright:  [...]tcell.Color{tcell.ColorGreen, tcell.ColorGreen, tcell.ColorSilver, tcell.ColorSilver},
			parting: tcell.ColorBlack,
			caps:    [2]tcell.Style{key, key}, level: key.Background(tcell.ColorTeal), lit: flooded, next: key.Background(tcell.ColorOlive),
		}
	}
	rgb := func(hex int32) tcell.Color {
		if colours > 256 {
			return tcell.NewHexColor(hex)
		}
		// tcell would find the nearest of the 256 itself, but takes 5 ms over it.
		return tcell.PaletteColor(int(ansi.Convert256(color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 0xFF})))
	}
	// tmux turns dark greys to black for a terminal of eight colours, so no text or line is one.
	const black, amber = 0x0a0a0a, 0xffc857
	text := func(fg int32) tcell.Style { return on(rgb(fg), rgb(black)) }
	t := theme{
		plain: text(0xd0d0c4), faint: text(0x949494), frame: text(0x5f875f), title: text(0x9fd8a8),
		hint: text(amber), notice: on(rgb(black), rgb(amber)), bad: text(0xff7060), chosen: on(rgb(black), rgb(0x54f070)),
		bright: [...]tcell.Color{rgb(0x54f070), rgb(0x84f898), rgb(0xb4ffc0), rgb(0xe4ffe4)}, dim: rgb(0x109420), covered: rgb(0x106024), older: rgb(0x30c050),
		caps:    [2]tcell.Style{on(rgb(0xe8e4d4), rgb(0x44443e)), on(rgb(0xe8e4d4), rgb(0x30302c))},
		parting: rgb(0x808080),
		level:   on(rgb(0xe8e4d4), rgb(0x10545c)), lit: on(rgb(black), rgb(0x84f898)), next: on(rgb(black), rgb(amber)),
	}
	for flood, ground := range [...]int32{0x031207, 0x07321a, 0x0a5220, 0x0e7026, 0x1e9038} {
		t.ground[flood] = on(t.bright[0], rgb(ground))
	}
	return t
}

// isFresh reports whether a cell's last mark is of the present page.
func isFresh(s tube.Spot) bool { return s.Last != ' ' && s.Bright.Has(s.Last) }

// spot returns how a cell of the scope shows in a character cell: its last mark, unless that is
// a hidden ghost. It is bright if it is of this page, and underlined by the cue.
func (t *theme) spot(s tube.Spot, f *tube.Frame) (rune, tcell.Style) {
	style, cued, marked := t.ground[f.Flood], s.Bright.Has(scope.Cue), s.Stamp != 0
	r, bright := s.Last, isFresh(s)
	if f.Ghosts != tube.Full {
		if cued = s.Live.Has(scope.Cue); !s.Live.Has(r) {
			r, marked = ' ', cued
		}
	}
	if r == ' ' && marked {
		r, bright, cued = '_', s.Bright.Has(scope.Cue), false
	}
	switch {
	case r == ' ':
	case bright:
		style = style.Foreground(t.bright[s.Heat]).Bold(true).Underline(cued) // bold survives a loss of colours
	case f.Ghosts != tube.Full:
		style = style.Foreground(t.older).Dim(t.faded).Underline(cued)
	case s.Covered:
		style = style.Foreground(t.covered).Dim(t.faded).Underline(cued)
	default:
		style = style.Foreground(t.dim).Dim(t.faded).Underline(cued)
	}
	return r, style
}

func (t *theme) tone(tone seat.Tone) tcell.Style {
	return [...]tcell.Style{seat.Plain: t.plain, seat.Faint: t.faint, seat.Bad: t.bad}[tone]
}
