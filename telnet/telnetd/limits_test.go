//go:build linux && go1.25

package telnetd

import (
	"io"
	"net"
	"testing"
	"testing/synctest"
	"time"

	"olstelnet/telnet"
)

func TestTheCallerIsNotReadPast256KiBOfTypeahead(t *testing.T) {
	near, far := net.Pipe()
	go func() { _, _ = io.Copy(io.Discard, near) }()
	x := newSession(nil, telnet.NewConn(far, telnet.Config{Server: true}), nil, nil)
	go x.listen()
	defer x.conn.Close()
	defer close(x.over)
	if room := cap(x.input) * inputPiece; room != 256<<10 {
		t.Fatalf("it has room for %d bytes", room)
	}
	_, _ = near.Write(make([]byte, 256<<10))
	_, _ = near.Write(make([]byte, 1)) // which is read, and waits for room
	_ = near.SetWriteDeadline(time.Now().Add(probeEvery / 10))
	if n, _ := near.Write(make([]byte, 1)); n > 0 {
		t.Error("it read on")
	}
}

func TestACallerHas30SecondsToTakeTheLastOutput(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		near, far := net.Pipe()
		defer near.Close()
		start := time.Now()
		if new(Server).Serve(t.Context(), far); time.Since(start) != answerWait+30*time.Second {
			t.Errorf("it waited %v", time.Since(start))
		}
	})
}
