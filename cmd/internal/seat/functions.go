package seat

import (
	"fmt"
	"sync"

	"olstelnet/keyboard"
)

// A Button is a key that works the seat, for a front end to show and to take a [Click] on.
type Button struct {
	Key         Key
	Name, Label string
}

// A function is what such a key does, or a word on the command line.
type function struct {
	Button
	word    string
	strikes []keyboard.Key
	opens   PanelKind
	effect  Effect
	minor   bool // it is shown on the frame, and not in the bar
}

var functions = sync.OnceValue(func() []function {
	striking := func(key Key, k keyboard.Key) function {
		return function{Button: Button{key, fmt.Sprint("F", key-F1+1), k.Cap()}, strikes: keys(k), minor: key == F12}
	}
	return []function{
		{Button: Button{PageUp, "PgUp", "roll"}, word: "roll", opens: Roll, minor: true},
		{Button: Button{Key: Home}, opens: Roll},
		{Button: Button{F1, "F1", "help"}, word: "help", opens: Help},
		striking(F2, keyboard.LevelII), striking(F3, keyboard.Log), striking(F4, keyboard.Case),
		striking(F5, keyboard.Erase), striking(F6, keyboard.Con),
		{Button: Button{F7, "F7", "sites"}, word: "sites", opens: Sites},
		{Button: Button{F8, "F8", "faults"}, word: "faults", opens: Faults, minor: true},
		{Button: Button{F9, "F9", "network"}, word: "network", opens: Network, minor: true},
		{Button: Button{F10, "F10", "quit"}, word: "quit", effect: Quit},
		{Button: Button{F11, "F11", "caps"}, word: "caps", effect: Fold, minor: true},
		{Button: Button{Key: End}, effect: Fold}, // many desktops keep F11 for themselves
		striking(F12, keyboard.Reset),
		{Button: Button{Command, "^]", "keys"}},
		{Button: Button{Key: PageDown}, word: "hurry"},
		{word: "curve", strikes: firstCurve()},
		{word: "suspend", effect: Suspend},
	}
})

func functionOf(key Key) (function, bool) {
	for _, f := range functions() {
		if f.Key == key && key != Other {
			return f, true
		}
	}
	return function{}, false
}

func buttons() (bar, minor []Button) {
	for _, f := range functions() {
		if f.minor {
			minor = append(minor, f.Button)
		} else if f.Name != "" {
			bar = append(bar, f.Button)
		}
	}
	return bar, minor
}

func (s *Seat) invoke(f function) Effect {
	switch s.line = nil; {
	case f.strikes != nil:
		s.userStrikes(f.strikes...)
	case f.opens != 0 && s.panel != nil && s.panel.kind() == f.opens:
		s.panel = nil
	case f.opens != 0:
		if s.panel = s.newPanel(f.opens); f.Key == Home {
			return Press{Key: Home}.inPanel(s)
		}
	case f.Key == PageDown:
		s.console.Hurry()
	case f.Key == Command:
		s.line = new(commandLine)
	}
	return f.effect
}
