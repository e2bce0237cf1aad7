// Package termios is what the front ends need of a terminal and of job
// control that x/term does not offer.
package termios

// A Function is what one of a terminal's special characters does.
type Function uint8

// The functions.
const (
	Interrupt Function = iota + 1
	Quit
	Erase
	Kill
	EOF
	Susp
	Discard
	WordErase
	Reprint
	LiteralNext
	Start
	Stop
	EOL
	EOL2
)

// Settings are a terminal's, before the program changed any.
type Settings struct {
	Characters map[Function]byte // those that are not disabled
	Speed      int
	NoFlush    bool
}

func usual() Settings {
	return Settings{Speed: 38400, Characters: map[Function]byte{
		Interrupt: 0x03, Quit: 0x1C, Erase: 0x7F, Kill: 0x15, EOF: 0x04, Susp: 0x1A,
		Discard: 0x0F, WordErase: 0x17, Reprint: 0x12, LiteralNext: 0x16, Start: 0x11, Stop: 0x13,
	}}
}
