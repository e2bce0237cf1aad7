// Package keyboard is the double keyboard of UCSB's On-Line System, and the
// mapping from its keys to the virtual teletype (RFC 206, Figure 2).
package keyboard

import (
	"fmt"
	"slices"
	"strings"
)

// A Key is one key of the OLS keyboard. The constants name the keys that
// carry no ASCII character; [Lower] gives the others. A letter struck with
// SHIFT held is a Key of its own.
type Key uint8

// Space is the space bar.
const Space Key = ' '

// The level keys, which escape from TELNET (section IV).
const (
	Level0 Key = 0x80 + iota
	LevelI
	LevelII
	LevelIII
	LevelIV
	LevelV
	LevelVI
	LevelVII
	Syst
	User
	Type
	List
	firstOperator
)

// The rest of the upper keyboard.
const (
	Real Key = firstOperator + iota
	Cmplx
	Erase
	Reset
	Add
	Subtract
	Mult
	Div
	Sq
	Sqrt
	Conj
	Inv
	Diff
	Sum
	Prod
	Sort
	Pred
	Test
	LS
	RS
	Refl
	Up
	Down
	Eval
	Sub
	Max
	Mod
	Neg
	Ctx
	Enl
	Con
	Rept
	Sin
	Cos
	Log
	Exp
	Atan
	Arg
	Del
	Conv
	Pwr
	ID
	Load
	Store
	Enter
	Display
	Escape
	Pt
	Sel
	firstLower
)

// The named keys of the lower keyboard. The superscript digits are S0 to S0+9.
const (
	Case Key = firstLower + iota
	Set
	Clr
	Cent
	Not
	LineUp
	LineDown
	Tab
	Back
	Return
	S0
)

// names holds each key's name, then its cap if that differs, then any other
// name that RFC 216 gives it.
var names = map[Key][]string{
	Level0: {"L0", "0"}, LevelI: {"I"}, LevelII: {"II"}, LevelIII: {"III"},
	LevelIV: {"IV"}, LevelV: {"V"}, LevelVI: {"VI"}, LevelVII: {"VII"},
	Syst: {"SYST"}, User: {"USER"}, Type: {"TYPE"}, List: {"LIST"},
	Real: {"REAL"}, Cmplx: {"CMPLX"}, Erase: {"ERASE"}, Reset: {"RESET"},
	Add: {"ADD", "⊕"}, Subtract: {"SUBTRACT", "⊖"}, Mult: {"MULT", "⊙"}, Div: {"DIV", "⊘"},
	Sq: {"SQ"}, Sqrt: {"SQRT"}, Conj: {"CONJ"}, Inv: {"INV"}, Diff: {"DIFF"},
	Sum: {"SUM"}, Prod: {"PROD"}, Sort: {"SORT"}, Pred: {"PRED"}, Test: {"TEST"},
	LS: {"LS"}, RS: {"RS"}, Refl: {"REFL"}, Up: {"UP"}, Down: {"DOWN", "DOWN", "DWN"},
	Eval: {"EVAL"}, Sub: {"SUB"}, Max: {"MAX"}, Mod: {"MOD"}, Neg: {"NEG"},
	Ctx: {"CTX"}, Enl: {"ENL"}, Con: {"CON"}, Rept: {"REPT"},
	Sin: {"SIN"}, Cos: {"COS"}, Log: {"LOG"}, Exp: {"EXP"}, Atan: {"ATAN"},
	Arg: {"ARG"}, Del: {"DEL"}, Conv: {"CONV"}, Pwr: {"PWR"}, ID: {"ID"},
	Load: {"LOAD"}, Store: {"STORE"}, Enter: {"ENTER"}, Display: {"DISPLAY"},
	Escape: {"ESCAPE"}, Pt: {"PT"}, Sel: {"SEL", "SEL", "SELECT"},
	Case: {"CASE"}, Set: {"SET"}, Clr: {"CLR", "CLR", "CLEAR"},
	Cent: {"CENT", "¢"}, Not: {"NOT", "¬"}, LineUp: {"LFUP", "↑"}, LineDown: {"LFDN", "↓"},
	Tab: {"TAB"}, Back: {"BACK"}, Return: {"RETURN"},
	S0: {"S0", "⁰"}, S0 + 1: {"S1", "¹"}, S0 + 2: {"S2", "²"}, S0 + 3: {"S3", "³"}, S0 + 4: {"S4", "⁴"},
	S0 + 5: {"S5", "⁵"}, S0 + 6: {"S6", "⁶"}, S0 + 7: {"S7", "⁷"}, S0 + 8: {"S8", "⁸"}, S0 + 9: {"S9", "⁹"},
	Space: {"SPACE"}, '"': {"QUOTE", `"`}, '|': {`"|"`, "|", "OR"},
}

// Lower returns the lower-keyboard key that carries the ASCII character r.
// OLS had no key for \ ^ ` { } or ~; see [Strokes].
func Lower(r rune) (Key, bool) {
	if r < ' ' || r > '~' || strings.ContainsRune("\\^`{}~", r) {
		return 0, false
	}
	return Key(r), true
}

// Named returns the key with the given cap or RFC 216 name, in any letter case.
func Named(word string) (Key, bool) {
	word = strings.ToUpper(word)
	if word == "0" { // the digit, although level 0 has the same cap
		return 0, false
	}
	for k, spellings := range names {
		if slices.Contains(spellings, word) {
			return k, true
		}
	}
	return 0, false
}

// Names lists, in order, the words of letters and digits that [Named] knows.
func Names() []string {
	var words []string
	for _, spellings := range names {
		for _, word := range spellings {
			if word[0] >= 'A' && word[0] <= 'Z' {
				words = append(words, word)
			}
		}
	}
	slices.Sort(words)
	return slices.Compact(words)
}

// String returns the key as a script writes it.
func (k Key) String() string {
	if spellings, ok := names[k]; ok {
		return spellings[0]
	}
	if c, ok := k.Char(); ok {
		return `"` + string(c) + `"`
	}
	return fmt.Sprintf("Key(%d)", uint8(k))
}

// Cap returns what is printed on the key.
func (k Key) Cap() string {
	if spellings, ok := names[k]; ok {
		return spellings[min(1, len(spellings)-1)]
	}
	return strings.ToUpper(strings.Trim(k.String(), `"`))
}

// Char returns the character that a lower-keyboard key carries, if it has one.
func (k Key) Char() (rune, bool) {
	if k == Cent || k == Not || k >= S0 && k <= S0+9 {
		return []rune(names[k][1])[0], true
	}
	_, ok := Lower(rune(k))
	return rune(k), ok
}

// IsLevel reports whether k is a level key.
func (k Key) IsLevel() bool { return k >= Level0 && k < firstOperator }
