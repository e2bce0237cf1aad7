package ols

import (
	"fmt"
	"strings"

	"olstelnet/keyboard"
)

// strike gives a key to whatever is listening.
func (c *Console) strike(k keyboard.Key) {
	prefix := c.prefix
	c.prefix = 0
	switch {
	case c.takenByMOLSF(k):
	case k == keyboard.Erase:
		c.erase()
	case k == keyboard.Reset:
		c.reset()
	case k == keyboard.Syst && !c.loggedOn:
		c.logOn()
	case k.IsLevel() && c.loggedOn:
		c.leave()
		if c.level = k; k == keyboard.Syst {
			c.display.say("WORK AREAS UPDATED")
		}
	case c.query != nil:
		c.answer(k)
	case !c.loggedOn:
	case k == keyboard.Return && prefix == keyboard.Con:
		c.purgeAndSay("SOCKETS PURGED")
	case k == keyboard.Return && prefix == keyboard.Del:
		c.purgeAndSay("SOCKET PURGED") // so in RFC 254
	case c.telnet.active:
		c.teletype(k)
	case k == keyboard.Real || k == keyboard.Cmplx:
		c.complex = k == keyboard.Cmplx
	default:
		c.operate(k)
	}
}

// leave drops whatever was in progress, and escapes from TELNET (section IV).
func (c *Console) leave() {
	c.query = nil
	c.escape()
}

func (c *Console) reset() {
	if c.telnet.call != nil && !c.telnet.open {
		c.telnet.line.Abandon()
		c.purge()
	}
	c.math.queued = nil
	c.calculate(c.math.Reset)
	c.leave()
	c.err = nil
	c.cfg.Network.ForgetDead()
	c.display.say("RESET COMPLETED")
}

// erase has the quirk of section III, except when a full scope has asked for it.
func (c *Console) erase() {
	t := &c.telnet
	t.suspended = t.suspended || t.active && t.open && !c.cfg.Scope.Paused()
	t.tty = keyboard.Teletype{}
	c.display.erase()
}

// operate acts on a key outside TELNET.
func (c *Console) operate(k keyboard.Key) {
	type operator struct{ level, key keyboard.Key }
	onNET := c.system == NET && !c.complex
	switch op := (operator{c.level, k}); {
	case op == operator{keyboard.Syst, keyboard.Load}:
		c.askSystem()
	case op == operator{keyboard.Syst, keyboard.Store} && c.system == MOLSF:
		c.askLibrary()
	case op == operator{keyboard.Syst, keyboard.Down}:
		c.logOff()
	case op == operator{keyboard.Type, keyboard.Sel}:
		c.ask(query{mode: AskDevices, limit: 8, take: c.selectDevices})
	case c.level == keyboard.Type:
		c.display.typewrite(k)
	case onNET && op == operator{keyboard.LevelII, keyboard.Log}:
		c.invokeTelnet()
	case onNET && op == operator{keyboard.LevelII, keyboard.ID}:
		c.listHosts()
	case onNET && op == operator{keyboard.LevelI, keyboard.Del}:
		c.prefix = k
	}
}

// listHosts is II ID, in as many columns as the scope has room for.
func (c *Console) listHosts() {
	const width = 19
	c.display.say("KNOWN HOSTS ARE --")
	sites := c.cfg.Network.Sites()
	columns := max(1, c.cfg.Scope.Size().Cols/width)
	lines := make([]string, (len(sites)+columns-1)/columns)
	for i, site := range sites {
		entry := fmt.Sprintf("%3d %-4.4s %s", site.Number, site.Label(), c.cfg.Network.State(site))
		lines[i%len(lines)] += fmt.Sprintf("%-*s", width, strings.ToUpper(entry))
	}
	for _, line := range lines {
		c.display.say(strings.TrimRight(line, " "))
	}
}
