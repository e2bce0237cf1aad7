package line

import (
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
