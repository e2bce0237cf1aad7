package ols

import (
	"io"
	"slices"
	"strings"
	"testing"

	"olstelnet/keyboard"
	"olstelnet/scope"
)

func TestAPausedScopeHolds8KiBOfTheConsolesOwnText(t *testing.T) {
	r := newRig(t, setup{full: scope.Pause})
	r.Strike(keyboard.Type)
	r.typeIn(strings.Repeat("\r", 6) + strings.Repeat("x", 9000))
	for range 50 {
		r.Strike(keyboard.Erase)
	}
	if n := strings.Count(r.written.String(), "X"); n != 8<<10 {
		t.Errorf("%d characters were kept", n)
	}
}

func TestAnAnswerHasAtMost16Characters(t *testing.T) {
	r := newRig(t, setup{Config: Config{Login: true}})
	for _, answer := range []string{"1\r2\r", "a\r", ""} { // a user's number, name and job
		r.notices = nil
		if r.typeIn(strings.Repeat("0", 17)); len(r.Status().Entry) != 16 || len(r.notices) != 1 {
			t.Fatalf("it took %q, and said %q", r.Status().Entry, r.notices)
		}
		r.typeIn("\x7f" + answer)
	}
}

func TestTheIDNumberShowsNowhere(t *testing.T) {
	r := newRig(t, setup{Config: Config{Login: true}})
	r.typeIn("196\r864x")
	entry := r.Status().Entry
	if r.typeIn("\r"); strings.Contains(entry+r.written.String()+strings.Join(r.notices, ""), "864") || len(r.notices) != 1 {
		t.Errorf("entry %q, scope %q, notices %q", entry, r.written.String(), r.notices)
	}
}

func TestKeysWhoseEchoWaitsAreBoundedToo(t *testing.T) {
	r := newRig(t, setup{Config: Config{Baud: 110}}).connect()
	go func() { _, _ = io.Copy(io.Discard, r.host) }()
	r.Strike(slices.Repeat([]keyboard.Key{'x'}, maxUnsent)...)
	r.until("all are sent", func() bool { return r.Status().Unsent == 0 })
	if len(r.notices) > 0 {
		t.Errorf("within the bound it said %q", r.notices)
	}
	r.typeIn("more")
	r.isTold("Keys are being refused")
}
