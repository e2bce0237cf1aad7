package classic

import (
	"fmt"

	"olstelnet/telnet"
)

// The first byte of many subnegotiations.
const (
	subIs   = 0
	subSend = 1
)

func (s *session) handle(ev telnet.Event) error {
	switch {
	case ev.Kind == telnet.Text:
		return s.output.show(ev.Data)
	case ev.Kind == telnet.Marked:
		s.output.marked()
	case ev.Kind == telnet.Synch:
		s.output.held = nil
	case ev.Kind == telnet.Subnegotiation && len(ev.Data) > 0:
		s.subnegotiated(ev.Option, ev.Data[0], ev.Data[1:])
	case ev.Kind == telnet.Overlong:
		s.term.warn("telnet: the host never ended a subnegotiation, so it is shown as text\n")
	case ev.Is(telnet.Enabled, telnet.Local, telnet.Linemode):
		s.keyboard.byCharacter = false
		s.linemode.start()
	case ev.Is(telnet.Refused, telnet.Remote, telnet.SuppressGoAhead), ev.Is(telnet.Disabled, telnet.Remote, telnet.SuppressGoAhead):
		s.keyboard.byCharacter = false
	case ev.Is(telnet.Enabled, telnet.Local, telnet.FlowControl), ev.Is(telnet.Disabled, telnet.Local, telnet.FlowControl):
		s.keyboard.flow = flow{on: true} // each agreement starts it anew (RFC 1372, 5)
	case ev.Is(telnet.Declined, telnet.Remote, telnet.Logout):
		s.term.warn("\ntelnet: the host warns that it will soon log you out for idleness\n")
	case ev.Is(telnet.Refused, telnet.Remote, telnet.Logout):
		s.term.warn("telnet: the host refused to log you out\n")
	}
	s.keyboard.followMode()
	return nil
}

func (s *session) subnegotiated(opt telnet.Option, verb byte, data []byte) {
	is := func(text string) { s.conn.Subnegotiate(opt, append([]byte{subIs}, text...)) }
	switch {
	case opt == telnet.Linemode:
		s.linemode.said(verb, data)
	case opt == telnet.FlowControl:
		s.keyboard.flow.said(verb)
	case opt == telnet.Status && verb == subIs:
		s.printStatus(data)
	case verb != subSend:
	case opt == telnet.TerminalSpeed:
		is(fmt.Sprintf("%d,%[1]d", s.term.own.Speed))
	case opt == telnet.NewEnviron:
		s.conn.Subnegotiate(opt, s.env.answer(data))
	case opt == telnet.XDisplayLocation:
		if display, ok := s.env.get("DISPLAY"); ok {
			is(display)
		} else {
			s.conn.Disable(telnet.Local, opt)
		}
	}
}

// printStatus prints the options in a STATUS IS, and passes over its subnegotiations.
func (s *session) printStatus(list []byte) {
	const se, sb, will = 240, 250, 251
	s.term.printf("RCVD IAC SB STATUS IS\n")
	for inSub := false; len(list) > 1; list = list[1:] {
		if inSub || list[0] == sb {
			inSub = list[0] != se
		} else if list[0] >= will {
			s.term.printf(" %v %v\n", telnet.Command(list[0]), telnet.Option(list[1]))
			list = list[1:]
		}
	}
}

// request asks for an option or its end, after what has been typed.
func (s *session) request(side telnet.Side, opt telnet.Option, on bool) {
	s.out.do(func(conn *telnet.Conn) {
		if on {
			conn.Enable(side, opt)
		} else {
			conn.Disable(side, opt)
		}
	})
}

func (s *session) reportSize() {
	if cols, rows, ok := s.term.size(); ok {
		s.conn.SetWindowSize(cols, rows)
	}
}

func (s *session) offerLocation() {
	_ = s.conn.SetLocation(s.location) // it was checked when it was set
}
