package classic

import (
	"fmt"
	"os"

	"golang.org/x/term"

	"olstelnet/telnet"
)

// The first byte of many subnegotiations.
const (
	subIs   = 0
	subSend = 1
)

// flow is local flow control, which the host may turn on and off (RFC 1372).
type flow struct {
	on, restartAny bool
	stopped        bool
}

func (s *session) handle(ev telnet.Event) error {
	switch {
	case ev.Kind == telnet.Text:
		return s.show(ev.Data)
	case ev.Kind == telnet.Marked && s.marks > 0:
		if s.marks--; s.marks == 0 {
			s.markTime, s.held = nil, nil
		}
	case ev.Kind == telnet.Synch:
		s.held = nil
	case ev.Kind == telnet.Subnegotiation && len(ev.Data) > 0:
		s.subnegotiated(ev.Option, ev.Data[0], ev.Data[1:])
	case ev.Kind == telnet.Overlong:
		s.printTo(s.stderr, "telnet: the host never ended a subnegotiation, so it is shown as text\n")
	case ev.Is(telnet.Enabled, telnet.Local, telnet.Linemode):
		s.startLinemode()
	case ev.Is(telnet.Declined, telnet.Remote, telnet.Logout):
		s.printTo(s.stderr, "\ntelnet: the host warns that it will soon log you out for idleness\n")
	case ev.Is(telnet.Refused, telnet.Remote, telnet.Logout):
		s.printTo(s.stderr, "telnet: the host refused to log you out\n")
	}
	s.followMode()
	return nil
}

func (s *session) subnegotiated(opt telnet.Option, verb byte, data []byte) {
	is := func(text string) { s.conn.Subnegotiate(opt, append([]byte{subIs}, text...)) }
	switch {
	case opt == telnet.Linemode:
		s.linemodeSaid(verb, data)
	case opt == telnet.FlowControl && verb <= 1:
		s.flow.on, s.flow.stopped = verb == 1, false
	case opt == telnet.FlowControl && verb <= 3:
		s.flow.restartAny = verb == 2
	case opt == telnet.Status && verb == subIs:
		s.printStatus(data)
	case verb != subSend:
	case opt == telnet.TerminalSpeed:
		is(fmt.Sprintf("%d,%[1]d", s.terminal.Speed))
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
	s.printf("RCVD IAC SB STATUS IS\n")
	for inSub := false; len(list) > 1; list = list[1:] {
		if inSub || list[0] == sb {
			inSub = list[0] != se
		} else if list[0] >= will {
			s.printf(" %v %v\n", telnet.Command(list[0]), telnet.Option(list[1]))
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
	for _, f := range []*os.File{s.stdin, s.stdout} {
		if cols, rows, err := term.GetSize(int(f.Fd())); err == nil {
			s.conn.SetWindowSize(cols, rows)
			return
		}
	}
}

func (s *session) offerLocation() {
	_ = s.conn.SetLocation(s.location) // it was checked when it was set
}
