package keyboard

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// A Code is one of the 128 ASCII codes of the virtual teletype.
type Code uint8

// String returns the code's name in Figure 2.
func (c Code) String() string {
	if c > 0x7F {
		return fmt.Sprintf("Code(%d)", uint8(c))
	}
	return figure2()[c].Name
}

// A Route is the keys, struck in turn, that send one code.
type Route []Key

// String returns the route as a script writes it.
func (r Route) String() string {
	if len(r) == 2 && r[0] == Case {
		return "CASE " + r[1].Cap()
	}
	words := make([]string, len(r))
	for i, k := range r {
		words[i] = k.String()
	}
	return strings.Join(words, " ")
}

// A Line is one line of Figure 2.
type Line struct {
	Code   Code
	Name   string
	Routes []Route // every way to send the code
	Shown  string  // what the scope does on receipt; empty for nothing
}

var figure2 = sync.OnceValue(Figure2)

// buildFigure2 writes out the figure, its misprints corrected as
// docs/fidelity.md lists them.
func buildFigure2() (lines [128]Line) {
	// Control-A to control-Z have the operator key that sits where the letter does.
	controls := [...]struct {
		name  string
		key   Key
		shown string
	}{
		{"NUL", Set, ""}, {"SOH", LS, ""}, {"STX", Atan, ""}, {"ETX", Log, ""},
		{"EOT", Refl, ""}, {"ENQ", Mult, "strip <ENQ>"}, {"ACK", Up, "strip <ACK>"}, {"BEL", Down, "strip <BELL>"},
		{"BS", Eval, ""}, {"HT", Inv, ""}, {"LF", Sub, "line down"}, {"VT", Max, ""},
		{"FF", Mod, ""}, {"CR", Del, "left edge, cue on next line"}, {"SO", Arg, ""}, {"SI", Diff, ""},
		{"DLE", Sum, ""}, {"DC1", Add, ""}, {"DC2", Div, ""}, {"DC3", RS, ""},
		{"DC4", Sq, ""}, {"NAK", Conj, "strip <NAK>"}, {"SYN", Exp, ""}, {"ETB", Subtract, ""},
		{"CAN", Cos, ""}, {"EM", Sqrt, ""}, {"SUB", Sin, ""}, {"ESC", Neg, ""},
		{"FS", Prod, ""}, {"GS", Sort, ""}, {"RS", Conv, ""}, {"US", Pwr, ""},
	}
	further := map[Code][]Route{
		0x00: {{Clr}, {Cent}, {S0}, {S0 + 1}, {S0 + 2}, {S0 + 3}, {S0 + 4}, {S0 + 5}, {S0 + 6}, {S0 + 7}, {S0 + 8}, {S0 + 9}},
		'\t': {{Tab}}, '\n': {{LineDown}}, '\r': {{Return}},
		'\\': {{Case, '/'}}, '^': {{LineUp}}, '`': {{Case, '\''}},
		'{': {{Case, '('}}, '}': {{Case, ')'}}, '~': {{Not}}, 0x7F: {{Back}},
	}
	for i := range lines {
		r := rune(i)
		line := Line{Code: Code(i), Name: string(r), Shown: string(unicode.ToUpper(r))}
		switch {
		case i < len(controls):
			line.Name, line.Shown = controls[i].name, controls[i].shown
			line.Routes = []Route{{controls[i].key}}
			if i >= 1 && i <= 26 {
				line.Routes = append(line.Routes, Route{Case, Key('a' + i - 1)})
			}
		case r == ' ':
			line.Name, line.Shown = "SP", "blank"
		case r == 0x7F:
			line.Name, line.Shown = "DEL", ""
		}
		if k, ok := Lower(r); ok {
			line.Routes = []Route{{k}}
		}
		line.Routes = append(line.Routes, further[line.Code]...)
		lines[i] = line
	}
	return lines
}

// Figure2 returns the 128 lines of Figure 2 in order of code.
func Figure2() []Line {
	lines := buildFigure2()
	return lines[:]
}

// Strokes returns the keys that a typist would strike for r: an ASCII code,
// or the cap of a key such as ¢ or ↑.
func Strokes(r rune) (Route, bool) {
	switch {
	case r == 0:
		return Route{Set}, true
	case r > 0 && r <= 0x7F:
		routes := figure2()[r].Routes
		return slices.Clone(routes[len(routes)-1]), true
	}
	if k, ok := Named(string(r)); ok && k.Cap() == string(r) {
		return Route{k}, true
	}
	return nil, false
}
