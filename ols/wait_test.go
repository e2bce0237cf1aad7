//go:build go1.25

package ols

import (
	"bytes"
	"testing"
	"testing/synctest"
	"time"
)

func TestQueuedKeysGetTwoSecondsAfterAHangUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := newRig(t, setup{pipe: true}).connect()
		r.typeIn("abc")
		start := time.Now()
		if r.Close(t.Context()); time.Since(start) != 2*time.Second {
			t.Errorf("it took %v", time.Since(start))
		}
		r.isTold("3 keys were still unsent")
	})
}

func TestAFullBacklogHoldsTheHostUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := newRig(t, setup{pipe: true}).connect()
		go func() { _, _ = r.host.Write(bytes.Repeat([]byte("x"), 3*maxBacklog)) }()
		if synctest.Wait(); r.Status().Backlog > maxBacklog+256<<10 { // the last read may pass the bound
			t.Errorf("the backlog holds %d", r.Status().Backlog)
		}
	})
}
