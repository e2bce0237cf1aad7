package classic

import (
	"bytes"
	"errors"
	"fmt"
	"syscall"

	"olstelnet/telnet"
)

// unhide shows the end of what was hidden for a timing mark that never came,
// which is most likely the host's prompt.
func (s *session) unhide() error {
	held := s.held
	s.marks, s.markTime, s.held = 0, nil, nil
	return s.show(held)
}

// show puts the host's text on standard output.
func (s *session) show(text []byte) error {
	if len(text) == 0 {
		return nil
	} else if s.marks > 0 {
		s.held = append(s.held, text...)
		s.held = s.held[:copy(s.held, s.held[max(0, len(s.held)-maxHeld):])]
		return nil
	}
	if s.sevenBit {
		strip(text)
	}
	// Until the host echoes, its lines are made the system's own, as telnet has always done.
	native := !s.conn.Enabled(telnet.Remote, telnet.Echo) && !s.conn.Enabled(telnet.Remote, telnet.Binary)
	if s.heldCR {
		text, s.heldCR = append([]byte{'\r'}, text...), false
	}
	if native || s.flags[crmod] {
		if text = s.foldLines(text); s.screen && s.cooked != nil || !native {
			text = bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n"))
		}
	}
	return s.write(text)
}

// foldLines makes each CR LF an LF, and with crmod each other CR too. It works in place.
func (s *session) foldLines(text []byte) []byte {
	for dst := text[:0]; ; {
		i := bytes.IndexByte(text, '\r')
		if i < 0 {
			return append(dst, text...)
		}
		dst, text = append(dst, text[:i]...), text[i+1:]
		switch {
		case len(text) > 0 && text[0] == '\n':
		case s.flags[crmod]:
			dst = append(dst, '\n')
		case len(text) == 0 && !s.screen:
			s.heldCR = true
		default:
			dst = append(dst, '\r')
		}
	}
}

func (s *session) write(text []byte) error {
	s.trace.dump(termdata, true, text)
	if _, err := s.stdout.Write(text); errors.Is(err, syscall.EPIPE) {
		return s.signalled(syscall.SIGPIPE)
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
