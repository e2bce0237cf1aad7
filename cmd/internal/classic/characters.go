package classic

import (
	"fmt"
	"strings"

	"olstelnet/cmd/internal/termios"
)

// A special is a function that a character can have. Up to forw2 they have their SLC numbers.
type special uint8

const (
	synch special = iota + 1
	_
	interrupt
	flushOutput
	areYouThere
	_
	quit
	endOfFile
	susp
	erase
	kill
	wordErase
	reprint
	literalNext
	start
	stop
	forw1
	forw2
	echoToggle
	escape
	rlogin
)

type character struct {
	value byte
	on    bool
}

func (c character) is(b byte) bool { return c.on && c.value == b }

func (c character) String() string {
	switch {
	case !c.on:
		return "off"
	case c.value < ' ' || c.value == 0x7F:
		return "^" + string(c.value^0x40)
	case c.value > 0x7F:
		return fmt.Sprintf(`\%o`, c.value)
	}
	return string(c.value)
}

// parseCharacter reads a character, ^X, or off.
func parseCharacter(word string) (character, error) {
	switch upper := strings.ToUpper(word); {
	case word == "" || upper == "OFF":
		return character{}, nil
	case len(word) == 1:
		return character{word[0], true}, nil
	case len(word) == 2 && word[0] == '^' && upper[1] >= '?' && upper[1] <= '_':
		return character{upper[1] ^ 0x40, true}, nil
	}
	return character{}, fmt.Errorf("%q is not a character: give one, or ^ and a letter, or off", word)
}

type characters [rlogin + 1]character

// specials names each function for set and display, and gives the terminal's own for it.
var specials = []struct {
	name     string
	function special
	terminal termios.Function
	help     string
}{
	{"echo", echoToggle, 0, "turns local echo off and on in line mode"},
	{"escape", escape, 0, "leads to the telnet> prompt"},
	{"rlogin", rlogin, 0, "the same, at the start of a line"},
	{"flushoutput", flushOutput, termios.Discard, "sends AO"},
	{"interrupt", interrupt, termios.Interrupt, "sends IP"},
	{"quit", quit, termios.Quit, "sends BRK, or ABORT after LINEMODE"},
	{"eof", endOfFile, termios.EOF, "sends end of file"},
	{"erase", erase, termios.Erase, "erases a character"},
	{"kill", kill, termios.Kill, "erases the line"},
	{"lnext", literalNext, termios.LiteralNext, "makes the next character literal"},
	{"susp", susp, termios.Susp, "sends SUSP"},
	{"reprint", reprint, termios.Reprint, "shows the line again"},
	{"worderase", wordErase, termios.WordErase, "erases a word"},
	{"start", start, termios.Start, "resumes output"},
	{"stop", stop, termios.Stop, "holds output"},
	{"forw1", forw1, termios.EOL, "sends the line so far"},
	{"forw2", forw2, termios.EOL2, "sends the line so far"},
	{"ayt", areYouThere, 0, "sends AYT"},
}

func newCharacters(t termios.Settings) (chars characters) {
	for _, s := range specials {
		value, on := t.Characters[s.terminal]
		chars[s.function] = character{value, on}
	}
	chars[echoToggle], chars[escape] = character{'E' - '@', true}, character{']' - '@', true}
	return chars
}
