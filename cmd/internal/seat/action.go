package seat

import (
	"errors"
	"fmt"
	"strings"

	"olstelnet/cmd/internal/script"
	"olstelnet/keyboard"
	"olstelnet/ols/arpanet"
	"olstelnet/scope"
)

// An Action is something that the user does, or that befalls the seat.
type Action interface{ act(*Seat) Effect }

// An Effect is what an action leaves for the front end to do.
type Effect uint8

// The effects.
const (
	Done    Effect = iota
	Quit           // end the sitting
	Suspend        // give the terminal back for a while
	Fold           // the key caps away, or back
	Edits          // the key is for the command line's text: send an [Edit] after it
	Moves          // the key moves within the panel: in a menu, send a [Choose] after it
)

// The actions, besides [Press].
type (
	// Strike is a click on a key cap.
	Strike keyboard.Key

	// Click is a click on the [Button] for a key.
	Click Key

	// Paste is text that comes all at once.
	Paste struct {
		Text    string
		TooLong bool // it was over [MaxPaste], and is not given
	}

	// Edit gives the command line's new text.
	Edit string

	// Choose chooses a row of the open menu.
	Choose int

	// Pick is a click on a row: it chooses the row, or acts on it if it is chosen.
	Pick int

	// Resize gives the size of the scope, and of a page of the roll. It is zero while the front end cannot show them.
	Resize struct{ Scope, Page scope.Size }

	// Wheel is the mouse's wheel, turned so many rows down, or up.
	Wheel int

	// Toggle is a click on the map: it brings a lasting fault about, or mends it.
	Toggle arpanet.Fault

	// Report is a failure elsewhere, such as the trace file's, for the user to hear of.
	Report struct{ Err error }
)

// MaxPaste bounds a paste.
const MaxPaste = 2 << 20

// Do acts.
func (s *Seat) Do(a Action) Effect { return a.act(s) }

func (k Strike) act(s *Seat) Effect {
	s.notice = ""
	s.userStrikes(keyboard.Key(k))
	return Done
}

func (k Click) act(s *Seat) Effect {
	s.notice = ""
	f, _ := functionOf(Key(k))
	return s.invoke(f)
}

func (p Paste) act(s *Seat) Effect {
	s.notice = ""
	text := strings.NewReplacer("\r\n", "\r", "\n", "\r").Replace(p.Text)
	if p.TooLong {
		s.notice = fmt.Sprintf("Nothing was pasted: the limit is %d MiB. Paste it in parts.", MaxPaste>>20)
	} else if s.line != nil {
		s.notice = s.line.paste(text)
	} else if r, ok := s.panel.(*rollPanel); ok && r.typing {
		first, _, _ := strings.Cut(text, "\r")
		r.seek(append(r.query, []rune(first)...))
	} else if keys, err := script.Strokes(text); err != nil {
		s.notice = "Nothing was pasted: " + s.discreetly(err).Error() + "."
	} else {
		s.userTypes(keys)
	}
	return Done
}

func (text Edit) act(s *Seat) Effect {
	if s.line != nil {
		s.notice = s.line.edit(string(text))
	}
	return Done
}

func (row Choose) act(s *Seat) Effect {
	if m, ok := s.panel.(menu); ok {
		m.place().moveTo(int(row))
	}
	return Done
}

func (row Pick) act(s *Seat) Effect {
	s.notice = ""
	if m, ok := s.panel.(menu); ok && m.place().row == int(row) {
		return Press{Key: Enter}.inPanel(s)
	}
	return Choose(row).act(s)
}

func (size Resize) act(s *Seat) Effect {
	if s.size, s.hidden = size, size == (Resize{}); !s.hidden {
		s.console.Resize(size.Scope)
	}
	if r, ok := s.panel.(*rollPanel); ok {
		r.window.Resize(size.Page.Cols, size.Page.Rows)
	}
	return Done
}

func (rows Wheel) act(s *Seat) Effect {
	switch r, isRoll := s.panel.(*rollPanel); {
	case isRoll:
		r.window.Scroll(int(rows))
	case s.panel != nil:
		return Moves
	case rows < 0:
		return Click(PageUp).act(s)
	}
	return Done
}

func (f Toggle) act(s *Seat) Effect {
	if s.notice = ""; s.reviewing() && !s.modal() { // that map is not the present one
		return Done
	} else if err := Flip(s.console.Network(), arpanet.Fault(f)); err != nil {
		s.notice = sentence(err)
	}
	s.Step()
	return Done
}

func (r Report) act(s *Seat) Effect {
	s.notice = sentence(r.Err)
	return Done
}

// discreetly keeps an error that would quote a password from doing so.
func (s *Seat) discreetly(err error) error {
	if s.console.Status().Secret {
		return errors.New("no OLS key gives that: a password must be in plain ASCII")
	}
	return err
}

// userTypes is userStrikes for the lower keyboard, with a word if that does nothing here.
func (s *Seat) userTypes(keys []keyboard.Key) {
	s.show.yield()
	if len(keys) > 0 && isDeaf(s.console.Status()) {
		s.notice = "Typing does nothing yet: OLS is waiting for an operator key."
	}
	s.userStrikes(keys...)
}

// userStrikes strikes keys for the user, who thereby takes over from any script.
func (s *Seat) userStrikes(keys ...keyboard.Key) {
	if s.modal() {
		s.panel = nil
	}
	s.show.yield()
	s.strike(keys...)
}
