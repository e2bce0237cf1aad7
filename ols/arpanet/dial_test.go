package arpanet

import (
	"context"
	"errors"
	"io"
	"net"
	"os"
	"syscall"
	"testing"
	"time"
)

func TestARealHostHas15SecondsToAnswer(t *testing.T) {
	var deadline time.Time
	before := time.Now()
	_, err := overTCP(net.Dialer{ControlContext: func(ctx context.Context, _, _ string, _ syscall.RawConn) error {
		deadline, _ = ctx.Deadline()
		return os.ErrDeadlineExceeded // before anything is sent
	}})(t.Context(), "127.0.0.1:1")
	if start := deadline.Add(-15 * time.Second); start.Before(before) || start.After(time.Now()) || codeFor(Connect, err) != 36 {
		t.Errorf("the deadline was %v, and the error %v", deadline, err)
	}
}

func TestABuiltInHostsPortTakesOnlyOurOwnCall(t *testing.T) {
	var other net.Conn
	near, far, err := loopbackPair(t.Context(), func(_ context.Context, address string) (conn net.Conn, err error) {
		if other, err = net.Dial("tcp", address); err != nil {
			return nil, err
		}
		return net.Dial("tcp", address)
	})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _, _, _ = near.Close(), far.Close(), other.Close() }()
	if far.RemoteAddr().String() != near.LocalAddr().String() || !far.LocalAddr().(*net.TCPAddr).IP.IsLoopback() {
		t.Fatalf("it took %v on %v", far.RemoteAddr(), far.LocalAddr())
	}
	if _, err := other.Read(make([]byte, 1)); !errors.Is(err, io.EOF) {
		t.Errorf("the other caller got %v", err)
	}
}
