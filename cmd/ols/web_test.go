package main

import (
	"slices"
	"strings"
	"testing"
)

func TestABrowserOpensOnlyOnADesktop(t *testing.T) {
	for where, want := range map[string]bool{
		"linux": false, "linux DISPLAY": true, "linux WAYLAND_DISPLAY": true, "linux DISPLAY SSH_CONNECTION": false,
		"darwin": true, "darwin SSH_CONNECTION": false, "windows": true,
	} {
		words := strings.Fields(where)
		if onDesktop(words[0], func(name string) string { return map[bool]string{true: "set"}[slices.Contains(words, name)] }) != want {
			t.Errorf("%s: not %v", where, want)
		}
	}
}

func TestWebRefusesBadFlags(t *testing.T) {
	for flag, want := range map[string]string{
		"--seats=0": "from 1 to 2000", "--seats=2001": "from 1 to 2000", "--listen=a:b:c": "such as 127.0.0.1:1971",
		"--link=class.example.edu": "such as https://", "--link=ftp://a": "such as https://", "--link=http://a/?b": "such as https://",
	} {
		if got := runOLS("", "web", flag); got.status != exitUsage || got.stdout != "" || !strings.Contains(got.stderr, want) {
			t.Errorf("%s: %+v", flag, got)
		}
	}
}
