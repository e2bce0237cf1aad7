package tty

import (
	"cmp"
	"slices"
	"unicode"

	"github.com/gdamore/tcell/v2"
)

// A key comes out in one shape, whatever the terminal's encoding: a character, a control
// code as one of tcell's KeyCtrl keys, or a special key. Alt may be held with any of them.
// Each function here gives nil for a key that should do nothing.

// modifiers are as xterm and kitty send them, less one.
type modifiers int

const (
	shift modifiers = 1 << iota
	alt
	ctrl
	desktop  modifiers = 8 | 16 | 32 // Super, Hyper and Meta, which are the desktop's
	capsLock modifiers = 64
)

// modifiersIn reads a parameter, and reports whether the key is for us: not one held with a desktop's key, and not let go.
func modifiersIn(p parameters, i int) (modifiers, bool) {
	const released = 3
	held := modifiers(max(0, p.at(i)-1))
	return held, held&desktop == 0 && p.part(i, 1) != released
}

func (m modifiers) mask() (mask tcell.ModMask) {
	if m&alt != 0 {
		mask |= tcell.ModAlt
	}
	if m&ctrl != 0 {
		mask |= tcell.ModCtrl
	}
	return mask
}

func special(key tcell.Key, held modifiers) *tcell.EventKey {
	isFunction := key >= tcell.KeyF1 && key <= tcell.KeyF12
	if key == 0 || isFunction && held&(shift|alt|ctrl) != 0 || key == tcell.KeyTab && held&shift != 0 {
		return nil
	}
	return tcell.NewEventKey(key, 0, held.mask())
}

func character(r rune, held modifiers) *tcell.EventKey {
	if key, ok := map[rune]tcell.Key{'\r': tcell.KeyEnter, '\t': tcell.KeyTab, 0x1B: tcell.KeyEscape, 0x7F: tcell.KeyBackspace}[r]; ok {
		return special(key, held)
	}
	if held&ctrl != 0 && r >= ' ' {
		code, aliased := map[rune]rune{' ': 0, '2': 0, '3': 0x1B, '4': 0x1C, '5': 0x1D, '6': 0x1E, '7': 0x1F, '-': 0x1F, '/': 0x1F}[r]
		switch upper := unicode.ToUpper(r); {
		case aliased:
			r = code
		case r == '8' || r == '?':
			return special(tcell.KeyBackspace, held&alt)
		case r <= 'z' && upper >= '@' && upper <= '_':
			r = upper - '@'
		default:
			return nil
		}
	}
	if r < ' ' {
		return tcell.NewEventKey(tcell.KeyCtrlSpace+tcell.Key(r), 0, (held | ctrl).mask())
	}
	return tcell.NewEventKey(tcell.KeyRune, r, held.mask())
}

// lettered gives the key that a letter names, after CSI or SS3.
func lettered(final byte) tcell.Key {
	return map[byte]tcell.Key{
		'A': tcell.KeyUp, 'B': tcell.KeyDown, 'C': tcell.KeyRight, 'D': tcell.KeyLeft, 'H': tcell.KeyHome, 'F': tcell.KeyEnd,
		'P': tcell.KeyF1, 'Q': tcell.KeyF2, 'R': tcell.KeyF3, 'S': tcell.KeyF4,
	}[final]
}

// functionNumbers are those of F1 to F12.
func functionNumbers() []int { return []int{11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24} }

// numbered gives the key that a number names before a tilde.
func numbered(n int) tcell.Key {
	if i := slices.Index(functionNumbers(), n); i >= 0 {
		return tcell.KeyF1 + tcell.Key(i)
	}
	return map[int]tcell.Key{1: tcell.KeyHome, 3: tcell.KeyDelete, 4: tcell.KeyEnd, 5: tcell.KeyPgUp, 6: tcell.KeyPgDn, 7: tcell.KeyHome, 8: tcell.KeyEnd}[n]
}

// ss3Key takes the keypad in application mode too, where a key sends its character plus 40 hex.
func ss3Key(final byte, p parameters) *tcell.EventKey {
	switch held, ours := modifiersIn(p, len(p)-1); {
	case !ours:
		return nil
	case final >= 'j' && final <= 'y', final == 'M', final == 'I':
		return character(rune(final-0x40), held&alt)
	case final == 'X':
		return character('=', held&alt)
	default:
		return special(lettered(final), held)
	}
}

func csiKey(final byte, p parameters) *tcell.EventKey {
	const otherKey = 27 // of xterm's modifyOtherKeys
	switch held, ours := modifiersIn(p, 1); {
	case !ours:
	case final == 'u':
		return kittyKey(p, held)
	case final == '~' && p.at(0) == otherKey && p.at(2) == '\b': // Backspace, whatever it sends by itself
		return special(tcell.KeyBackspace, held)
	case final == '~' && p.at(0) == otherKey && p.at(2) > 0:
		return character(rune(p.at(2)), held)
	case final == '~':
		return special(numbered(p.at(0)), held)
	case p.at(0) <= 1 && (final != 'R' || len(p) == 1): // or else it reports the cursor's place
		return special(lettered(final), held)
	}
	return nil
}

// kittyKey takes a key as it is without Shift, and then perhaps with it and in the US layout.
func kittyKey(p parameters, held modifiers) *tcell.EventKey {
	const keypad, keypadCharacters = 57399, "0123456789./*-+\r=,"
	moves := []tcell.Key{tcell.KeyLeft, tcell.KeyRight, tcell.KeyUp, tcell.KeyDown, tcell.KeyPgUp, tcell.KeyPgDn, tcell.KeyHome, tcell.KeyEnd, 0, tcell.KeyDelete}
	r, shifted, inUS := rune(p.at(0)), rune(p.part(0, 1)), rune(p.part(0, 2))
	switch i := int(r) - keypad; {
	case i >= 0 && i < len(keypadCharacters):
		return character(rune(keypadCharacters[i]), held&alt)
	case i >= len(keypadCharacters) && i < len(keypadCharacters)+len(moves):
		return special(moves[i-len(keypadCharacters)], held)
	case r == 0 || unicode.Is(unicode.Co, r): // a lock, a modifier, a media key
		return nil
	case held&ctrl != 0:
		return character(cmp.Or(inUS, r), held)
	case held&shift != 0 && shifted != 0:
		r = shifted
	case unicode.IsLetter(r) && (held&shift != 0) != (held&capsLock != 0):
		r = unicode.ToUpper(r)
	case held&shift != 0 && r > ' ' && r != 0x7F && !unicode.IsLetter(r): // what Shift makes of it is not known
		return nil
	}
	return character(r, held)
}
