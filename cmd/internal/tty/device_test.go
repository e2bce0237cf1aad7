//go:build go1.25

package tty

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/gdamore/tcell/v2"
)

func TestASecondOfSilenceEndsAPaste(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d, chunks := &Device{decoder: decoder{maxPaste: 9}, events: make(chan []tcell.Event), stop: make(chan struct{})}, make(chan chunk)
		defer close(d.stop)
		d.reading.Add(1)
		go d.decode(chunks)
		chunks <- chunk{data: []byte(pasteStart + "unended")}
		start := time.Now()
		if got := (<-d.events)[0].(*Paste).Text; string(got) != "unended" || time.Since(start) != time.Second {
			t.Errorf("%q after %v", got, time.Since(start))
		}
	})
}
