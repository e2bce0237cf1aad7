//go:build go1.25

package tty

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestASecondOfSilenceEndsAPaste(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := &Device{raw: make(chan []byte, 1), decoder: decoder{maxPaste: 9}}
		var got Paste
		d.decoder.pasted = func(p Paste) { got = p }
		d.raw <- []byte(pasteStart + "unended")
		start := time.Now()
		if _, _ = d.Read(make([]byte, 9)); string(got.Text) != "unended" || time.Since(start) != time.Second {
			t.Errorf("%q after %v", got.Text, time.Since(start))
		}
	})
}
