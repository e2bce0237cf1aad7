package classic

import (
	"bytes"
	"fmt"
	"slices"
	"syscall"
	"time"

	"olstelnet/cmd/internal/termios"
	"olstelnet/telnet"
)

const (
	maxHeld  = 4096 // of the output that an interrupt hides
	markWait = time.Second
)

// An output puts the host's text before the user.
type output struct {
	*settings
	peer  negotiator
	term  *terminal
	trace *tracer

	folded   []byte
	heldCR   bool
	marks    int              // timing marks awaited, while output is hidden
	markTime <-chan time.Time // when to stop waiting for them
	held     []byte
}

// hide holds text back until one more timing mark is answered.
func (o *output) hide() { o.marks, o.markTime = o.marks+1, time.After(markWait) }

func (o *output) marked() {
	if o.marks == 1 {
		o.markTime, o.held = nil, nil
	}
	o.marks = max(0, o.marks-1)
}

// finish shows all that was kept back.
func (o *output) finish() error {
	err := o.unhide()
	if o.heldCR && err == nil {
		err = o.write([]byte{'\r'})
	}
	return err
}

// unhide shows the end of what was hidden for a timing mark that never came,
// which is most likely the host's prompt.
func (o *output) unhide() error {
	held := o.held
	o.marks, o.markTime, o.held = 0, nil, nil
	return o.show(held)
}

// show puts the host's text on standard output.
func (o *output) show(text []byte) error {
	if len(text) == 0 {
		return nil
	} else if o.marks > 0 {
		o.held = append(o.held, text...)
		o.held = o.held[:copy(o.held, o.held[max(0, len(o.held)-maxHeld):])]
		return nil
	}
	if o.sevenBit {
		strip(text)
	}
	// Until the host echoes, its lines are made the system's own, as telnet has always done.
	native := !o.peer.Enabled(telnet.Remote, telnet.Echo) && !o.peer.Enabled(telnet.Remote, telnet.Binary)
	if o.heldCR {
		text, o.heldCR = append([]byte{'\r'}, text...), false
	}
	if native || o.flags[crmod] {
		if text = o.foldLines(text); !o.term.toFile && o.term.raw.Load() || !native {
			text = bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n"))
		}
	}
	return o.write(text)
}

// foldLines makes each CR LF an LF, and with crmod each other CR too. Its result lasts until the next call.
func (o *output) foldLines(text []byte) []byte {
	o.folded = slices.Grow(o.folded[:0], len(text))
	var written, read int
	if !o.flags[crmod] {
		written, read = foldBlocks(o.folded[:len(text)], text)
	}
	for dst, text := o.folded[:written], text[read:]; ; {
		i := bytes.IndexByte(text, '\r')
		if i < 0 {
			return append(dst, text...)
		}
		dst, text = append(dst, text[:i]...), text[i+1:]
		switch {
		case len(text) > 0 && text[0] == '\n':
		case o.flags[crmod]:
			dst = append(dst, '\n')
		case len(text) == 0 && !o.term.screen:
			o.heldCR = true
		default:
			dst = append(dst, '\r')
		}
	}
}

func (o *output) write(text []byte) error {
	o.trace.dump(termdata, true, text)
	if _, err := o.term.stdout.Write(text); termios.IsBrokenPipe(err) {
		return exitBy(syscall.SIGPIPE)
	} else if err != nil {
		return fmt.Errorf("telnet: %w", err)
	}
	return nil
}

func strip(text []byte) {
	for i := range text {
		text[i] &= 0x7F
	}
}
