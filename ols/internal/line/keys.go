package line

import (
	"slices"

	"olstelnet/ols/arpanet"
	"olstelnet/telnet"
)

// A Key is one of the 128 codes, or a TELNET command that queues with them.
type Key uint8

// The commands.
const (
	Logout Key = 0x80 + iota
	AYT
	IP
	AO
	BRK
	Synch
)

// MaxUnsent bounds the keys that wait to be sent, and their echo that waits to be shown.
const MaxUnsent = 4 << 20

// Queue takes keys to send, and echoes them if that falls to us. It returns how many were
// past [MaxUnsent], and whether any was part of a password. A line that has ended drops them all.
func (l *Line) Queue(keys []Key) (refused int, secret bool) {
	l.update(func() {
		if l.ended {
			return
		}
		refused = max(0, len(keys)-max(0, MaxUnsent-max(len(l.outbox), l.backlog.echoes)))
		keys = keys[:len(keys)-refused]
		l.outbox = append(l.outbox, keys...)
		l.interrupting = l.interrupting || slices.ContainsFunc(keys, Key.isAttention)
		var echo []byte
		local := l.echoesLocally()
		for _, k := range keys {
			if l.secrecy.sent(k) {
				secret = true
			} else if local && k < Logout {
				echo = appendEcho(echo, byte(k), l.settings.Load().Text)
			}
		}
		if l.backlog.addText(echo, true); secret || l.conn == nil {
			l.watch.forget()
		} else {
			l.watch.typed(keys)
			l.awaitEcho()
		}
	})
	return refused, secret
}

// echoesLocally is called with the lock held.
func (l *Line) echoesLocally() bool {
	// An offer made straight after a withdrawal, with no prompt, hides no
	// password: telnet-chatd does that after every key, and never echoes.
	hostEchoes := l.conn != nil && l.conn.Enabled(telnet.Remote, telnet.Echo) && !l.hollow
	echo := l.settings.Load().Echo
	return echo == arpanet.EchoLocal || echo == arpanet.EchoAuto && !hostEchoes
}

// isAttention reports whether hosts stop a program for k.
func (k Key) isAttention() bool {
	return slices.Contains([]Key{'C' - '@', 'O' - '@', 'Z' - '@', '\\' - '@', IP, AO, BRK}, k)
}

// send sends a command.
func (k Key) send(conn *telnet.Conn) {
	switch k {
	case Logout:
		conn.Enable(telnet.Remote, telnet.Logout)
	case Synch:
		conn.SendSynch()
	default:
		conn.Send(map[Key]telnet.Command{AYT: telnet.AYT, IP: telnet.IP, AO: telnet.AO, BRK: telnet.BRK}[k])
	}
}
