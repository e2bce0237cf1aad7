package ols

import (
	"cmp"
	"time"

	"olstelnet/ols/arpanet"
	"olstelnet/telnet"
)

// A Command is a TELNET command that no OLS key sends.
type Command uint8

// The commands. They are numbered above the 128 codes, and queue with them.
const (
	Logout Command = 0x80 + iota // RFC 727: ask to be logged out, then close
	AYT
	IP
	AO
	BRK
	Synch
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

func (c Command) send(conn *telnet.Conn) {
	switch c {
	case Logout:
		conn.Enable(telnet.Remote, telnet.Logout)
	case Synch:
		conn.SendSynch()
	default:
		conn.Send(map[Command]telnet.Command{AYT: telnet.AYT, IP: telnet.IP, AO: telnet.AO, BRK: telnet.BRK}[c])
	}
}

const (
	maxBatch  = 4 << 10
	stallWait = 30 * time.Second // for a host that neither reads nor writes
)

// write empties the outbox until the console lets go of the line.
func (l *line) write(conn *telnet.Conn) {
	settings := l.call.Line
	form := cmp.Or(settings.Return, telnet.CRLF)
	if settings.Protocol == telnet.Raw {
		form = cmp.Or(settings.Return, telnet.CR)
	}
	limit := maxBatch
	if settings.Pace > 0 {
		limit = 1
	}
	for batch := l.nextBatch(limit); len(batch) > 0; batch = l.nextBatch(limit) {
		if err := l.send(conn, batch, conn.Return(form)); err != nil {
			l.fail(arpanet.Output, err)
			<-l.ctx.Done() // the reader may have text still to take
			return
		}
		l.update(func() { l.sending = 0 })
		l.nudge()
		if settings.Pace > 0 {
			l.sleep(settings.Pace)
		}
	}
}

func (l *line) nextBatch(limit int) []byte {
	l.mu.Lock()
	defer l.mu.Unlock()
	for len(l.outbox) == 0 && !l.closing {
		l.changed.Wait()
	}
	l.sending = min(limit, len(l.outbox))
	batch := l.outbox[:l.sending]
	l.outbox = l.outbox[l.sending:]
	return batch
}

func (l *line) send(conn *telnet.Conn, batch []byte, cr telnet.Return) error {
	defer l.watchForStall(conn)()
	var text []byte
	for _, b := range batch {
		switch {
		case b >= byte(Logout):
			_, _ = conn.Write(text) // Flush reports the same error
			text = text[:0]
			Command(b).send(conn)
		case b == '\r':
			text = append(text, cr...)
		default:
			text = append(text, b)
		}
	}
	_, _ = conn.Write(text)
	return conn.Flush(l.ctx)
}

// watchForStall ends the connection if stop is not called in time. A host
// that is still talking, or that waits for us to read, has not stalled.
func (l *line) watchForStall(conn *telnet.Conn) (stop func()) {
	var stopTimer, arm func()
	stopped := false
	arm = func() {
		heard := l.heard
		stopTimer = l.clock.AfterFunc(stallWait, func() {
			stalled := false
			l.update(func() {
				if stalled = !stopped && heard == l.heard && !l.backlog.full(); !stalled && !stopped {
					arm()
				}
			})
			if stalled {
				l.fail(arpanet.Output, arpanet.ErrStalled)
				_ = conn.Close()
			}
		})
	}
	l.update(arm)
	return func() { l.update(func() { stopped = true; stopTimer() }) }
}

func (l *line) sleep(d time.Duration) {
	done := make(chan struct{})
	defer l.clock.AfterFunc(d, func() { close(done) })()
	select {
	case <-done:
	case <-l.ctx.Done():
	}
}
