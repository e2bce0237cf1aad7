package page

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"olstelnet/cmd/internal/seat"
	"olstelnet/keyboard"
	"olstelnet/ols/arpanet"
)

// MaxPaste bounds a paste, in bytes.
const MaxPaste = 64 << 10

// A Verb says what an [Input] is.
type Verb string

// The verbs, and the fields that go with each.
const (
	Press  Verb = "press"  // Key, as a browser names it; Ctrl, Alt
	Strike Verb = "strike" // Cap
	Point  Verb = "point"  // Cap, or none
	Click  Verb = "click"  // Key, of a button
	Paste  Verb = "paste"  // Text
	Choose Verb = "choose" // Row; and Key, to press there
	Toggle Verb = "toggle" // Fault
	Resize Verb = "resize" // Cols, Rows
	Demo   Verb = "demo"   // Text, its name; or none, to come back from one
	Save   Verb = "save"   // Text: roll or listing
	Name   Verb = "name"   // Text
)

// An Input is something that the user has done on the page. assets/web/protocol.js has the same types.
type Input struct {
	Do    Verb         `json:"do"`
	Key   string       `json:"key,omitempty"`
	Ctrl  bool         `json:"ctrl,omitempty"`
	Alt   bool         `json:"alt,omitempty"`
	Cap   keyboard.Key `json:"cap,omitempty"`
	Text  string       `json:"text,omitempty"`
	Row   int          `json:"row,omitempty"`
	Cols  int          `json:"cols,omitempty"`
	Rows  int          `json:"rows,omitempty"`
	Fault *Fault       `json:"fault,omitempty"`
}

// A Fault is one that a click on the map brings about or mends.
type Fault struct {
	Cause   arpanet.Cause   `json:"cause"`
	Circuit arpanet.Circuit `json:"circuit"`
	IMP     arpanet.IMP     `json:"imp"`
}

// OnMap returns the fault, if it is one of the map's.
func (f *Fault) OnMap() (arpanet.Fault, bool) {
	switch {
	case f == nil:
	case f.Cause == arpanet.IMPDown:
		return arpanet.Fault{Cause: f.Cause, IMP: f.IMP}, true
	case f.Cause == arpanet.Cut, f.Cause == arpanet.Noise:
		return arpanet.Fault{Cause: f.Cause, Circuit: f.Circuit}, true
	}
	return arpanet.Fault{}, false
}

// namedKeys are by their names in a browser. F10 to F12 stay the browser's own.
var namedKeys = sync.OnceValue(func() map[string]seat.Key {
	keys := map[string]seat.Key{
		"Enter": seat.Enter, "Tab": seat.Tab, "Escape": seat.Escape, "Backspace": seat.Backspace, "Delete": seat.Delete,
		"ArrowLeft": seat.Left, "ArrowRight": seat.Right, "ArrowUp": seat.Up, "ArrowDown": seat.Down,
		"PageUp": seat.PageUp, "PageDown": seat.PageDown, "Home": seat.Home, "End": seat.End, "Command": seat.Command,
	}
	for k := seat.F1; k <= seat.F9; k++ {
		keys[fmt.Sprint("F", k-seat.F1+1)] = k
	}
	return keys
})

func (in Input) press() seat.Press {
	r, size := utf8.DecodeRuneInString(in.Key)
	code := unicode.ToUpper(r) - '@'
	switch {
	case size == 0 || size < len(in.Key):
		return seat.Press{Key: namedKeys()[in.Key], Alt: in.Alt}
	case !in.Ctrl:
		return seat.Press{Key: seat.Character, Rune: r, Alt: in.Alt}
	case r == ']':
		return seat.Press{Key: seat.Command}
	case r == ' ':
		return seat.Press{Key: seat.Control}
	case code >= 0 && code < ' ':
		return seat.Press{Key: seat.Control, Rune: code}
	}
	return seat.Press{}
}

// isKey reports whether the OLS keyboard has such a key.
func isKey(k keyboard.Key) bool {
	_, isChar := k.Char()
	return isChar || slices.Contains(slices.Concat(keyboard.UpperRows()...), k)
}

const maxName = 24

// Plain makes one line of at most so many characters of what someone has typed, with nothing unseen in it.
func Plain(text string, most int) string {
	text = strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) || unicode.IsSpace(r) {
			return r
		}
		return -1
	}, strings.ToValidUTF8(text, ""))
	all := []rune(strings.Join(strings.Fields(text), " "))
	return string(all[:min(len(all), most)])
}
