package classic

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

func TestFoldingAgreesWithAPlainReplace(t *testing.T) {
	random := rand.New(rand.NewPCG(206, 1971))
	for range 5000 {
		text, odds := make([]byte, random.IntN(400)), 2+random.IntN(40)
		for i := range text {
			text[i] = append([]byte{'\r', '\n'}, byte(random.Int()))[min(2, random.IntN(odds))]
		}
		room := bytes.Repeat([]byte{'#'}, len(text)+64)
		o := output{settings: &settings{}, term: &terminal{screen: true}, folded: room[:len(text):len(text)]}
		if got := o.foldLines(text); !bytes.Equal(got, bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))) || bytes.Count(room[len(text):], []byte{'#'}) != 64 {
			t.Fatalf("%q became %q, in %q", text, got, room)
		}
	}
}
