package line

import (
	"bytes"
	"testing"
)

func TestASynchMayComeWhileTextIsBeingShown(t *testing.T) {
	var b backlog
	b.addText([]byte("old"), false)
	b.addText([]byte(" echo"), true)
	b.addText([]byte(" stale"), false)
	var shown []byte
	_, _ = b.take(100, func(text []byte) int {
		if shown = append(shown, text...); len(shown) <= len("old echo") {
			b.dropText()
			b.addText([]byte(" new"), false)
		}
		return len(text)
	})
	if string(shown) != "old echo new" || b.size != 0 || b.echoes != 0 {
		t.Errorf("it showed %q, and has %d and %d left", shown, b.size, b.echoes)
	}
}

func TestAFloodsBuffersGoRoundAndLoseNothing(t *testing.T) {
	var b backlog
	var buffer, sent, shown []byte
	for i := range 200 {
		buffer = append(buffer, bytes.Repeat([]byte{byte(i % 128)}, i*7919%(2*maxPiece))...)
		sent = append(sent, buffer...)
		if buffer = b.adopt(buffer); i%20 == 19 {
			_, _ = b.take(len(sent), func(text []byte) int {
				shown = append(shown, text...)
				return len(text)
			})
		}
	}
	if !bytes.Equal(shown, sent) || len(b.spare) != maxSpare {
		t.Errorf("%d bytes came of %d, with %d spare buffers", len(shown), len(sent), len(b.spare))
	}
}
