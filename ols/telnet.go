package ols

import (
	"errors"
	"time"

	"olstelnet/keyboard"
	"olstelnet/ols/arpanet"
	"olstelnet/ols/internal/line"
)

// userTelnet is the state of the User TELNET. With no call it is all zero.
type userTelnet struct {
	call *arpanet.Call
	line *line.Line
	tty  keyboard.Teletype

	dialled   bool // the line is running
	open      bool
	erased    bool // the tube has been erased for this call
	active    bool // the user is in TELNET, and has not escaped
	suspended bool // by the ERASE quirk

	struck   []line.Key // not yet given to the line
	withheld bool       // an OUTPUT 52 holds them back until LOG
	refusing bool       // the user has been told that keys are refused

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
			c.telnet = userTelnet{call: call, active: true, line: line.New(c.ctx, line.Config{
				Call: call, Size: c.cfg.Scope.Size(), Baud: c.cfg.Baud, Wary: c.cfg.Onlookers,
				Clock: c.cfg.Clock, Trace: c.cfg.Network.TraceTelnet, Nudge: c.nudge, Spawn: c.spawn,
			})}
			c.opening()
		})
		c.query.site = arpanet.SiteNumber(site)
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
		if k == keyboard.Back && t.call.Line.Back == arpanet.BackBS {
			code = '\b'
		}
		c.last.Code, c.last.Sent = code, true
		c.queue(line.Key(code))
	}
}

func (c *Console) queue(k line.Key) {
	t := &c.telnet
	t.suspended = false
	if t.withheld && len(t.struck) >= line.MaxUnsent {
		c.refusing(true)
	} else {
		t.struck = append(t.struck, k)
	}
}

// refusing tells the user once for each run of refused keys.
func (c *Console) refusing(now bool) {
	if now && !c.telnet.refusing {
		c.fail("Keys are being refused: %d MiB of them already wait for the host or the scope.", line.MaxUnsent>>20)
	}
	c.telnet.refusing = now
}

// transmit gives the struck keys to the line.
func (c *Console) transmit() {
	t := &c.telnet
	if len(t.struck) == 0 || t.withheld {
		return
	}
	if t.open && !t.line.State().Ended {
		t.withheld = t.stopFor(t.call.Send())
	}
	refused := 0
	if !t.withheld {
		var secret bool
		refused, secret = t.line.Queue(t.struck)
		t.struck, c.secret = nil, c.secret || secret
	}
	c.refusing(refused > 0)
}

// stopFor puts any error of the simulated network in the backlog, after the
// text that came before it, and reports whether it is one that LOG resumes from.
func (t *userTelnet) stopFor(err error) (resumable bool) {
	var e *arpanet.Error
	switch {
	case !errors.As(err, &e):
		return false
	case e.Resumable():
		t.line.Interrupt(e)
	default:
		t.line.End(e)
	}
	return e.Resumable()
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
		t.line.Close()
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
