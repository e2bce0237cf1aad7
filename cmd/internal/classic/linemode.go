package classic

import (
	"slices"

	"olstelnet/telnet"
)

// The subnegotiations of LINEMODE (RFC 1184).
const (
	lmMode, lmForwardMask, lmSLC = 1, 2, 3
	lmWont, lmDo                 = 252, 253
)

// A mode is the bits of LINEMODE's MODE.
type mode uint8

const (
	modeEdit mode = 1 << iota
	modeTrapSig
	modeAck
	modeSoftTab
	modeLitEcho
)

// The levels and flags of a special character.
const (
	slcNoSupport, slcValue, slcDefault = 0, 2, 3
	slcLevel                           = 3
	slcFlushOut, slcFlushIn, slcAck    = 32, 64, 128
)

type linemode struct {
	mode   mode
	ever   bool // it has been on, which changes what quit and eof send
	agreed map[special]triplet
	source string // whose special characters are in use
}

// A triplet is a special character as SLC gives it, less its function.
type triplet struct{ flags, value byte }

// slcFunctions are those that the client has.
var slcFunctions = []special{
	synch, interrupt, flushOutput, areYouThere, quit, endOfFile, susp, erase,
	kill, wordErase, reprint, literalNext, start, stop, forw1, forw2,
}

func tripletOf(f special, c character) triplet {
	if !c.on {
		return triplet{slcNoSupport, 0}
	}
	return triplet{slcValue | map[special]byte{interrupt: slcFlushIn | slcFlushOut, quit: slcFlushIn | slcFlushOut, susp: slcFlushIn}[f], c.value}
}

func (s *session) inLinemode() bool { return s.conn.Enabled(telnet.Local, telnet.Linemode) }

func (s *session) startLinemode() {
	s.mode, s.ever, s.agreed, s.source = 0, true, map[special]triplet{}, "local values"
	s.tell(slcFunctions...)
	s.conn.Enable(telnet.Remote, telnet.SuppressGoAhead)
}

// tell sends some of our special characters.
func (s *session) tell(functions ...special) {
	list := []byte{lmSLC}
	for _, f := range functions {
		t := tripletOf(f, s.chars[f])
		s.agreed[f], list = t, append(list, byte(f), t.flags, t.value)
	}
	s.conn.Subnegotiate(telnet.Linemode, list)
}

// changed tells the host of a character that the user has set.
func (s *session) changed(f special) {
	if s.ever && slices.Contains(slcFunctions, f) {
		s.tell(f)
	}
}

func (s *session) linemodeSaid(verb byte, data []byte) {
	switch {
	case len(data) == 0 || !s.ever:
	case verb == lmMode:
		m := mode(data[0]) & (modeLitEcho<<1 - 1)
		if m&modeAck == 0 && m != s.mode {
			s.mode = m
			s.conn.Subnegotiate(telnet.Linemode, []byte{lmMode, byte(m | modeAck)})
		}
	case verb == lmDo && data[0] == lmForwardMask:
		s.conn.Subnegotiate(telnet.Linemode, []byte{lmWont, lmForwardMask})
	case verb == lmSLC:
		answer := []byte{lmSLC}
		for ; len(data) >= 3; data = data[3:] {
			if t, reply := s.agree(special(data[0]), triplet{data[1], data[2]}); reply {
				answer = append(answer, data[0], t.flags, t.value)
			}
		}
		if len(answer) > 1 {
			s.conn.Subnegotiate(telnet.Linemode, answer)
		}
	}
}

// agree follows section 5.5 of RFC 1184 for one of the host's special characters.
func (s *session) agree(f special, theirs triplet) (answer triplet, reply bool) {
	acked, level := theirs.flags&slcAck != 0, theirs.flags&slcLevel
	theirs.flags &^= slcAck
	switch ours, supported := s.agreed[f]; {
	case !supported:
		return triplet{slcNoSupport, 0}, f != 0 && level != slcNoSupport && !acked
	case theirs == ours, acked && level != ours.flags&slcLevel:
		return triplet{}, false
	case level == slcDefault:
		s.chars[f] = newCharacters(s.terminal)[f]
		s.agreed[f] = tripletOf(f, s.chars[f])
		return s.agreed[f], true
	}
	// An editing character that the host lacks is still of use here.
	if level != slcNoSupport || f < erase || f > literalNext {
		s.chars[f] = character{theirs.value, level != slcNoSupport}
	}
	s.agreed[f] = theirs
	return triplet{theirs.flags | slcAck, theirs.value}, !acked
}

func (c *client) needLinemode(act func(s *session)) func([]string) error {
	return c.connected(func([]string) error {
		if !c.session.ever || !c.session.inLinemode() {
			return said("?Need to have LINEMODE option enabled first.")
		}
		act(c.session)
		return nil
	})
}

func (c *client) slcWords() []word {
	use := func(source string, act func(*session)) func([]string) error {
		return c.needLinemode(func(s *session) {
			act(s)
			s.source = source
			c.printf("Special characters are %s\n", source)
		})
	}
	ask := func(level byte) func(*session) {
		return func(s *session) { s.conn.Subnegotiate(telnet.Linemode, []byte{lmSLC, 0, level, 0}) }
	}
	return []word{
		{"export", "use this terminal's special characters", use("local values", func(s *session) {
			own := newCharacters(c.terminal)
			copy(c.chars[:forw2+1], own[:])
			s.tell(slcFunctions...)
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
			return nil
		})},
		{"line", "enter LINEMODE, or old line-by-line mode", c.connected(func([]string) error {
			s := c.session
			s.request(telnet.Remote, telnet.SuppressGoAhead, s.inLinemode())
			s.request(telnet.Local, telnet.Linemode, true)
			s.request(telnet.Remote, telnet.Echo, false)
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
			return c.needLinemode(func(s *session) {
				s.mode = s.mode&^m.bit | bit
				s.conn.Subnegotiate(telnet.Linemode, []byte{lmMode, byte(s.mode)})
				s.followMode()
			})
		}
		words = append(words, word{m.name, "in LINEMODE, " + m.help, set(m.bit)}, word{"-" + m.name, "do not", set(0)})
	}
	return words
}

// effective gives the mode in force, with LINEMODE or without it.
func (s *session) effective() (m mode) {
	if s.ever && s.inLinemode() {
		return s.mode
	}
	if !s.conn.Enabled(telnet.Remote, telnet.SuppressGoAhead) {
		m = modeEdit
	}
	if s.flags[localchars] {
		m |= modeTrapSig
	}
	return m
}

// describe is the middle of the status command's answer.
func (s *session) describe() string {
	m := s.effective()
	text := either(m&modeEdit != 0, "Operating in obsolete linemode\n", "Operating in single character mode\n"+either(m&modeTrapSig != 0, "Catching signals locally\n", ""))
	if s.inLinemode() {
		text = "Operating with LINEMODE option\n" + either(m&modeEdit != 0, "Local", "No") + " line editing\n" +
			either(m&modeTrapSig != 0, "Local", "No") + " catching of signals\nSpecial characters are " + s.source + "\n"
	}
	text += either(s.conn.Enabled(telnet.Remote, telnet.Echo), "Remote", "Local") + " character echo\n"
	if s.conn.Enabled(telnet.Local, telnet.FlowControl) {
		text += either(s.flow.on, "Local", "No") + " flow control\n"
	}
	return text
}
