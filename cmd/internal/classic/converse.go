package classic

import (
	"cmp"
	"os"
	"os/signal"
	"time"

	"olstelnet/cmd/internal/termios"
)

const maxWaiting = 1 << 20 // of input for the host, past which no more is read

// converse runs the session, if there is one, until it is closed.
func (c *client) converse() error {
	resized := make(chan os.Signal, 1)
	defer termios.NotifyResize(resized)()
	termios.NotifyContinue(resized) // after a stop that could not be caught, the shell has had the terminal
	defer signal.Stop(resized)
	c.resume()
	defer c.term.cook()
	for s := c.session; s != nil && s == c.session; {
		if err := c.step(s, resized); err != nil {
			return err
		}
	}
	return nil
}

// step waits for one thing, and acts on it.
func (c *client) step(s *session, resized <-chan os.Signal) error {
	if len(c.in.pending) > 0 {
		return c.grant(s, c.takeInput(s))
	}
	var keys <-chan []byte
	var silence <-chan time.Time
	switch waiting := s.out.waiting(); {
	case !c.in.ended && waiting < maxWaiting:
		keys = c.in.next()
	case c.in.ended && waiting == 0 && c.linger > 0:
		silence = time.After(c.linger - time.Since(s.heard))
	}
	markTime := s.output.markTime
	s.keyless = c.in.ended
	s.release()
	select {
	case chunk := <-keys:
		s.mu.Lock()
		c.trace.dump(termdata, false, chunk)
		c.in.got(chunk)
		s.heard = time.Now() // silence counts from the end of the input
	case failure := <-s.ended:
		if s.mu.Lock(); failure != nil {
			return failure
		}
		return c.end(s, "Connection closed by foreign host.\n")
	case <-silence:
		if s.mu.Lock(); time.Since(s.heard) >= c.linger {
			return c.end(s, "Connection closed.\n")
		}
	case <-markTime:
		s.mu.Lock()
		return s.output.unhide()
	case <-s.out.progress:
		s.mu.Lock()
		s.heard = time.Now()
	case <-resized:
		s.mu.Lock()
		c.resume()
	case <-c.stops:
		s.mu.Lock()
		c.suspend()
	case signal := <-c.ending.C:
		s.mu.Lock()
		return exitBy(signal)
	}
	return nil
}

// takeInput acts on the pending input, up to an escape.
func (c *client) takeInput(s *session) (asks request) {
	var plain []byte // from a pipe, to go as one piece
	for len(c.in.pending) > 0 && asks == noRequest {
		b := c.in.pending[0]
		if c.in.pending = c.in.pending[1:]; c.sevenBit {
			b &= 0x7F
		}
		var keys []byte
		keys, asks = s.escaper.take(b, s.keyboard.editor.literal, &c.chars)
		for _, b := range keys {
			if c.term.tty {
				s.keyboard.key(b)
			} else {
				plain = append(plain, b)
			}
		}
	}
	s.pipe.send(plain)
	return asks
}

func (c *client) grant(s *session, asks request) (err error) {
	switch asks {
	case toPrompt:
		s.keyboard.editor.sendLine("")
		c.term.printf("\n")
		err = c.prompt()
		c.resume()
		s.heard = time.Now() // the host was not listened to meanwhile
	case toQuit:
		err = c.obey("quit")
	case toSuspend:
		c.suspend()
	}
	return err
}

func (c *client) end(s *session, message string) error {
	c.trace.print(debug, func() string { return "socket: closing\n" })
	err := s.output.finish()
	c.term.cook()
	c.term.warn(message)
	return cmp.Or(err, error(exit(0)))
}

func (c *client) hangUp() {
	if s := c.session; s != nil {
		c.session = nil
		s.close()
	}
}
