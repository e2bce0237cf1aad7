package classic

import (
	"bytes"

	"olstelnet/telnet"
)

// A pipe sends input that is not from a terminal.
type pipe struct {
	out     *outbox
	afterCR bool
}

// send sends text as it is if BINARY is agreed when its turn comes.
func (p *pipe) send(text []byte) {
	if len(text) == 0 {
		return
	}
	afterCR := p.afterCR
	p.afterCR = text[len(text)-1] == '\r'
	p.out.add(len(text), func(conn *telnet.Conn) {
		if !conn.Enabled(telnet.Local, telnet.Binary) {
			text = netLines(text, afterCR)
		}
		_, _ = conn.Write(text)
	})
}

// netLines makes each of the system's ends of line a CR LF.
func netLines(text []byte, afterCR bool) (wire []byte) {
	for i, b := range text {
		switch next := text[i+1:]; {
		case b == '\n' && !afterCR:
			wire = append(wire, telnet.CRLF...)
		case b == '\r' && !bytes.HasPrefix(next, []byte{'\n'}):
			wire = append(wire, telnet.CRNUL...)
		default:
			wire = append(wire, b)
		}
		afterCR = b == '\r'
	}
	return wire
}
