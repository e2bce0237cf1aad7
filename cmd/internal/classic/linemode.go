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

// A negotiator is the part of a connection that options are worked through.
type negotiator interface {
	Enabled(telnet.Side, telnet.Option) bool
	Enable(telnet.Side, telnet.Option)
	Subnegotiate(telnet.Option, []byte)
}

// linemode is the state of the option.
type linemode struct {
	peer  negotiator
	chars *characters // those in use, which the host may change
	own   characters  // the terminal's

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

func (l *linemode) on() bool { return l.peer.Enabled(telnet.Local, telnet.Linemode) }

func (l *linemode) start() {
	l.mode, l.ever, l.agreed, l.source = 0, true, map[special]triplet{}, "local values"
	l.tell(slcFunctions...)
	l.peer.Enable(telnet.Remote, telnet.SuppressGoAhead)
}

// tell sends some of our special characters.
func (l *linemode) tell(functions ...special) {
	list := []byte{lmSLC}
	for _, f := range functions {
		t := tripletOf(f, l.chars[f])
		l.agreed[f], list = t, append(list, byte(f), t.flags, t.value)
	}
	l.peer.Subnegotiate(telnet.Linemode, list)
}

// changed tells the host of a character that the user has set.
func (l *linemode) changed(f special) {
	if l.ever && slices.Contains(slcFunctions, f) {
		l.tell(f)
	}
}

func (l *linemode) said(verb byte, data []byte) {
	switch {
	case len(data) == 0 || !l.ever:
	case verb == lmMode:
		m := mode(data[0]) & (modeLitEcho<<1 - 1)
		if m&modeAck == 0 && m != l.mode {
			l.mode = m
			l.peer.Subnegotiate(telnet.Linemode, []byte{lmMode, byte(m | modeAck)})
		}
	case verb == lmDo && data[0] == lmForwardMask:
		l.peer.Subnegotiate(telnet.Linemode, []byte{lmWont, lmForwardMask})
	case verb == lmSLC:
		answer := []byte{lmSLC}
		for ; len(data) >= 3; data = data[3:] {
			if t, reply := l.agree(special(data[0]), triplet{data[1], data[2]}); reply {
				answer = append(answer, data[0], t.flags, t.value)
			}
		}
		if len(answer) > 1 {
			l.peer.Subnegotiate(telnet.Linemode, answer)
		}
	}
}

// agree follows section 5.5 of RFC 1184 for one of the host's special characters.
func (l *linemode) agree(f special, theirs triplet) (answer triplet, reply bool) {
	acked, level := theirs.flags&slcAck != 0, theirs.flags&slcLevel
	theirs.flags &^= slcAck
	switch ours, supported := l.agreed[f]; {
	case !supported:
		return triplet{slcNoSupport, 0}, f != 0 && level != slcNoSupport && !acked
	case theirs == ours, acked && level != ours.flags&slcLevel:
		return triplet{}, false
	case level == slcDefault:
		l.chars[f] = l.own[f]
		l.agreed[f] = tripletOf(f, l.chars[f])
		return l.agreed[f], true
	}
	// An editing character that the host lacks is still of use here.
	if level != slcNoSupport || f < erase || f > literalNext {
		l.chars[f] = character{theirs.value, level != slcNoSupport}
	}
	l.agreed[f] = theirs
	return triplet{theirs.flags | slcAck, theirs.value}, !acked
}
