package classic

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"olstelnet/cmd/internal/termios"
	"olstelnet/telnet"
)

// agreed returns an endpoint on which a host has said each thing, with its answers thrown away.
func agreed(wire string) *telnet.Endpoint {
	e := telnet.NewEndpoint(telnet.Config{Local: []telnet.Option{telnet.Linemode}, Remote: []telnet.Option{telnet.Echo}})
	for rest := []byte(wire); len(rest) > 0; {
		_, n := e.Receive(rest)
		rest = rest[n:]
	}
	e.Output()
	return e
}

func TestLinemodeAnswers(t *testing.T) {
	for _, tt := range []struct {
		said, answer string
		erase        byte
	}{
		{"\x01\x03", "\x01\x07", 0x7F},
		{"\x01\x07", "", 0x7F},
		{"\xfd\x02", "\xfc\x02", 0x7F},
		{"\x03\x0a\x02\x08", "\x03\x0a\x82\x08", '\b'},
		{"\x03\x0a\x82\x08", "", '\b'},
		{"\x03\x0a\x02\x7f", "", 0x7F},
		{"\x03\x0a\x00\x00", "\x03\x0a\x80\x00", 0x7F},
		{"\x03\x0a\x02\x08\x0a\x03\x00", "\x03\x0a\x82\x08\x0a\x02\x7f", 0x7F},
		{"\x03\x1e\x02\x08", "\x03\x1e\x00\x00", 0x7F},
	} {
		chars, peer := usual(), agreed("\xff\xfd\x22")
		l := linemode{peer: peer, chars: &chars, own: usual()}
		l.start()
		peer.Output()
		l.said(tt.said[0], []byte(tt.said[1:]))
		wire, _ := peer.Output()
		if got := strings.TrimSuffix(strings.TrimPrefix(string(wire), "\xff\xfa\x22"), "\xff\xf0"); got != tt.answer || !chars[erase].is(tt.erase) {
			t.Errorf("%q: answered %q, and erase is %v", tt.said, got, chars[erase])
		}
	}
}

func TestOnlyExportedVariablesLeave(t *testing.T) {
	e := newEnvironment([]string{"USER=me", "KEY=secret", "PRINTER=lp"})
	e.define("A", "\x01")
	for request, want := range map[string]string{
		"":                "\x00\x00PRINTER\x01lp\x03A\x01\x02\x01",
		"\x03":            "\x00\x03A\x01\x02\x01",
		"\x00USER\x03KEY": "\x00\x00USER\x03KEY",
	} {
		if got := string(e.answer([]byte(request))); got != want {
			t.Errorf("%q: got %q, want %q", request, got, want)
		}
	}
}

func TestAnEnvironAnswerIsAbout16KiB(t *testing.T) {
	e := newEnvironment([]string{"PRINTER=" + strings.Repeat("x", 1000)})
	if n := len(e.answer(bytes.Repeat([]byte("\x00PRINTER"), 500))); n < 16<<10 || n > 18<<10 {
		t.Errorf("it has %d bytes", n)
	}
}

// printed returns what an output writes to a file, when a host has said wire.
func printed(t *testing.T, wire string, act func(*output)) string {
	file, err := os.Create(filepath.Join(t.TempDir(), "out"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	o := &output{settings: newSettings(termios.Settings{}), peer: agreed(wire), term: &terminal{stdout: file}, trace: new(tracer)}
	act(o)
	_ = o.finish()
	text, _ := os.ReadFile(file.Name())
	return string(text)
}

func TestLinesAreTheSystemsUntilTheHostEchoes(t *testing.T) {
	const text = "a\r\nb\rc\r\n\r"
	for wire, want := range map[string]string{"": "a\nb\rc\n\r", "\xff\xfb\x01": text} {
		for cut := range len(text) {
			if got := printed(t, wire, func(o *output) { _, _ = o.show([]byte(text[:cut])), o.show([]byte(text[cut:])) }); got != want {
				t.Errorf("after %q, cut at %d: %q", wire, cut, got)
			}
		}
	}
}

func TestAnInterruptHidesOutputAndKeepsItsLast4KiB(t *testing.T) {
	tail := strings.Repeat("y", 4096)
	for answered, want := range map[bool]string{true: "", false: tail} {
		got := printed(t, "", func(o *output) {
			o.hide()
			if _ = o.show([]byte("x" + tail)); answered {
				o.marked()
			}
		})
		if got != want {
			t.Errorf("answered %v: %d bytes showed", answered, len(got))
		}
	}
}
