package line

import (
	"net"
	"testing"

	"olstelnet/ols/arpanet"
	"olstelnet/telnet"
)

func TestTheHostIsReadTo1MiBOrTo16AfterAnAttentionKey(t *testing.T) {
	near, far := net.Pipe()
	defer far.Close()
	conn := telnet.NewConn(near, telnet.Config{})
	defer conn.Close()
	l := New(t.Context(), Config{Call: &arpanet.Call{Line: arpanet.Line{Echo: arpanet.EchoRemote}}})
	for _, want := range []int{1 << 20, 16 << 20} {
		for l.hasRoom(conn) && l.backlog.size < 2*want {
			l.backlog.addText(make([]byte, 1024), false)
		}
		if got := l.State().Backlog; got > want || got < want*99/100 {
			t.Errorf("the backlog holds %d, want about %d", got, want)
		}
		l.Queue([]Key{'C' - '@'})
	}
}
