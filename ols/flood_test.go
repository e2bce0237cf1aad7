package ols

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"olstelnet/scope"
)

func floodText(random *rand.Rand, size int) (text []byte) {
	ends := []string{"\r\n", "\r\v", "\v", "\r", "\n", "\a", "é", "\b", "\t"}
	usual, alphabet, longest := random.IntN(3), []string{"ab", " a", "   x`{|}~_", "ABCXYZ019 "}[random.IntN(4)], 1+random.IntN(60)
	for len(text) < size {
		for range random.IntN(longest) {
			text = append(text, alphabet[random.IntN(len(alphabet))])
		}
		if odds := random.IntN(300); odds < 1 {
			text = append(text, ends[random.IntN(len(ends))]...)
		} else {
			text = append(text, ends[(usual+odds/280)%3]...)
		}
	}
	return text
}

func TestAFloodLeavesWhatSlowTextWould(t *testing.T) {
	random := rand.New(rand.NewPCG(206, 1971))
	for round := range 150 {
		size, full := scope.Size{Cols: 16 + random.IntN(30), Rows: 4 + random.IntN(30)}, []scope.Full{scope.Overprint, scope.Overprint, scope.AutoErase, scope.Pause}[round%4]
		fast := display{scope: scope.New(size, full), watched: true, paper: paper{wanted: true}}
		slow := display{scope: scope.New(size, full), watched: true, paper: paper{wanted: true}}
		for range 3 {
			text := floodText(random, random.IntN(12_000))
			if fast.playHost(text) != slow.playFrom(text, true) || !bytes.Equal(fast.written, slow.written) || !bytes.Equal(fast.paper.text, slow.paper.text) ||
				fast.returned != slow.returned || fast.paper.returned != slow.paper.returned || fast.scope.Wraps() != slow.scope.Wraps() {
				t.Fatalf("round %d: the copies differ", round)
			}
			for i := range size.Cols * size.Rows {
				got, want := fast.scope.Cell(i%size.Cols, i/size.Cols), slow.scope.Cell(i%size.Cols, i/size.Cols)
				if got.Stamp, want.Stamp = min(1, got.Stamp), min(1, want.Stamp); got != want {
					t.Fatalf("round %d: cell %d is %+v, not %+v", round, i, got, want)
				}
			}
			size.Cols = 16 + random.IntN(30)
			fast.scope.Resize(size)
			slow.scope.Resize(size)
		}
	}
}
