//go:build linux || darwin

package telnetd

import (
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/sys/unix"

	"olstelnet/telnet"
)

const (
	maxInput   = 256 << 10 // typed ahead of the program, at most
	inputPiece = 1 << 10
	probeEvery = 250 * time.Millisecond
)

// listen acts on all that the caller sends.
func (x *session) listen() {
	settle := sync.OnceFunc(func() { close(x.settled) })
	defer settle()
	awaited := map[telnet.Option]bool{telnet.TerminalType: true, telnet.NAWS: true}
	for {
		ev, err := x.conn.ReadEvent()
		switch {
		case err != nil:
			offer(x.left, hungUp)
			return
		case ev.Is(telnet.Enabled, telnet.Local, telnet.Logout):
			offer(x.left, loggedOut)
			return
		case ev.Kind == telnet.Text:
			offer(x.typed, struct{}{})
			x.aborting.Store(false)
			for piece := range slices.Chunk(ev.Data, inputPiece) {
				x.enqueue(slices.Clone(piece))
			}
		case ev.Kind == telnet.Signal:
			x.command(ev.Command)
		case ev.Kind == telnet.Synch:
			x.dropInput()
		default:
			if x.option(ev, awaited); len(awaited) == 0 {
				settle()
			}
		}
	}
}

func (x *session) option(ev telnet.Event, awaited map[telnet.Option]bool) {
	x.mu.Lock()
	defer x.mu.Unlock()
	if name, ok := ev.TerminalType(); ok && terminalName().MatchString(strings.ToLower(name)) {
		x.term = strings.ToLower(name)
	} else if cols, rows, ok := ev.WindowSize(); ok {
		x.tty.resize(cols, rows)
	} else if location, ok := ev.Location(); ok && x.location == "" { // once, lest it flood the log
		x.location = location
		x.logf("location %q", location)
	}
	switch {
	case ev.Is(telnet.Enabled, telnet.Remote, telnet.TerminalType):
		x.conn.AskTerminalType()
	case ev.Is(telnet.Enabled, telnet.Remote, telnet.SendLocation):
		awaited[ev.Option] = true
	case ev.Kind == telnet.Subnegotiation, ev.Side == telnet.Remote && ev.Kind == telnet.Refused:
		delete(awaited, ev.Option)
	case ev.Side == telnet.Local && ev.Option == telnet.Echo:
		x.tty.setEcho(ev.Kind == telnet.Enabled)
	}
}

func (x *session) command(c telnet.Command) {
	special, ok := map[telnet.Command]struct {
		index  int
		signal unix.Signal
	}{
		telnet.IP: {unix.VINTR, unix.SIGINT}, telnet.BRK: {unix.VQUIT, unix.SIGQUIT},
		telnet.ABORT: {unix.VQUIT, unix.SIGQUIT}, telnet.SUSP: {unix.VSUSP, unix.SIGTSTP},
		telnet.EC: {index: unix.VERASE}, telnet.EL: {index: unix.VKILL}, telnet.EOF: {index: unix.VEOF},
	}[c]
	switch t := x.tty.settings(); {
	case c == telnet.AYT:
		_, _ = x.conn.Write([]byte("\r\n[Yes]\r\n"))
	case c == telnet.AO:
		x.aborting.Store(true)
		x.conn.SendSynch()
	case !ok:
	case special.signal != 0 && t.Lflag&unix.ISIG != 0:
		// The signal is sent directly, since its character would wait behind typed-ahead input.
		x.dropInput()
		x.tty.flush(flushOutput)
		x.tty.signal(special.signal)
	default:
		x.enqueue([]byte{t.Cc[special.index]})
	}
}

// enqueue waits while the program is not reading. A Synch or a hang-up is then
// behind unread input, so it looks out for both.
func (x *session) enqueue(piece []byte) {
	for {
		select {
		case x.input <- piece:
			return
		case <-x.over:
			return
		case <-time.After(probeEvery):
		}
		if x.conn.UrgentPending() {
			x.dropInput()
			return
		}
		x.conn.Send(telnet.NOP)
		if _, err := x.conn.Write(nil); err != nil {
			offer(x.left, hungUp)
			return
		}
	}
}

func (x *session) dropInput() {
	for {
		select {
		case <-x.input:
		default:
			x.tty.flush(flushInput)
			return
		}
	}
}

// feed types the caller's input at the program.
func (x *session) feed() {
	for {
		select {
		case piece := <-x.input:
			_, _ = x.tty.master.Write(piece) // it fails only when the session is over
		case <-x.over:
			return
		}
	}
}
