package seat

import (
	"errors"

	"olstelnet/cmd/internal/script"
	"olstelnet/keyboard"
)

// A Key is one of today's keyboard.
type Key uint8

// The keys.
const (
	Other     Key = iota // one with no meaning here
	Character            // see [Press.Rune]
	Control              // the same
	Enter
	Tab
	Escape
	Backspace
	Delete
	Left
	Right
	Up
	Down
	PageUp
	PageDown
	Home
	End
	Command // Ctrl-]
	F1
	F2
	F3
	F4
	F5
	F6
	F7
	F8
	F9
	F10
	F11
	F12
)

// A Press is the action of pressing a key.
type Press struct {
	Key  Key
	Rune rune // a Character, or the ASCII code that Ctrl gives
	Alt  bool
}

func (p Press) isControlC() bool { return p.Key == Control && p.Rune == 'C'-'@' }

func (p Press) isMove() bool { return p.Key >= Up && p.Key <= End }

// strokes gives the OLS keys for a press.
func (p Press) strokes() ([]keyboard.Key, error) {
	switch {
	case p.Alt && p.Key <= Backspace && p.Key != Other:
		rest, err := Press{Key: p.Key, Rune: p.Rune}.strokes()
		return append(keys(keyboard.Neg), rest...), err
	case p.Key == Control && p.Rune >= 1 && p.Rune <= 26:
		return keys(keyboard.Case, keyboard.Key('a'+p.Rune-1)), nil
	case p.Key == Character, p.Key == Control:
		return script.Strokes(string(p.Rune))
	}
	return map[Key][]keyboard.Key{
		Enter: {keyboard.Return}, Tab: {keyboard.Tab}, Escape: {keyboard.Neg}, Backspace: {keyboard.Back},
		Delete: {keyboard.Back}, Up: {keyboard.LineUp}, Down: {keyboard.LineDown},
	}[p.Key], nil
}

// act gives the key to whatever is listening.
func (p Press) act(s *Seat) Effect {
	s.notice, s.pointed = "", 0
	f, isFunction := functionOf(p.Key)
	switch {
	case p.isControlC() && s.show.demo && !s.hidden && s.line == nil && s.panel == nil:
		return Quit
	case s.opensLine(p):
		s.line = new(commandLine)
		return Edits
	case s.line != nil && p.Key < F1:
		return p.inLine(s)
	case s.show.demo && s.line == nil && !s.modal() && p.Key < Command && p.Key != PageUp:
		p.inDemo(s)
	case s.panel != nil && (p.Key == Escape || s.panel.takes(p)):
		return p.inPanel(s)
	case isFunction:
		return s.invoke(f)
	case s.modal() && s.panel.kind() == Roll && p.Key != Other:
		s.panel = nil
		return p.act(s)
	case !s.modal():
		if keys, err := p.strokes(); err != nil {
			s.notice = sentence(s.discreetly(err))
		} else if len(keys) > 0 {
			s.userTypes(keys)
		}
	}
	return Done
}

func (p Press) inLine(s *Seat) Effect {
	switch line := s.line; {
	case p.Key == Command: // twice sends the code itself
		s.line = nil
		s.userStrikes(keyboard.Sort)
	case p.Key == Escape || p.isControlC():
		s.line = nil
	case p.Key == Tab:
		line.complete()
	case p.Key == Enter:
		s.line = nil
		f, step, err := line.parse(s.console.Network().Sites(), s.console.Status().System)
		switch {
		case err != nil && s.masks(line):
			s.line, s.notice = line, "That cannot be struck. Write type, a space and the password, in plain ASCII."
		case err != nil:
			s.line, s.notice = line, sentence(err) // the line stays, to be corrected
		case len(step.Keys) > 0:
			if !s.masks(line) && step.Warning != "" {
				s.notice = sentence(errors.New(step.Warning))
			}
			s.userStrikes(step.Keys...)
		case step.Verb != "":
			s.show.play(step)
		default:
			return s.invoke(f)
		}
	default:
		return Edits
	}
	return Done
}

func (p Press) inDemo(s *Seat) {
	switch {
	case p.Key == Escape:
		s.show.yield()
		s.notice = "The keyboard is yours, where the demo stood."
	case p.Key == Character && p.Rune == ' ':
		s.show.paused = !s.show.paused
	case p.Key == Left || p.Key == Backspace:
		if s.show.paused, s.show.stepping = true, false; !s.review.step(-1) {
			s.notice = "There is no caption before this one."
		}
	case !s.review.step(1):
		s.show.stepping = true
	}
}

func (p Press) inPanel(s *Seat) Effect {
	if p.isMove() && s.panel.kind() != Roll {
		return Moves
	} else if p.Key == Escape {
		s.panel = nil
	}
	switch panel := s.panel.(type) {
	case *rollPanel:
		panel.press(p)
	case *directory:
		s.panel = nil
		s.dial(DialOf(panel.site()))
	case *faultPanel:
		var over bool
		if s.notice, over = panel.press(p.Key); over {
			s.panel = nil
		}
		s.console.Step()
	}
	return Done
}
