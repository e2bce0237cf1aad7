package ols

import (
	"fmt"

	"olstelnet/ols/internal/line"
	"olstelnet/telnet"
)

// A Command is a TELNET command that no OLS key sends.
type Command uint8

// The commands. They are numbered above the 128 codes, and queue with them.
const (
	Logout = Command(line.Logout) // RFC 727: ask to be logged out, then close
	AYT    = Command(line.AYT)
	IP     = Command(line.IP)
	AO     = Command(line.AO)
	BRK    = Command(line.BRK)
	Synch  = Command(line.Synch)
)

// Commands lists them all.
func Commands() []Command { return []Command{Logout, AYT, IP, AO, BRK, Synch} }

// String returns the command's word in a script.
func (c Command) String() string {
	return map[Command]string{Logout: "logout", AYT: "ayt", IP: "ip", AO: "ao", BRK: "brk", Synch: "synch"}[c]
}

func (c Command) in(protocol telnet.Protocol) bool {
	return protocol == telnet.RFC854 || protocol == telnet.RFC158 && (c == BRK || c == Synch)
}

// Send sends a command after the keys struck so far. After [Logout] the
// host's answer comes as a notice, and the connection closes within three seconds.
func (c *Console) Send(command Command) error {
	t := &c.telnet
	switch {
	case t.call == nil:
		return fmt.Errorf("there is no connection to send %v on: dial a site with II LOG first", command)
	case !t.active:
		return fmt.Errorf("%v can be sent only from TELNET: resume with II LOG first", command)
	case command.String() == "" || !command.in(t.call.Line.Protocol):
		return fmt.Errorf("this site's protocol has no %v: it needs protocol telnet", command)
	}
	if command == Logout && t.logoutBy.IsZero() {
		t.logoutBy = c.cfg.Clock.Now().Add(logoutWait)
	}
	c.queue(line.Key(command))
	c.Strike()
	return nil
}
