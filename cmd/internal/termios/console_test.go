package termios

import (
	"errors"
	"os"
	"slices"
	"testing"
	"time"
)

// A fakeConsole refuses flags that it does not know, as Windows does.
type fakeConsole struct{ now, known outputMode }

func (c *fakeConsole) mode() (outputMode, error) { return c.now, nil }

func (c *fakeConsole) setMode(m outputMode) error {
	if m&^c.known != 0 {
		return errors.New("the parameter is incorrect")
	}
	c.now = m
	return nil
}

func TestAConsolesModesAreAddedToAndPutBack(t *testing.T) {
	const wrap = 0x2
	for known, want := range map[outputMode][]outputMode{0xF: {0xF, 0x7, wrap}, 0x3: {wrap, wrap, wrap}} {
		c := &fakeConsole{wrap, known}
		leave, cook := addMode(c, processedOutput|virtualTerminal), addMode(c, noReturnOnLineFeed)
		got := []outputMode{c.now}
		for _, restore := range []func(){cook, leave} {
			restore()
			got = append(got, c.now)
		}
		if !slices.Equal(got, want) {
			t.Errorf("the modes were %x, not %x", got, want)
		}
	}
}

func TestPollingTellsOnlyOfAChange(t *testing.T) {
	widths := []int{80, 80, 100, 0, 100, 100}
	ticks, resized, stop := make(chan time.Time, len(widths)-1), make(chan os.Signal, len(widths)), make(chan struct{})
	for range cap(ticks) {
		ticks <- time.Time{}
	}
	pollResize(func() (cols, rows int, err error) {
		if cols, widths = widths[0], widths[1:]; len(widths) == 0 {
			close(stop)
		} else if cols == 0 {
			err = os.ErrInvalid
		}
		return cols, 24, err
	}, ticks, resized, stop)
	if len(resized) != 1 {
		t.Errorf("it told of %d", len(resized))
	}
}

func TestCmdGetsQuotesAsTheyWereTyped(t *testing.T) {
	if got := cmdLine(`C:\My Tools\cmd.exe`, `type "a b.txt"`); got != `"C:\My Tools\cmd.exe" /s /c "type "a b.txt""` {
		t.Error(got)
	}
}
