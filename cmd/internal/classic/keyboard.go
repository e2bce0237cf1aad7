package classic

import (
	"bytes"
	"slices"
	"time"

	"olstelnet/telnet"
)

// takeInput acts on the pending input, up to an escape.
func (s *session) takeInput() error {
	var plain []byte // from a pipe, to go as one piece
	defer func() { s.sendPiped(plain) }()
	for len(s.in.pending) > 0 {
		b := s.in.pending[0]
		s.in.pending = s.in.pending[1:]
		if s.sevenBit {
			b &= 0x7F
		}
		keys, act := s.escaped(b)
		if act != nil {
			s.sendPiped(plain)
			plain = nil
			return act()
		}
		for _, b := range keys {
			if s.tty {
				s.key(b)
			} else {
				plain = append(plain, b)
			}
		}
	}
	return nil
}

// escaped returns the characters that b stands for, or else what it asks for.
// With an rlogin character, the escape counts only after that at the start of a line.
func (s *session) escaped(b byte) (keys []byte, act func() error) {
	tilde, afterTilde := s.chars[rlogin], s.afterTilde
	s.afterTilde = tilde.is(b) && !s.midLine && !afterTilde
	switch {
	case s.literal:
	case s.afterTilde:
		return nil, nil
	case s.chars[escape].is(b) && (afterTilde || !tilde.on):
		return nil, func() error {
			s.sendLine("")
			s.printf("\n")
			defer func() {
				s.makeRaw()
				s.heard = time.Now() // the host was not listened to meanwhile
			}()
			return s.prompt()
		}
	case afterTilde && b == '.':
		return nil, func() error { return s.obey("quit") }
	case afterTilde && s.chars[susp].is(b):
		return nil, func() error { return s.obey("z") }
	case afterTilde && !tilde.is(b):
		keys = []byte{tilde.value}
	}
	s.midLine = b != '\r' && b != '\n'
	return append(keys, b), nil
}

// sendPiped sends input that is not from a terminal. Unless BINARY is
// agreed, each of the system's ends of line goes as CR LF.
func (s *session) sendPiped(text []byte) {
	if len(text) == 0 {
		return
	}
	afterCR := s.pipedCR
	s.pipedCR = text[len(text)-1] == '\r'
	s.out.add(len(text), func(conn *telnet.Conn) {
		if conn.Enabled(telnet.Local, telnet.Binary) {
			_, _ = conn.Write(text)
			return
		}
		var wire []byte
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
		_, _ = conn.Write(wire)
	})
}

// sendText sends what was typed, and a carriage return in the given form, if any.
func (s *session) sendText(text []byte, form telnet.Return) {
	s.out.add(len(text)+1, func(conn *telnet.Conn) {
		if form != "" {
			text = append(slices.Clip(text), conn.Return(form)...)
		}
		_, _ = conn.Write(text)
	})
}

// key acts on one key of a terminal.
func (s *session) key(b byte) {
	m := s.effective()
	switch {
	case s.literal:
		s.literal = false
		s.insert(b, m)
	case s.controlsFlow(b, m), m&modeTrapSig != 0 && s.trap(b, m):
	case m&modeEdit != 0:
		s.edit(b, m)
	case b == '\r':
		s.echo("\r\n")
		s.sendText(nil, either(s.flags[crlf], telnet.CRLF, telnet.CRNUL))
	default:
		s.echo(shownAs(b, m))
		s.sendText([]byte{b}, "")
	}
}

func (s *session) controlsFlow(b byte, m mode) bool {
	local := m&modeEdit != 0
	if s.conn.Enabled(telnet.Local, telnet.FlowControl) {
		local = s.flow.on
	}
	took := local && (s.chars[stop].is(b) || s.chars[start].is(b))
	if took || !local || s.flow.restartAny || s.chars[interrupt].is(b) {
		s.flow.stopped = took && s.chars[stop].is(b)
	}
	return took
}

// trap sends the command for a signal character, and reports whether b was one.
func (s *session) trap(b byte, m mode) bool {
	byHand := m&modeEdit == 0 && !s.inLinemode() // character mode with localchars
	var command telnet.Command
	flush := true
	switch c := &s.chars; {
	case c[interrupt].is(b):
		command = telnet.IP
	case c[quit].is(b):
		command = either(s.ever, telnet.ABORT, telnet.BRK)
	case c[flushOutput].is(b):
		command = telnet.AO
	case c[susp].is(b) && (s.ever || byHand):
		command = telnet.SUSP
	case c[susp].is(b):
		s.suspend()
		return true
	case c[areYouThere].is(b):
		command, flush = telnet.AYT, false
	case c[erase].is(b) && byHand:
		command, flush = telnet.EC, false
	case c[kill].is(b) && byHand:
		command, flush = telnet.EL, false
	case c[endOfFile].is(b) && m&modeEdit == 0 && s.ever:
		command, flush = telnet.EOF, false
	default:
		return false
	}
	s.echo(shownAs(b, m))
	synch, mark := flush && command != telnet.AO && s.flags[autosynch], flush && s.flags[autoflush]
	if flush && command != telnet.AO {
		s.line = nil
	}
	if mark {
		s.marks, s.markTime = s.marks+1, time.After(markWait)
	}
	s.out.do(func(conn *telnet.Conn) {
		conn.Send(command)
		if mark {
			conn.Enable(telnet.Remote, telnet.TimingMark)
		}
		if synch {
			conn.SendSynch()
		}
	})
	return true
}
