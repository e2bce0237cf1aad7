//go:build go1.25

package telnets

import (
	"io"
	"net"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestAHandshakeHas10Seconds(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, c := pair(t)
		s.Advice = "TLS only"
		near, _ := net.Pipe()
		began := time.Now()
		if _, err := c.Handshake(t.Context(), near, "host"); time.Since(began) != 10*time.Second || !strings.Contains(err.Error(), "did not answer") {
			t.Errorf("after %v: %v", time.Since(began), err)
		}
		near, far := net.Pipe()
		go func() { _, _ = s.Handshake(t.Context(), far) }()
		if told := must(io.ReadAll(near)); time.Since(began) != 20*time.Second+adviceWait || string(told) != s.Advice {
			t.Errorf("after %v the caller has %q", time.Since(began), told)
		}
	})
}

func TestAnOpenConnectionHasNoDeadlineAndClosesSoon(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, c := pair(t)
		near, far := connect(t, s, c)
		defer far.Close()
		time.Sleep(time.Hour)
		go func() { _, _ = far.Write([]byte("x")) }()
		must(near.Read(make([]byte, 1)))
		began := time.Now()
		if _ = near.Close(); time.Since(began) > time.Second {
			t.Errorf("a deaf peer held it for %v", time.Since(began))
		}
	})
}
