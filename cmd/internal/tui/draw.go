package tui

import (
	"fmt"
	"image"
	"strings"
	"time"

	"github.com/gdamore/tcell/v2"

	"olstelnet/ols"
	"olstelnet/scope"
	"olstelnet/scope/tube"
)

// draw shows everything, and returns when the look will change of itself, or zero.
func (u *ui) draw(now time.Time) (next time.Time) {
	c, l, status := &u.canvas, u.layout, u.console.Status()
	c.reset(c.size, u.theme.plain)
	u.buttons, u.flood = u.buttons[:0], 0
	var frame *tube.Frame
	switch {
	case !l.fits():
		text := fmt.Sprintf("This window is %dx%d. ols needs at least %dx%d. F10 quits.", c.size.X, c.size.Y, l.need.X, l.need.Y)
		for y, line := range wrap(text, max(1, c.size.X)) {
			c.text(0, y, line, u.theme.hint)
		}
	case u.panel != nil:
		c.box(l.panel(), u.theme.frame)
		c.labels(l.panel(), 0, u.panel.title(), "Esc closes", u.theme.title)
		u.panel.draw(u, l.panel().Inset(1))
		u.drawHints(l.panel().Max.Y, u.hint(status))
		u.drawFunctionKeys(l.page.Max.Y - 1)
	default:
		frame = u.phosphor.Look(u.console.Scope(), now)
		u.drawFrame(status)
		u.drawScope(frame)
		h := u.hint(status)
		y, unlit := u.drawKeyboard(status, h.next, now)
		u.drawHints(l.hintY, h)
		u.drawFunctionKeys(y)
		next = earliest(frame.Next, unlit)
	}
	if u.recorder != nil {
		if err := u.recorder.frame(c, now); err != nil {
			u.recorder, u.failure = nil, fmt.Errorf("the recording stopped: %w", err)
			u.notice, next = sentence(u.failure), now
		}
	}
	u.present(frame)
	return next
}

// present gives tcell the cells that changed, then sends the tube's picture if there is one.
func (u *ui) present(frame *tube.Frame) {
	c := &u.canvas
	area := u.picture.area(u, frame)
	fresh := u.shown == nil || area != u.picture.drawn
	if fresh {
		u.picture.remove(u)
		u.shown = make([]cell, len(c.cells))
		if image.Pt(u.screen.Size()) != c.size {
			u.screen.Sync() // takes the new size
		}
	}
	c.fill(area, u.theme.plain)
	if c.cursor.In(area) {
		c.cursor = noCursor
	}
	changed := fresh || c.cursor != u.cursor
	for i, now := range c.cells {
		if now != u.shown[i] {
			u.shown[i], changed = now, true
			u.screen.Put(i%c.size.X, i/c.size.X, string(now.r), now.style)
		}
	}
	if u.cursor = c.cursor; changed {
		u.screen.ShowCursor(c.cursor.X, c.cursor.Y)
		if fresh {
			u.screen.Sync() // also wipes any sixels
		} else {
			u.screen.Show()
		}
	}
	if !area.Empty() {
		u.picture.send(u, area, frame)
	}
}

func (u *ui) drawFrame(s ols.Status) {
	c, frame := &u.canvas, u.layout.frame
	c.box(frame, u.theme.frame)
	c.labels(frame, frame.Min.Y, "UCSB ON-LINE SYSTEM", u.state(s), u.theme.title)
	last := ""
	if s.Last.Sent {
		last = fmt.Sprintf("%s → %v %02X", u.cap(s.Last.Key), s.Last.Code, uint8(s.Last.Code))
	}
	const between = " · "
	var labels []string
	x := frame.Min.X + 2
	for _, b := range []struct {
		label string
		key   tcell.Key
	}{{"F8 faults", tcell.KeyF8}, {"F9 network", tcell.KeyF9}, {"F12 RESET", tcell.KeyF12}} {
		u.addButton(x, frame.Max.Y-1, width(b.label), func() { u.functionKey(b.key) })
		labels, x = append(labels, b.label), x+width(b.label+between)
	}
	c.labels(frame, frame.Max.Y-1, strings.Join(labels, between), last, u.theme.faint)
}

// state is the words at the top right.
func (u *ui) state(s ols.Status) string {
	var parts []string
	switch {
	case s.Mode >= ols.Dialling:
		parts = append(parts, "TELNET")
	case s.System != "":
		parts = append(parts, string(s.System), s.Level.Cap())
	default:
		return "no system"
	}
	if call := s.Call; call != nil && call.Address == "" {
		parts = append(parts, fmt.Sprintf("%s %d/%d simulated", call.Site.Label(), call.Site.Number, call.Socket))
	} else if call != nil {
		parts = append(parts, fmt.Sprintf("%s %d/%d", clip(call.Site.Label(), 22), call.Site.Number, call.Socket))
	}
	if s.Printer != "" {
		parts = append(parts, "printer")
	}
	if baud := u.cfg.Console.Baud; baud > 0 {
		parts = append(parts, fmt.Sprint(baud, " baud"))
	}
	return strings.Join(parts, " · ")
}

func (u *ui) drawScope(f *tube.Frame) {
	inside := u.layout.inside
	origin := inside.Min.Add(image.Pt(max(0, inside.Dx()-f.Size.Cols)/2, max(0, inside.Dy()-f.Size.Rows)/2))
	for i, spot := range f.Spots {
		at := origin.Add(image.Pt(i%f.Size.Cols, i/f.Size.Cols))
		if !at.In(inside) {
			continue
		}
		// An old letter between two new words would join them: in a cell it cannot lie beneath.
		if col := i % f.Size.Cols; col > 0 && col < f.Size.Cols-1 && !isFresh(spot) && isFresh(f.Spots[i-1]) && isFresh(f.Spots[i+1]) {
			spot.Cell = scope.Cell{Last: ' '}
		}
		r, style := u.theme.spot(spot, f.Flood)
		if u.canvas.set(at.X, at.Y, r, style); spot.Beam {
			u.canvas.cursor = at
		}
	}
}

// drawHints writes on two lines from y down, and on the frame's edge above if that is not enough.
func (u *ui) drawHints(y int, h hint) {
	c, page := &u.canvas, u.layout.page
	room := page.Dx() - 2
	if u.line != nil {
		u.line.draw(u, image.Rect(page.Min.X+1, y, page.Max.X-1, y+hintRows))
		return
	}
	lines, style := wrap(h.text, room), u.theme.hint
	if u.notice != "" {
		lines, style, h.aside = wrap(u.notice, room), u.theme.notice, h.text
	}
	if len(lines) > hintRows {
		y--
		c.fill(image.Rect(page.Min.X, y, page.Max.X, y+1), u.theme.plain)
	}
	if len(lines) > hintRows+1 {
		lines = append(lines[:hintRows], clip(strings.Join(lines[hintRows:], " "), room))
	}
	for i, line := range lines {
		c.text(page.Min.X+1, y+i, line, style)
	}
	if len(lines) < hintRows {
		c.text(page.Min.X+1, y+1, wrap(h.aside, room)[0], u.theme.faint)
	}
}
