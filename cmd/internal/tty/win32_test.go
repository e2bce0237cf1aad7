package tty

import (
	"os"
	"testing"

	"github.com/gdamore/tcell/v2"
)

type tallBuffer struct{ tcell.Tty }

func (tallBuffer) WindowSize() (tcell.WindowSize, error) {
	return tcell.WindowSize{Width: 120, Height: 9001}, nil
}

func TestAConsolesSizeIsThatOfItsWindow(t *testing.T) {
	for failure, want := range map[error]int{nil: 30, os.ErrInvalid: 9001} {
		if size, _ := (windowed{tallBuffer{}, func() (int, int, error) { return 120, 30, failure }}).WindowSize(); size.Height != want {
			t.Errorf("%v: %+v", failure, size)
		}
	}
}
