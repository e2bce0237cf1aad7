package ascii

import (
	"bytes"
	"testing"
)

func TestEveryByteAtEveryPlace(t *testing.T) {
	for b := range 256 {
		for at := range 40 {
			text := bytes.Repeat([]byte("`az{@AZ[~ "), 4)
			text[at] = byte(b)
			if want := map[bool]int{true: len(text), false: at}[b >= 0x20 && b < 0x7F]; Run(text) != want {
				t.Fatalf("%q has a run of %d, not %d", text, want, Run(text))
			}
			want := bytes.Repeat([]byte("`AZ{@AZ[~ "), 4)
			want[at] = Upper(byte(b))
			if Capitalise(text); !bytes.Equal(text, want) {
				t.Fatalf("got %q, want %q", text, want)
			}
		}
	}
}
