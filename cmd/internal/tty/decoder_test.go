package tty

import (
	"slices"
	"strings"
	"testing"
)

func TestAPastePastItsLimitIsRefusedWhole(t *testing.T) {
	for size, tooLong := range map[int]bool{10_000: false, 10_001: true} {
		var got []Paste
		d := decoder{maxPaste: 10_000, pasted: func(p Paste) { got = append(got, p) }}
		for chunk := range slices.Chunk([]byte(pasteStart+strings.Repeat("x", size)+pasteEnd), 100) {
			d.in = append(d.in, chunk...)
			d.decode()
		}
		if len(got) != 1 || got[0].TooLong != tooLong || len(got[0].Text) > 10_000 || !tooLong && len(got[0].Text) != size {
			t.Errorf("a paste of %d gave %d pastes: %.40v", size, len(got), got)
		}
	}
}
