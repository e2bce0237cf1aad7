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
	for batch, settings := l.nextBatch(); len(batch) > 0; batch, settings = l.nextBatch() {
		if err := l.send(conn, batch, conn.Return(settings.ReturnForm())); err != nil {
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

func (l *Line) nextBatch() ([]Key, arpanet.Line) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for len(l.outbox) == 0 && !l.closing {
		l.changed.Wait()
	}
	settings := *l.settings.Load()
	if l.sending = min(maxBatch, len(l.outbox)); settings.Pace > 0 {
		l.sending = min(1, l.sending)
	}
	batch := l.outbox[:l.sending]
	l.outbox = l.outbox[l.sending:]
	return batch, settings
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
	var timer alarm
	var arm func()
	arm = func() {
		heard := l.heard
		timer.set(l.cfg.Clock, stallWait, &l.mu, func() {
			if heard != l.heard || l.backlog.full() {
				arm()
				return
			}
			l.failure = cmp.Or(l.failure, error(&Failure{arpanet.Output, arpanet.ErrStalled}))
			_ = conn.Close() // the reader then comes to the end, and shows the failure
		})
	}
	l.update(arm)
	return func() { l.update(timer.stop) }
}

func (l *Line) sleep(d time.Duration) {
	done := make(chan struct{})
	defer l.cfg.Clock.AfterFunc(d, func() { close(done) })()
	select {
	case <-done:
	case <-l.ctx.Done():
	}
}
