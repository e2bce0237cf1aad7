package kit

import (
	"io"
	"net"
	"strings"
	"testing"
	"time"

	"olstelnet/ols"
)

func TestAnotherUsersLineIsOnlyPrintableText(t *testing.T) {
	j := new(Machine).newJob(new(caller))
	if j.Tell("a\x1b[2Jb\a\r\n\x7f\x9bc\xff"); len(j.inbox) != 1 || <-j.inbox != "a[2Jbc" {
		t.Error("a control got through")
	}
}

func TestPast256WaitingLinesTheRestAreMissed(t *testing.T) {
	j, told := new(Machine).newJob(new(caller)), make(chan struct{})
	go func() {
		defer close(told)
		for range 300 {
			j.Tell("hello")
		}
	}()
	select {
	case <-told:
	case <-time.After(20 * time.Second):
		t.Fatal("the sender was held up")
	}
	if len(j.inbox) != 256 {
		t.Errorf("%d lines wait", len(j.inbox))
	}
}

func TestAtMost1024KeysWaitForAJob(t *testing.T) {
	near, far := net.Pipe()
	c := newCaller(far, origin{}, System{}, ols.SystemClock{})
	defer c.close()
	defer near.Close()
	want := strings.Repeat("0123456789", 300)
	_, _ = io.WriteString(near, want)
	for i := range want {
		if k := <-c.keys; k != Key(want[i]) || cap(c.keys) != 1024 {
			t.Fatalf("key %d is %q, with room for %d", i, rune(k), cap(c.keys))
		}
	}
}
