package arpanet

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"
)

// A Direction says which way a traced message went.
type Direction string

// The directions. An entry that is only a remark has neither.
const (
	Sent     Direction = "sent"
	Received Direction = "rcvd"

	out, in = Sent, Received
)

// An Entry is one line of the trace.
type Entry struct {
	Time      time.Time
	Simulated bool // of the simulated NCP, and not of the real TELNET connection
	Direction Direction
	Words     string // printable ASCII
	Wire      []byte // at most the first 32 bytes
}

// String gives the entry without its time.
func (e Entry) String() string {
	layer := "telnet"
	if e.Simulated {
		layer = "sim NCP"
	}
	if len(e.Wire) == 0 {
		return fmt.Sprintf("%-7s %s", layer, e.Words)
	}
	return fmt.Sprintf("%-7s %s %-34s % x", layer, e.Direction, e.Words, e.Wire)
}

const (
	maxEntries    = 500
	maxEntryBytes = 32
)

type trace struct {
	mu      sync.Mutex
	entries []Entry
}

// Trace returns the last 500 entries, oldest first. Any goroutine may call it.
func (n *Network) Trace() []Entry {
	n.trace.mu.Lock()
	defer n.trace.mu.Unlock()
	return slices.Clone(n.trace.entries)
}

// TraceTelnet records a command of the real connection. Any goroutine may call it.
func (n *Network) TraceTelnet(sent bool, words string, wire []byte) {
	e := Entry{Direction: Received, Words: words, Wire: slices.Clone(wire[:min(len(wire), maxEntryBytes)])}
	if sent {
		e.Direction = Sent
	}
	n.record(e)
}

func (n *Network) record(e Entry) {
	e.Time = n.cfg.Now()
	t := &n.trace
	t.mu.Lock()
	defer t.mu.Unlock()
	t.entries = append(t.entries[max(0, len(t.entries)-maxEntries+1):], e)
	if n.cfg.Trace != nil {
		n.cfg.Trace(e)
	}
}

func (n *Network) note(format string, args ...any) {
	n.record(Entry{Simulated: true, Words: fmt.Sprintf(format, args...)})
}

// noted puts an error and its meaning in the trace, and returns it.
func (n *Network) noted(err *Error) error {
	n.note("%v: %s", err, err.Explain().Meaning)
	return err
}

func routeWords(route []IMP) string {
	if route == nil {
		return "with no route"
	}
	names := make([]string, len(route))
	for i, imp := range route {
		names[i] = imp.String()
	}
	return "by way of " + strings.Join(names, "-")
}

// A command is an NCP control command (RFC 107): its opcode, its words, and
// the width in bytes of each field.
type command struct {
	opcode byte
	words  string
	widths []int
}

var (
	rts = command{1, "RTS %d from %d, link %d", []int{4, 4, 1}}
	str = command{2, "STR %d to %d, %d-bit bytes", []int{4, 4, 1}}
	cls = command{3, "CLS %d and %d", []int{4, 4}}
	all = command{4, "ALL link %d, msgs %d, bits %d", []int{1, 2, 4}}
	inr = command{7, "INR link %d", []int{1}}
	ins = command{8, "INS link %d", []int{1}}
	rst = command{12, "RST: forget all connections", nil}
	rrp = command{13, "RRP: forgotten", nil}
)

func (n *Network) control(dir Direction, c command, fields ...uint32) {
	wire, args := []byte{c.opcode}, make([]any, len(fields))
	for i, field := range fields {
		wire = append(wire, binary.BigEndian.AppendUint32(nil, field)[4-c.widths[i]:]...)
		args[i] = field
	}
	n.record(Entry{Simulated: true, Direction: dir, Words: fmt.Sprintf(c.words, args...), Wire: wire})
}

// The sockets and links of a call. RFC 165 fixes only how they are related.
const (
	userSocket                = 256
	receiveSocket, sendSocket = userSocket + 2, userSocket + 3
	farReceive, farSend       = 4096, 4097
	receiveLink, sendLink     = 3, 5
)

// traceOpening records the initial connection protocol of RFC 165 after its first RTS.
func (c *Call) traceOpening() {
	n, logger := c.n, uint32(c.Socket)
	n.control(in, str, logger, userSocket, 32)
	n.control(out, all, firstLink, 1, 32)
	n.record(Entry{Simulated: true, Direction: in, Words: fmt.Sprint("data: call me on socket ", farReceive), Wire: binary.BigEndian.AppendUint32(nil, farReceive)})
	n.control(in, cls, logger, userSocket)
	n.control(out, cls, userSocket, logger)
	n.control(in, rts, farReceive, sendSocket, sendLink)
	n.control(in, str, farSend, receiveSocket, 8)
	n.control(out, str, sendSocket, farReceive, 8)
	n.control(out, rts, receiveSocket, farSend, receiveLink)
	n.control(out, all, receiveLink, 10, 8000)
	n.control(in, all, sendLink, 10, 8000)
}

// closeFrom records one end's CLS for both connections, and our answer if asked to.
func (c *Call) closeFrom(dir Direction, answer bool) {
	if dir == in {
		c.n.control(in, cls, farReceive, sendSocket)
		c.n.control(in, cls, farSend, receiveSocket)
	}
	if dir == out || answer {
		c.n.control(out, cls, sendSocket, farReceive)
		c.n.control(out, cls, receiveSocket, farSend)
	}
}
