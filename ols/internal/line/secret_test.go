package line

import (
	"bytes"
	"slices"
	"strings"
	"testing"
)

func TestWhichPromptsAskForAPassword(t *testing.T) {
	for prompt, want := range map[string]bool{
		"Password: ": true, " (PASSWORD) ": true, "\r\nENTER PASSWORD:": true, "[sudo] password for guest: ": true, "Password ": true,
		"Enter passphrase for key 'id': ": true, "Password:\r\v": true, "Password\r\nXXXX\rMMMM\r": true, "ID NUMBER= ": true,
		"Mot de passe : ": true, "Contraseña: ": true, "PIN? ": true, "Password: **": true,
		"login: ": false, "? INCORRECT PASSWORD\r\n@": false, "PASSWORD INCORRECT\r\n": false, "Incorrect password\r\n": false,
		"Your password has expired.": false, "me:~/passwords$ ": false, "ping: ": false, "WHOSE PASSWORD?\r\n*": false, "Password: ok\r\n": false,
	} {
		var s secrecy
		if s.heard([]byte(strings.Repeat("x", 1000) + "\n" + prompt)); s.active() != want {
			t.Errorf("%q: secret is %v", prompt, !want)
		}
	}
}

// talk plays a host's text and a user's keys in turn, and returns what shows of each.
func talk(turns ...string) (shown string) {
	var s secrecy
	for i, turn := range turns {
		for _, b := range []byte(turn) {
			if i%2 == 0 {
				shown += string(s.heard([]byte{b}))
			} else if !s.sent(Key(b)) {
				shown += string(b)
			}
		}
	}
	return shown
}

func TestAPasswordAndItsEchoAreHidden(t *testing.T) {
	for want, turns := range map[string][]string{
		"Password: \rwho\r":          {"Password: ", "sesame\rwho\r"},
		"Password: \r\r\nok":         {"Password: ", "sesame\r", "SESAME\r\nok"},
		"Password: \b \b\r\n":        {"Password: ", "sx", "sx", "\x7f", "\b \b", "ame\r", "ame\n"},
		"Password: \rSorry":          {"Password: ", "sesame\r", "Sorry"},
		"Password: \rYes":            {"Password: ", "y\r", "Yes"},
		"Password: \nmail\n\r":       {"Password: ", "xx", "\nmail\n", "xx\r"},
		"Password: \x03who":          {"Password: ", "xx\x03who"},
		"Password: \nlogin: me":      {"Password: \nlogin: ", "me"},
		"$ a password:a password: x": {"$ ", "a password:", "a password:", " x"},
		"@login a (PASSWORD) \rnext": {"@", "login a", " (PASSWORD) ", "xx\rnext"},
	} {
		if got := talk(turns...); got != want {
			t.Errorf("%q shows %q, want %q", turns, got, want)
		}
	}
}

func TestWhatIsRememberedOfPromptsAndPasswordsIsBounded(t *testing.T) {
	var s secrecy
	for range 1000 {
		s.heard([]byte("ab "))
		s.sent('x')
	}
	s.heard([]byte("Password: "))
	for range 1000 {
		s.sent('x')
	}
	if len(s.prompt) > 2*256 || len(s.typed) > 2*256 || len(s.unechoed) != 256 {
		t.Errorf("it holds %d, %d and %d bytes", len(s.prompt), len(s.typed), len(s.unechoed))
	}
}

func TestWhatIsWatchedIsBounded(t *testing.T) {
	var w watch
	for range 64 {
		w.typed(slices.Repeat([]Key{'x'}, 1024))
		w.heard(bytes.Repeat([]byte("y"), 1024), false)
	}
	if w.heard([]byte("a\nb\nc\n"), false); len(w.keys) != 4<<10 || len(w.echo) > 16<<10 || w.found != 0 {
		t.Errorf("it holds %d keys and %d of echo, and found %b", len(w.keys), len(w.echo), w.found)
	}
}
