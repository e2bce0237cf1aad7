package tty

import (
	"os"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

const cellQuestion = "\x1b[16t"

// Answers carries the terminal's replies. Nothing should wait for one: it may never come.
func (t *Device) Answers() <-chan Answer { return t.answers }

// AskCellSize asks how many pixels a cell has.
func (t *Device) AskCellSize() { t.send(cellQuestion) }

// AskGraphics asks that and which graphics the terminal has, unless its answer could not be trusted.
func (t *Device) AskGraphics() {
	name, question := os.Getenv("TERM"), cellQuestion
	// A multiplexer may claim sixels that its terminal lacks.
	if strings.HasPrefix(name, "screen") || strings.HasPrefix(name, "tmux") || name == "linux" {
		return
	}
	// Some terminals print kitty's question, so only likely ones get it.
	if strings.Contains(name, "kitty") || strings.Contains(name, "ghostty") {
		question += ansi.KittyGraphics([]byte("AAAA"), "i=206", "s=1", "v=1", "a=q", "f=24")
	}
	t.send(question + ansi.RequestPrimaryDeviceAttributes)
}

func (t *Device) send(control string) {
	_, _ = t.Write([]byte(control)) // a terminal that has gone shows in its input
}

// MayBeXterm reports whether TERM is one of the names that xterm goes by.
func MayBeXterm() bool {
	return strings.HasPrefix(os.Getenv("TERM"), "xterm") || strings.HasPrefix(os.Getenv("TERM"), "vt")
}
