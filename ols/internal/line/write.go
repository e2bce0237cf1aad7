package line

import (
	"cmp"
	"time"

	"olstelnet/ols/arpanet"
	"olstelnet/telnet"
)

const (
	maxBatch  = 4 << 10
	stallWait = 30 * time.Second // for a host that neither reads nor writes
)

// write empties the outbox until the console lets go of the line.
func (l *Line) write(conn *telnet.Conn) {
	settings := l.cfg.Call.Line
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
		l.cfg.Nudge()
		if settings.Pace > 0 {
			l.sleep(settings.Pace)
		}
	}
}

func (l *Line) nextBatch(limit int) []Key {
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

func (l *Line) send(conn *telnet.Conn, batch []Key, cr telnet.Return) error {
	defer l.watchForStall(conn)()
	var text []byte
	for _, b := range batch {
		switch {
		case b >= Logout:
			_, _ = conn.Write(text) // Flush reports the same error
			text = text[:0]
			b.send(conn)
		case b == '\r':
			text = append(text, cr...)
		default:
			text = append(text, byte(b))
		}
	}
	_, _ = conn.Write(text)
	return conn.Flush(l.ctx)
}

// watchForStall ends the connection if stop is not called in time. A host
// that is still talking, or that waits for us to read, has not stalled.
func (l *Line) watchForStall(conn *telnet.Conn) (stop func()) {
	var stopTimer, arm func()
	stopped := false
	arm = func() {
		heard := l.heard
		stopTimer = l.cfg.Clock.AfterFunc(stallWait, func() {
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

func (l *Line) sleep(d time.Duration) {
	done := make(chan struct{})
	defer l.cfg.Clock.AfterFunc(d, func() { close(done) })()
	select {
	case <-done:
	case <-l.ctx.Done():
	}
}
