//go:build go1.25

package telnet

import (
	"bytes"
	"context"
	"errors"
	"net"
	"sync/atomic"
	"testing"
	"testing/synctest"
)

func TestPeerThatAsksAndNeverReadsIsBounded(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a, b := net.Pipe()
		c, read := open(t, a, Config{}), atomic.Int32{}
		go func() { _, _ = b.Write(bytes.Repeat([]byte{iac, do, 200}, 100_000)) }()
		go func() {
			for _, err := c.ReadEvent(); err == nil; _, err = c.ReadEvent() {
				read.Add(3)
			}
		}()
		if synctest.Wait(); read.Load() > 2*33<<10 { // one queue waits, and one is being written
			t.Errorf("%d bytes of requests were read while no answer could leave", read.Load())
		}
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if err := c.Flush(ctx); !errors.Is(err, context.Canceled) {
			t.Errorf("Flush returned %v", err)
		}
	})
}
