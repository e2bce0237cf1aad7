package classic

import (
	"bytes"
	"net"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
)

// prompted runs the client with no terminal, and returns its status and all that it printed.
func prompted(t *testing.T, input string, args ...string) (int, string) {
	in, out := filepath.Join(t.TempDir(), "in"), filepath.Join(t.TempDir(), "out")
	_ = os.WriteFile(in, []byte(input), 0o600)
	stdin, _ := os.Open(in)
	defer stdin.Close()
	stdout, _ := os.Create(out)
	defer stdout.Close()
	status := Main(append([]string{"-c"}, args...), stdin, stdout, stdout)
	text, _ := os.ReadFile(out)
	return status, strings.ReplaceAll(string(text), "telnet> ", "")
}

func TestCommandsAtThePrompt(t *testing.T) {
	for input, want := range map[string]string{
		"st":                        "No connection.\nEscape character is '^]'.\n",
		"s":                         "?Ambiguous command\n",
		"frob":                      "?Invalid command\n",
		"SET Escape ^a\r\ndisp esc": "escape character is '^A'.\nescape          [^A]\n",
		`set location "Room 12"`:    "location is \"Room 12\".\n",
		"toggle crlf bogus\nd crlf": "'bogus': unknown argument ('toggle ?' for help).\nwon't send carriage returns as telnet <CR><LF>.\n",
		"auth disable KERBEROS_V5\nencrypt stop\nunset autoencrypt\nauth enable x": "?Kerberos is not built into this telnet.\n",
		"set location “Room 12”\nset linger 2 S":                                   "location is \"Room 12\".\nlinger is 2s.\n",
		"send \x1b[2J": "'\\x1b[2J': unknown argument ('send ?' for help).\n",
		"skey 99 TeSt\r\nThis is a test.\r\nsk -sha1 0 x\nshort": "Enter secret pass phrase: \nNOTE OUT IBIS SINK NAVE MODE\nEnter secret pass phrase: \n?the pass phrase is too short: it has at least 10 characters\n",
		"encrypt start":                "?The ENCRYPT option is not built into this telnet. For TLS, use open -x.\n",
		"unset linger\nmode character": "linger is 0s.\n?Need to be connected first.\n",
	} {
		if status, got := prompted(t, input); status != 0 || got != want {
			t.Errorf("%q: status %d, printed %q, want %q", input, status, got, want)
		}
	}
}

func TestBadFlags(t *testing.T) {
	for args, want := range map[string]string{"-e abc": "not a character", "--linger -1s": "negative", "a b c": "too many"} {
		if status, got := prompted(t, "", strings.Fields(args)...); status != 64 || !strings.Contains(got, want) {
			t.Errorf("%s: status %d, printed %q", args, status, got)
		}
	}
}

func TestACommandPast4096BytesIsObeyedAsItStands(t *testing.T) {
	var in input
	in.got(bytes.Repeat([]byte("x"), 4096))
	_, early := in.line()
	in.got([]byte("x"))
	if line, _ := in.line(); early || len(line) != 4097 {
		t.Errorf("taken early: %v; then %d bytes", early, len(line))
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return copy(p, bytes.Repeat([]byte("x"), len(p))), nil }

func TestInputIsNotReadWhile1MiBWaitsForTheHost(t *testing.T) {
	near, far := net.Pipe()
	c := newClient(nil, nil, nil)
	c.in = newInput(endless{})
	s := newSession("deaf", near, c.settings, c.term, c.trace, nil)
	defer s.close()
	defer far.Close()
	for s.out.waiting() < 1<<20 {
		_ = c.step(s, nil)
	}
	resized := make(chan os.Signal, 1)
	resized <- nil
	if _ = c.step(s, resized); c.in.reading || len(c.in.pending) > 0 {
		t.Errorf("it reads on with %d bytes waiting", s.out.waiting())
	}
}

func TestControlZOnAWindowsConsoleIsAKeyInASession(t *testing.T) {
	var raw atomic.Bool
	for _, want := range []string{"", "\x1a"} {
		in := newInput(console{strings.NewReader(""), &raw})
		if in.got(<-in.next()); string(in.pending) != want || in.ended != (want == "") {
			t.Errorf("it read %q, ended %v", in.pending, in.ended)
		}
		raw.Store(true)
	}
}

func TestALongPassPhraseIsTakenWithAWarning(t *testing.T) {
	for length, warned := range map[int]bool{63: false, 64: true} {
		if _, got := prompted(t, "skey 1 a\n"+strings.Repeat("x", length)); strings.Contains(got, "warning") != warned || strings.Contains(got, "?") {
			t.Errorf("%d: %s", length, got)
		}
	}
}

func TestAWindowsUserIsSentWithoutTheDomain(t *testing.T) {
	if got := withoutDomain(`LAB\guest`) + withoutDomain(" guest"); got != "guest guest" {
		t.Error(got)
	}
}
