package ols

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"olstelnet/keyboard"
	"olstelnet/ols/arpanet"
	"olstelnet/telnet"
)

// userTelnet is the state of the User TELNET. With no call it is all zero.
type userTelnet struct {
	call *arpanet.Call
	line *line
	tty  keyboard.Teletype

	dialled   bool // the line is running
	open      bool
	erased    bool // the tube has been erased for this call
	active    bool // the user is in TELNET, and has not escaped
	suspended bool // by the ERASE quirk

	struck   []byte // codes and Commands not yet given to the line
	withheld bool   // an OUTPUT 52 holds them back until LOG
	refusing bool   // the user has been told that keys are refused

	pace     pacer
	logoutBy time.Time // while a LOGOUT is under way
	answered bool      // the user has been told what came of it
	stopWake func()
}

// invokeTelnet is II LOG: it resumes a connection, or asks for one.
func (c *Console) invokeTelnet() {
	c.err = nil
	if t := &c.telnet; t.call != nil {
		t.active, t.withheld = true, false
		return
	}
	c.askNumber(AskSite, "FOREIGN SITE NO. = ", "5", func(site uint32) {
		c.askNumber(AskSocket, "FOREIGN SCK NO. = ", "1", func(socket uint32) {
			call, err := c.cfg.Network.Call(arpanet.SiteNumber(site), arpanet.Socket(socket))
			if err != nil {
				c.report(err)
				return
			}
			c.telnet = userTelnet{call: call, line: c.newLine(call), active: true}
			c.opening()
		})
	})
}

func (c *Console) escape() {
	c.transmit()
	t := &c.telnet
	t.active, t.suspended, t.tty = false, false, keyboard.Teletype{}
}

// teletype strikes a key of the virtual teletype.
func (c *Console) teletype(k keyboard.Key) {
	t := &c.telnet
	if k == keyboard.Con {
		c.prefix, t.tty = k, keyboard.Teletype{}
	} else if code, ok := t.tty.Strike(k); ok {
		c.last.Code, c.last.Sent = code, true
		c.queue(byte(code))
	}
}

func (c *Console) queue(b byte) {
	t := &c.telnet
	t.suspended = false
	if t.withheld && len(t.struck) >= maxUnsent {
		c.refusing(true)
	} else {
		t.struck = append(t.struck, b)
	}
}

// refusing tells the user once for each run of refused keys.
func (c *Console) refusing(now bool) {
	if now && !c.telnet.refusing {
		c.fail("Keys are being refused: %d MiB of them already wait for the host or the scope.", maxUnsent>>20)
	}
	c.telnet.refusing = now
}

// transmit gives the struck keys to the line, and echoes them if that falls to us.
func (c *Console) transmit() {
	t := &c.telnet
	if len(t.struck) == 0 || t.withheld {
		return
	}
	l, settings, refused := t.line, t.call.Line, 0
	l.update(func() {
		if t.open && !l.ended && c.stopFor(t.call.Send()) {
			t.withheld = !l.ended
		}
		if l.ended || t.withheld {
			return
		}
		room := max(0, maxUnsent-max(len(l.outbox), l.backlog.echoes))
		keys := t.struck[:min(room, len(t.struck))]
		refused = len(t.struck) - len(keys)
		l.outbox = append(l.outbox, keys...)
		l.interrupting = l.interrupting || slices.ContainsFunc(keys, isAttention)
		// An offer made straight after a withdrawal, with no prompt, hides no
		// password: telnet-chatd does that after every key, and never echoes.
		hostEchoes := l.conn != nil && l.conn.Enabled(telnet.Remote, telnet.Echo) && !l.hollow
		if settings.Echo == arpanet.EchoLocal || settings.Echo == arpanet.EchoAuto && !hostEchoes {
			var echo []byte
			for _, b := range keys {
				if b < byte(Logout) {
					echo = appendEcho(echo, b, settings.Text)
				}
			}
			l.backlog.addText(echo, true)
		}
	})
	if !t.withheld {
		t.struck = nil
	}
	c.refusing(refused > 0)
}

// isAttention reports whether a code or Command is one that hosts stop a program for.
func isAttention(b byte) bool {
	return slices.Contains([]byte{'C' - '@', 'O' - '@', 'Z' - '@', '\\' - '@', byte(IP), byte(AO), byte(BRK)}, b)
}

// stopFor puts an error of the simulated network in the backlog, after the
// text that came before it. The caller holds the line's lock.
func (c *Console) stopFor(err error) bool {
	var e *arpanet.Error
	switch l := c.telnet.line; {
	case !errors.As(err, &e):
		return false
	case e.Resumable():
		l.backlog.addStop(e)
	default:
		l.end(e)
	}
	return true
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
	c.queue(byte(command))
	c.Strike()
	return nil
}

// report shows an error in the form of section VI, and leaves TELNET.
func (c *Console) report(err error) {
	errors.As(err, &c.err)
	if c.escape(); !c.err.Resumable() {
		c.hangUp()
	}
	c.display.say(err.Error())
}

// hangUp ends the real connection. The NCP's sockets are not its business.
func (c *Console) hangUp() {
	t := &c.telnet
	if t.line != nil {
		t.line.close()
	}
	if t.stopWake != nil {
		t.stopWake()
	}
	*t = userTelnet{}
}

// purge breaks the connection (section V). Keys already struck are still sent.
func (c *Console) purge() {
	c.transmit()
	c.hangUp()
	c.cfg.Network.Purge()
	c.err = nil
}

func (c *Console) purgeAndSay(message string) {
	c.purge()
	c.display.say(message)
}
