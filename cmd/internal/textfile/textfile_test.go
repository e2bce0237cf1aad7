package textfile

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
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

func TestRewriteKeepsAFileAsItWasSaved(t *testing.T) {
	for was, want := range map[string]string{
		"a\u00a0\n":                 "a\u00a0\nb\n",
		"\xef\xbb\xbfa\r\n":         "\xef\xbb\xbfa\r\nb\r\n",
		"\xe9\r":                    "\xe9\rb\r",
		"\xff\xfea\x00\r\x00\n\x00": "\xff\xfea\x00\r\x00\n\x00b\x00\r\x00\n\x00",
		"\xfe\xff\x00a\x00\n":       "\xfe\xff\x00a\x00\n\x00b\x00\n",
	} {
		name := filepath.Join(t.TempDir(), "f")
		_ = os.WriteFile(name, []byte(was), 0o600)
		err := Rewrite(name, func(text string) (string, error) { return text + "b\n", nil })
		if got, _ := os.ReadFile(name); string(got) != want || err != nil {
			t.Errorf("%q became %q, %v", was, got, err)
		}
	}
}

type failing struct{}

func (failing) WriteTo(w io.Writer) (int64, error) {
	_, _ = io.WriteString(w, "stump")
	return 0, syscall.ENOSPC
}

func TestSaveIsWholeOrNotAtAllAndKeepsLinksAndModes(t *testing.T) {
	dir := t.TempDir()
	name, link := filepath.Join(dir, "old"), filepath.Join(dir, "link")
	_ = os.WriteFile(name, []byte("old"), 0o600)
	if os.Symlink(name, link) != nil {
		t.Skip("no links here")
	}
	for _, tt := range []struct {
		content io.WriterTo
		want    string
	}{{failing{}, "old"}, {strings.NewReader("new"), "new"}} {
		err := Save(link, 0o666, tt.content)
		got, _ := os.ReadFile(name)
		info, _ := os.Stat(name)
		if files, _ := os.ReadDir(dir); string(got) != tt.want || (err == nil) != (tt.want == "new") || len(files) != 2 || info.Mode().Perm() != 0o600 && runtime.GOOS != "windows" {
			t.Errorf("it holds %q with mode %v, among %v: %v", got, info.Mode(), files, err)
		}
	}
}

func TestAnotherCodePageIsNoticed(t *testing.T) {
	for data, want := range map[string]string{
		"a\nname = \xcd\xee\xe7\xe5": "f:2: ", "\xbd\xe6\xb1\xa6": "f:1: ", "caf\xe9 \xe4\xe4ni": "<nil>", "# \xcd\xee\xe7\xe5": "<nil>", "Нозе": "<nil>",
	} {
		text, _ := Read("f", strings.NewReader(data))
		if got := fmt.Sprint(Misread("f", text)); !strings.HasPrefix(got, want) {
			t.Errorf("%q: %s", data, got)
		}
	}
}
