package classic

import (
	"fmt"
	"strconv"
	"strings"

	"olstelnet/telnet"
)

// send checks all its arguments before it sends any.
func (c *client) send(args []string) error {
	var actions []func()
	for len(actions) == 0 || len(args) > 0 {
		w, err := c.choose(c.sendWords(&actions), "send", args)
		if err != nil {
			return err
		}
		taken := 1
		if strings.HasPrefix(w.help, "OPTION") {
			taken = min(2, len(args))
		}
		if err := w.run(args[1:taken]); err != nil {
			return err
		}
		args = args[taken:]
	}
	if c.session == nil {
		return said("?Need to be connected first.")
	}
	for _, act := range actions {
		act()
	}
	return nil
}

// sendWords makes the arguments of send, each of which adds to actions.
func (c *client) sendWords(actions *[]func()) (words []word) {
	s := c.session
	add := func(name, help string, act func(*telnet.Conn)) {
		words = append(words, word{name, help, func([]string) error {
			if name == "getstatus" && s != nil && !s.conn.Enabled(telnet.Remote, telnet.Status) {
				return said("Remote side does not support STATUS option")
			}
			*actions = append(*actions, func() { s.out.do(act) })
			return nil
		}})
	}
	for _, command := range []struct {
		telnet.Command
		help string
	}{
		{telnet.ABORT, "Abort Process"}, {telnet.AO, "Abort Output"}, {telnet.AYT, "Are You There"}, {telnet.BRK, "Break"},
		{telnet.EC, "Erase Character"}, {telnet.EL, "Erase Line"}, {telnet.EOF, "End of File"}, {telnet.EOR, "End of Record"},
		{telnet.GA, "Go Ahead"}, {telnet.IP, "Interrupt Process"}, {telnet.NOP, "No Operation"}, {telnet.SUSP, "Suspend Process"},
	} {
		add(strings.ToLower(command.String()), command.help, func(conn *telnet.Conn) { conn.Send(command.Command) })
	}
	char := c.chars[escape]
	add("escape", "the escape character", func(conn *telnet.Conn) {
		if char.on {
			_, _ = conn.Write([]byte{char.value})
		}
	})
	add("synch", "a Synch, as urgent data", func(conn *telnet.Conn) { conn.SendSynch() })
	add("getstatus", "a request for the host's STATUS", func(conn *telnet.Conn) { conn.Subnegotiate(telnet.Status, []byte{subSend}) })
	for i, verb := range []string{"will", "wont", "do", "dont"} {
		words = append(words, word{verb, "OPTION: that negotiation, if it would change anything", func(args []string) error {
			opt, err := c.parseOption(verb, args)
			*actions = append(*actions, func() { s.request([]telnet.Side{telnet.Local, telnet.Remote}[i/2], opt, i%2 == 0) })
			return err
		}})
	}
	return words
}

func (c *client) parseOption(verb string, args []string) (opt telnet.Option, err error) {
	if n, err := strconv.ParseUint(strings.Join(args, ""), 10, 8); err == nil {
		return telnet.Option(n), nil
	}
	var words []word
	add := func(name string, o telnet.Option) {
		words = append(words, word{name, fmt.Sprint(uint8(o)), func([]string) error { opt = o; return nil }})
	}
	for n := range 256 {
		if o := telnet.Option(n); o.String() != strconv.Itoa(n) {
			add(strings.ToLower(o.String()), o)
		}
	}
	for _, alias := range []struct {
		name string
		telnet.Option
	}{{"sga", telnet.SuppressGoAhead}, {"ttype", telnet.TerminalType}, {"tspeed", telnet.TerminalSpeed}, {"lflow", telnet.FlowControl}, {"xdisploc", telnet.XDisplayLocation}} {
		add(alias.name, alias.Option)
	}
	err = c.one("send "+verb, func() []word { return words })(args)
	return opt, err
}
