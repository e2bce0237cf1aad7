package classic

import (
	"strings"
	"testing"

	"olstelnet/cmd/internal/termios"
)

func usual() characters { return newCharacters(termios.Read(nil)) }

func TestEditor(t *testing.T) {
	for _, tt := range []struct {
		keys        string
		mode        mode
		sent, shown string
	}{
		{"ab\x7fc\r", 0, "ac\r\n", "ab\b \bc\r\n"},
		{"aé\x7f\r", 0, "a\r\n", "aé\b \b\r\n"},
		{"a bc \x17d\r", 0, "a d\r\n", "a bc \b \b\b \b\b \bd\r\n"},
		{"\x01\x15\r", 0, "\r\n", "^A\b \b\b \b\r\n"},
		{"a\x12", 0, "", "a^R\r\na"},
		{"a\tb\r", 0, "a\tb\r\n", "a       b\r\n"},
		{"a\tb\r", modeSoftTab, "a       b\r\n", "a       b\r\n"},
		{"a\t\tb\x7f\x7f\x12", 0, "", "a               b" + strings.Repeat("\b \b", 9) + "^R\r\na       "},
		{"\x01", modeLitEcho, "", "\x01"},
	} {
		if sent, shown := edited(tt.keys, tt.mode); sent != tt.sent || shown != tt.shown {
			t.Errorf("%q sent %q and showed %q, want %q and %q", tt.keys, sent, shown, tt.sent, tt.shown)
		}
	}
}

func edited(keys string, m mode) (sent, shown string) {
	chars := usual()
	e := editor{chars: &chars, show: func(text string) { shown += text }, send: func(text []byte) { sent += string(text) }}
	for _, b := range []byte(keys) {
		if !e.edit(b, m) {
			e.insert(b, m)
		}
	}
	return sent, shown
}

func TestALineOf4096BytesIsSentAsItStands(t *testing.T) {
	if sent, _ := edited(strings.Repeat("x", 4097), 0); len(sent) != 4096 {
		t.Errorf("%d bytes were sent", len(sent))
	}
}

func TestEscapes(t *testing.T) {
	for _, tt := range []struct {
		tilde      bool
		keys, sent string
		asks       request
	}{
		{false, "a~.\x1db", "a~.", toPrompt},
		{true, "a~.\x1d", "a~.\x1d", noRequest},
		{true, "~~\r~x\r~.", "~\r~x\r", toQuit},
		{true, "~\x1d", "", toPrompt},
		{true, "~\x1a", "", toSuspend},
	} {
		chars, e, sent, asks := usual(), escaper{}, "", noRequest
		chars[rlogin] = character{'~', tt.tilde}
		for i := 0; i < len(tt.keys) && asks == noRequest; i++ {
			var keys []byte
			keys, asks = e.take(tt.keys[i], false, &chars)
			sent += string(keys)
		}
		if sent != tt.sent || asks != tt.asks {
			t.Errorf("%q sent %q and asked for %d", tt.keys, sent, asks)
		}
	}
}

func TestFlow(t *testing.T) {
	chars, f := usual(), flow{}
	for i, step := range []struct {
		said          byte
		key           byte
		took, stopped bool
	}{{1, 0x13, true, true}, {3, 'x', false, true}, {3, 0x11, true, false}, {2, 0x13, true, true}, {2, 'x', false, false}} {
		f.said(step.said)
		if took := f.takes(step.key, f.on, &chars); took != step.took || f.stopped != step.stopped {
			t.Errorf("step %d: took %v, stopped %v", i, took, f.stopped)
		}
	}
	if f.said(0); f.takes(0x13, f.on, &chars) {
		t.Error("control-S was taken with flow control off")
	}
}

func TestPipedLinesEndInCRLF(t *testing.T) {
	if got := string(netLines([]byte("\na\nb\r\nc\rd"), true)); got != "\na\r\nb\r\nc\r\x00d" {
		t.Errorf("got %q", got)
	}
}

func TestCharactersReadBackAsTheyShow(t *testing.T) {
	for b := range byte(0x80) {
		want := character{b, true}
		if got, err := parseCharacter(want.String()); got != want || err != nil {
			t.Errorf("%v reads back as %v, %v", want, got, err)
		}
	}
	if _, err := parseCharacter("^^^"); err == nil {
		t.Error("three characters were taken for one")
	}
}
