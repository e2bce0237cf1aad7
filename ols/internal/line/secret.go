package line

import (
	"bytes"
	"regexp"
	"strings"
	"sync"

	"olstelnet/ols/internal/ascii"
	"olstelnet/telnet"
)

const (
	promptMemory = 256 // bytes of the host's text, and of the user's line
	secretWords  = `password|passphrase|pass phrase|passcode|passwort|kennwort|mot de passe|contraseña|senha|wachtwoord|pin|id number`
)

// The patterns are compiled on first use, which keeps them out of the time to the first frame.
var (
	secretWord = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)\b(` + secretWords + `)\b`) })

	loginLine = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)^(log|logi|login|\d+,\d+|196)$`) })

	// Some old hosts ask on one line, and strike a mask for the answer on the next.
	secretPrompt = sync.OnceValue(func() *regexp.Regexp {
		const word, mask = `\b(` + secretWords + `)\b`, `\r*[\n\v]\r*([^\n\v]+\r)?`
		return regexp.MustCompile(`(?i)(` + word + `>?|` + word + `[^\n\v]{0,80}[:=?)\]]|(` + word + ` *:|(^|[\n\v])\r*password) *` + mask + `)[ *\a]*$`)
	})
)

// asksSecret looks for the words alone first, since in a flood the pattern would cost more than the scope.
func asksSecret(prompt []byte) bool {
	lower := bytes.ToLower(prompt)
	for word := range strings.SplitSeq(secretWords, "|") {
		if bytes.Contains(lower, []byte(word)) {
			return secretPrompt().Match(prompt)
		}
	}
	return false
}

// A secrecy knows when the host is asking for a password, and keeps the answer from the scope.
type secrecy struct {
	prompt []byte // the end of the host's text since the user's last line
	typed  []byte // the end of the user's line so far
	asked  bool   // prompt is one for a password, if known
	known  bool

	answered bool // the user has sent a line
	offered  bool // since when the host has offered to echo, which is how a modern one hides an answer
	told     bool // by RFC 158's signal
	typing   bool // a password has been begun

	wary     bool // others can see the scope, so what may be a password is taken for one
	foreseen int  // lines that may be, if they are typed before the host answers

	unechoed []byte // of it, in case the host sends it back
	held     []byte // text that matches the start of that
}

// active reports whether the next key is part of a password.
func (s *secrecy) active() bool {
	if !s.known && !s.typing && len(s.prompt) > 0 {
		hidden := s.answered && s.offered && bytes.HasSuffix(bytes.TrimRight(s.prompt, " "), []byte(":"))
		s.asked, s.known = hidden || asksSecret(s.prompt) && !secretWord().Match(s.typed), true // or it is the user's own word, echoed
	}
	return s.typing || s.told || s.asked || s.foreseen > 0 || s.wary && s.inCommand()
}

// inCommand reports whether the next word is the password of TENEX's LOGIN NAME PASSWORD.
func (s *secrecy) inCommand() bool {
	words := bytes.Fields(s.typed)
	return len(words) == 2 && s.typed[len(s.typed)-1] == ' ' && loginLine().Match(words[0]) && (len(s.prompt) == 0 || bytes.HasSuffix(s.prompt, []byte("@")))
}

// foresee says how many lines after this one may be a password: at the built-in hosts, after a name or a number to log in by.
func (s *secrecy) foresee() int {
	switch words := bytes.Fields(s.typed); {
	case !s.wary || s.typing || len(words) == 0 || len(words) > 2 || !loginLine().Match(words[0]):
		return max(0, s.foreseen-1)
	case len(words) == 1 && words[0][0] > '9':
		return 2 // the name comes first
	}
	return 1
}

// sent takes a key, and reports whether it is part of a password.
func (s *secrecy) sent(k Key) (secret bool) {
	secret = s.active()
	switch {
	case k == '\r' || k == '\n' || k.isAttention():
		*s = secrecy{prompt: s.prompt[:0], typed: s.typed[:0], answered: true, wary: s.wary, foreseen: s.foresee(), unechoed: s.unechoed, held: s.held}
		return false
	case !secret:
		s.typed = keepEnd(s.typed, []byte{byte(k)})
		return false
	case !s.typing:
		s.typing, s.unechoed, s.held = true, nil, nil
	}
	if k == '\b' || k == ascii.DEL {
		s.unechoed = s.unechoed[:max(0, len(s.unechoed)-1)]
	} else if ascii.IsPrintable(byte(k)) && len(s.unechoed) < promptMemory {
		s.unechoed = append(s.unechoed, byte(k))
	}
	return true
}

// heard takes the host's display text, and returns it without any echo of a password.
func (s *secrecy) heard(text []byte) []byte {
	var kept []byte
	for ; len(text) > 0 && len(s.unechoed)+len(s.held) > 0; text = text[1:] {
		switch b := text[0]; {
		case len(s.unechoed) > 0 && ascii.Upper(b) == ascii.Upper(s.unechoed[0]):
			if s.unechoed = s.unechoed[1:]; !s.typing { // it may yet prove to be the start of the host's reply
				s.held = append(s.held, b)
			}
		case s.typing:
			kept = append(kept, b)
		default:
			if len(s.unechoed) > 0 || b >= ' ' {
				kept = append(kept, s.held...)
			}
			kept, s.unechoed, s.held = append(kept, b), nil, nil
		}
	}
	if kept != nil {
		text = append(kept, text...)
	}
	if len(bytes.TrimSpace(text)) > 0 {
		s.foreseen = 0
	}
	if len(text) > 0 {
		s.prompt, s.known = keepEnd(s.prompt, text), false
	}
	return text
}

// negotiated takes any other event.
func (s *secrecy) negotiated(ev telnet.Event) {
	switch {
	case ev.Is(telnet.Enabled, telnet.Remote, telnet.Echo), ev.Is(telnet.Declined, telnet.Remote, telnet.Echo):
		s.offered, s.known, s.told = true, false, ev.HidesInput()
	case ev.Is(telnet.Disabled, telnet.Remote, telnet.Echo):
		s.offered, s.known, s.told = false, false, false
	}
}

// keepEnd appends text to end, and keeps at least the last promptMemory bytes.
func keepEnd(end, text []byte) []byte {
	if end = append(end, text[max(0, len(text)-2*promptMemory):]...); len(end) >= 2*promptMemory {
		end = end[:copy(end, end[len(end)-promptMemory:])]
	}
	return end
}
