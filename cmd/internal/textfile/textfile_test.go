package textfile

import (
	"strings"
	"testing"
)

func TestAsPeopleSaveThem(t *testing.T) {
	for name, saved := range map[string]string{
		"UTF-8": "é€\n", "BOM": "\xef\xbb\xbfé€\n", "CRLF": "é€\r\n", "CR": "é€\r", "DOS": "é€\r\n\x1a", "Windows-1252": "\xe9\x80\n",
		"UTF-16LE": "\xff\xfe\xe9\x00\xac\x20\r\x00\n\x00", "UTF-16BE": "\xfe\xff\x00\xe9\x20\xac\x00\n",
		"bare UTF-16LE": "\xe9\x00\xac\x20\n\x00", "bare UTF-16BE": "\x00\xe9\x20\xac\x00\n",
		"UTF-32": "\xff\xfe\x00\x00\xe9\x00\x00\x00\xac\x20\x00\x00\n\x00\x00\x00",
	} {
		if got, err := Read("f", strings.NewReader(saved)); got != "é€\n" || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestNoBreakSpace(t *testing.T) {
	if got, _ := Read("f", strings.NewReader("a\u00a0=\u00a01")); got != "a = 1" {
		t.Errorf("got %q", got)
	}
}

func TestRefusals(t *testing.T) {
	for want, saved := range map[string]string{"over 1 MiB": strings.Repeat("#", 1<<20+1), "not a text file": "\x7fELF\x00\x00"} {
		if _, err := Read("f", strings.NewReader(saved)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := Read("f", strings.NewReader(strings.Repeat("#", 1<<20))); err != nil {
		t.Error(err)
	}
}
