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
