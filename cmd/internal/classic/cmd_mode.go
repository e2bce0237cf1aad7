package classic

import "olstelnet/telnet"

func (c *client) needLinemode(act func(l *linemode)) func([]string) error {
	return c.connected(func([]string) error {
		if !c.session.linemode.ever || !c.session.linemode.on() {
			return said("?Need to have LINEMODE option enabled first.")
		}
		act(c.session.linemode)
		return nil
	})
}

func (c *client) slcWords() []word {
	use := func(source string, act func(*linemode)) func([]string) error {
		return c.needLinemode(func(l *linemode) {
			act(l)
			l.source = source
			c.term.printf("Special characters are %s\n", source)
		})
	}
	ask := func(level byte) func(*linemode) {
		return func(l *linemode) { l.peer.Subnegotiate(telnet.Linemode, []byte{lmSLC, 0, level, 0}) }
	}
	return []word{
		{"export", "use this terminal's special characters", use("local values", func(l *linemode) {
			own := l.own
			copy(c.chars[:forw2+1], own[:])
			l.tell(slcFunctions...)
		})},
		{"import", "use the host's default special characters", use("remote default values", ask(slcDefault))},
		{"check", "use the host's present special characters", use("remote values", ask(slcValue))},
	}
}

func (c *client) modes() []word {
	words := []word{
		{"character", "leave LINEMODE, or enter character-at-a-time mode", c.connected(func([]string) error {
			s := c.session
			s.request(telnet.Local, telnet.Linemode, false)
			s.request(telnet.Remote, telnet.SuppressGoAhead, true)
			s.request(telnet.Remote, telnet.Echo, true)
			s.keyboard.byCharacter = true
			s.keyboard.followMode()
			return nil
		})},
		{"line", "enter LINEMODE, or old line-by-line mode", c.connected(func([]string) error {
			s := c.session
			s.request(telnet.Remote, telnet.SuppressGoAhead, s.linemode.on())
			s.request(telnet.Local, telnet.Linemode, true)
			s.request(telnet.Remote, telnet.Echo, false)
			s.keyboard.byCharacter = false
			s.keyboard.followMode()
			return nil
		})},
	}
	for _, m := range []struct {
		name string
		bit  mode
		help string
	}{
		{"isig", modeTrapSig, "trap signals here"}, {"edit", modeEdit, "edit lines here"},
		{"softtabs", modeSoftTab, "send tabs as spaces"}, {"litecho", modeLitEcho, "echo control characters as they are"},
	} {
		set := func(bit mode) func([]string) error {
			return c.needLinemode(func(l *linemode) {
				l.mode = l.mode&^m.bit | bit
				l.peer.Subnegotiate(telnet.Linemode, []byte{lmMode, byte(l.mode)})
				c.session.keyboard.followMode()
			})
		}
		words = append(words, word{m.name, "in LINEMODE, " + m.help, set(m.bit)}, word{"-" + m.name, "do not", set(0)})
	}
	return words
}
