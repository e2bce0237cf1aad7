package tui

import (
	"encoding/json"
	"fmt"
	"image"
	"io"
	"strings"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/gdamore/tcell/v2"
)

// A recorder writes the canvas as an asciicast, version 2: a header, then
// one line for each frame's changes. It is in cells whatever the display.
type recorder struct {
	w      io.Writer
	start  time.Time
	size   image.Point
	cells  []cell
	cursor image.Point
}

func (r *recorder) frame(c *canvas, now time.Time) error {
	var lines, text strings.Builder
	event := func(kind, data string) {
		quoted, _ := json.Marshal(data) // a string cannot fail
		fmt.Fprintf(&lines, "[%.3f, %q, %s]\n", now.Sub(r.start).Seconds(), kind, quoted)
	}
	if r.start.IsZero() {
		r.start = now
		fmt.Fprintf(&lines, `{"version": 2, "width": %d, "height": %d, "timestamp": %d, "title": "ols"}`+"\n", c.size.X, c.size.Y, now.Unix())
	} else if r.size != c.size {
		event("r", fmt.Sprintf("%dx%d", c.size.X, c.size.Y))
	}
	if r.size != c.size {
		r.size, r.cells = c.size, make([]cell, len(c.cells))
		text.WriteString(ansi.EraseEntireScreen)
	}
	last := -2
	for i, now := range c.cells {
		if now == r.cells[i] {
			continue
		}
		if last != i-1 || i%c.size.X == 0 {
			text.WriteString(ansi.CursorPosition(i%c.size.X+1, i/c.size.X+1))
		}
		if last < 0 || now.style != c.cells[last].style {
			text.WriteString(rendition(*now.style))
		}
		text.WriteRune(now.r)
		r.cells[i], last = now, i
	}
	if text.Len() == 0 && r.cursor == c.cursor {
		return nil
	}
	if r.cursor = c.cursor; c.cursor == noCursor {
		text.WriteString(ansi.HideCursor)
	} else {
		text.WriteString(ansi.CursorPosition(c.cursor.X+1, c.cursor.Y+1) + ansi.ShowCursor)
	}
	event("o", text.String())
	_, err := io.WriteString(r.w, lines.String())
	return err
}

func rendition(style tcell.Style) string {
	fg, bg, attributes := style.Decompose()
	codes := "\x1b[0"
	for _, a := range []struct {
		mask tcell.AttrMask
		code string
	}{{tcell.AttrBold, ";1"}, {tcell.AttrDim, ";2"}, {tcell.AttrUnderline, ";4"}, {tcell.AttrReverse, ";7"}} {
		if attributes&a.mask != 0 {
			codes += a.code
		}
	}
	for i, colour := range []tcell.Color{fg, bg} {
		if red, green, blue := colour.RGB(); colour.Valid() {
			codes += fmt.Sprintf(";%d;2;%d;%d;%d", 38+10*i, red, green, blue)
		}
	}
	return codes + "m"
}
