package seat

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"olstelnet/keyboard"
	"olstelnet/ols"
	"olstelnet/scope/tube"
)

// A View is all that the user should see at a moment.
type View struct {
	Tube    *tube.Frame // nil behind a panel, but for a page; valid until the next View
	Panel   *Panel      // nil when none is open
	Line    *Line       // the same
	State   string      // the system or the call
	LastKey string      // and the code that it sent

	Hint     Hint
	Notice   string // it comes before the hint, until the user next acts
	Lit      []keyboard.Key
	Struck   []keyboard.Key // on a page, since the last View; Lit is then only a key that waits for the next
	Explains bool           // a [Point] at a cap would change the hint

	Bar, Minor []Button
	Steering   string // of a demo, in place of the bar

	Next time.Time // when the view will change of itself, or zero
}

// View returns the view.
func (s *Seat) View(now time.Time) View {
	status := s.console.Status()
	v := View{
		Panel: s.Panel(), Line: s.Line(), State: s.state(status),
		Hint: s.hint(status), Notice: s.notice, Steering: s.show.steering(),
	}
	v.Bar, v.Minor = buttons()
	if v.Explains = isMOLSF(status) && s.panel == nil && !s.show.demo; v.Explains {
		v.Hint.Aside = cmp.Or(s.console.KeyHelp(s.pointed), v.Hint.Aside)
	}
	if last := status.Last; last.Sent {
		v.LastKey = fmt.Sprintf("%s → %v %02X", Cap(last.Key, s.cfg.ASCII), last.Code, uint8(last.Code))
	}
	if s.unseen = 0; s.panel == nil && !s.hidden {
		s.phosphor.Ghosts = s.cfg.Desk.Ghosts
		v.Tube = s.phosphor.Look(s.console.Scope(), now)
		v.Lit, v.Next = s.caps.lit(now)
		v.Next = Earliest(v.Next, v.Tube.Next)
	}
	if status.Prefix != 0 {
		v.Lit = append(v.Lit, status.Prefix)
	}
	if s.reviewing() && !s.modal() {
		s.review.view(&v, s.console.Scope().Size())
	}
	if s.cfg.Page {
		s.forPage(&v)
	}
	return v
}

// Panel returns that part of the view alone.
func (s *Seat) Panel() *Panel {
	if s.panel == nil {
		return nil
	}
	p := s.panel.view()
	p.Kind = s.panel.kind()
	return &p
}

// Line returns that part of the view alone.
func (s *Seat) Line() *Line {
	if s.line == nil {
		return nil
	}
	line := s.line.view()
	if s.masks(s.line) {
		line.Masked, line.Help = true, "This may be a password, so it is not shown."
	}
	return line
}

// masks reports whether the command line may hold a password.
func (s *Seat) masks(line *commandLine) bool { return line.types() && s.console.Status().Secret }

func (s *Seat) hint(status ols.Status) Hint {
	switch {
	case s.modal():
		return s.panel.hint()
	case s.show.demo:
		return Hint{Text: s.show.caption}
	}
	s.guide.follow(status.Call)
	a := adviser{
		Status: status, scope: s.console.Scope(), network: s.console.Network(),
		advice: s.guide.advice, goTo: s.guide.goTo, library: s.library, cure: s.cures.hint(status), knowsWrap: s.knowsWrap, baud: s.cfg.Console.Baud, ascii: s.cfg.ASCII,
	}
	if s.panel == nil {
		return a.hint()
	}
	h := a.consoleHint()
	h.Aside = s.panel.hint().Text
	return h
}

// state sums up the console in a few words.
func (s *Seat) state(status ols.Status) string {
	var parts []string
	switch {
	case status.Mode >= ols.Dialling && status.Mode <= ols.Suspended:
		parts = append(parts, "TELNET")
	case status.System != "":
		parts = append(parts, string(status.System), status.Level.Cap())
		if status.Complex {
			parts = append(parts, keyboard.Cmplx.Cap())
		}
	default:
		return "no system"
	}
	if call := status.Call; call != nil && call.Address == "" {
		parts = append(parts, fmt.Sprintf("%s %d/%d simulated", call.Site.Label(), call.Site.Number, call.Socket))
	} else if call != nil {
		parts = append(parts, fmt.Sprintf("%s %d/%d", Clip(call.Site.Label(), 22), call.Site.Number, call.Socket))
		privacy := "not encrypted"
		if call.Encrypted() {
			privacy = "TLS"
		}
		parts = append(parts, privacy)
	}
	if status.Printer != "" {
		parts = append(parts, "printer")
	} else if status.PrinterErr != nil {
		parts = append(parts, "printer stopped")
	}
	if baud := s.cfg.Console.Baud; baud > 0 {
		parts = append(parts, fmt.Sprint(baud, " baud"))
	}
	return strings.Join(parts, " · ")
}
