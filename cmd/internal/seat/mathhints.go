package seat

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"olstelnet/keyboard"
	"olstelnet/ols"
)

func firstCurve() []keyboard.Key {
	return slices.Concat(keys(keyboard.Syst, keyboard.Load), []keyboard.Key(ols.MOLSF),
		keys(keyboard.Return, keyboard.Erase, keyboard.LevelII, keyboard.ID, keyboard.Mult, '9', keyboard.Sin, keyboard.Display, keyboard.Return))
}

// Point is the pointer coming to a key's cap, or for 0 leaving the caps.
type Point keyboard.Key

func (k Point) act(s *Seat) Effect {
	s.pointed = keyboard.Key(k)
	return Done
}

// mathHint leads from a curve to a program that is kept, and run again.
func (a adviser) mathHint() Hint {
	m := a.Math
	h := Hint{Aside: `Point at a cap to see what it does. Ctrl-] syst load "net" return calls hosts.`}
	if a.Level <= keyboard.LevelI {
		h.Aside = "Accumulator: " + m.Value
	}
	if a.Prefix != 0 {
		h.Aside = strings.TrimSpace(fmt.Sprintf("%s %s", Cap(a.Prefix, a.ascii), a.Entry))
	}
	run := "Ctrl-] " + strings.ToLower(m.Program) + " runs your program. "
	switch {
	case m.Running:
		h.Text, h.Next = "A program is running, and other keys wait. F12 (RESET) stops it.", keys(keyboard.Reset)
	case m.Recording == 1:
		h.Text = `Recording. Try Ctrl-] erase ii rept ( id pwr k display return ) k = 1,8`
	case m.Recording > 1:
		h.Text, h.Next = "Recording. Backspace drops the last key. Ctrl-] list ends the program.", keys(keyboard.List)
	case m.Recorded:
		h.Text, h.Next = "Keep it under a key: Ctrl-] store user i sin", keys(keyboard.Store, keyboard.User)
	case a.Prefix == keyboard.User:
		h.Text = "Strike a level, then the key that holds the program. DISPLAY first lists it."
	case a.Prefix == keyboard.Rept:
		h.Text = "REPT takes keys in parentheses, a count such as 5 or K=1,8, and Enter."
	case m.Paused:
		h.Text, h.Next = "The program waits. Type any number that it asks for, then Ctrl-] enter.", keys(keyboard.Enter)
	case a.Level == keyboard.Type:
		h.Text = "What you type is written on the tube. F2 (II) goes back to curves."
	case a.Level <= keyboard.LevelI:
		h.Text = "Try LOAD 2 SQRT DISPLAY Enter. STORE and a letter keeps a result."
	case m.Program != "" && m.Changed:
		h.Text = run + fmt.Sprintf("syst store %q return keeps it.", strings.ToLower(cmp.Or(m.Library, "mine")))
	case m.Program != "":
		h.Text = run + "It is kept in " + m.Library + "."
	case a.Level != keyboard.LevelII:
		h.Text, h.Next = "MOLSF does arithmetic on Level I and curves on Level II. Press F2 (II).", keys(keyboard.LevelI, keyboard.LevelII)
	case a.scope.Plot().Version() == 0:
		h.Text, h.Next = "Click ID SQ DISPLAY and press Enter, or type Ctrl-] id sq display return", keys(keyboard.ID, keyboard.Sq, keyboard.Display)
	default:
		h.Text, h.Next = "Add to it: Ctrl-] id sq display return. Or record a program: Ctrl-] list", keys(keyboard.List)
	}
	return h
}

// curveAside offers MOLSF on the first screen.
func (a adviser) curveAside() string {
	if a.library != "" {
		return fmt.Sprintf("For your curves: Ctrl-] syst load %q return. F1 explains everything.", strings.ToLower(a.library))
	}
	return "Or draw a curve: press Ctrl-], type curve, and Enter. F1 explains everything."
}

func isMOLSF(s ols.Status) bool { return s.System == ols.MOLSF }
