package hosts

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"time"
)

func TestOneAddressLocksNoOneOutEvenByCallingOnward(t *testing.T) {
	n := newNetwork(t, 3)
	hog := n.tenex("hog")
	for range 2 {
		hog.does("telnet\rn\r5\r", "EXE")
		hog.does("login hog arpa 1\r", "ON TTY")
	}
	hog.does("telnet\rn\r5\r", "BUSY")
	n.call(5).does("", "BUSY")
	n.elsewhere().call(5).does("", "BBN-TENEX")
}

func TestOneAddressCannotFillTheDisk(t *testing.T) {
	n := newNetwork(t, 0)
	for name, refusal := range []string{"directory is full", "directory is full", "share of the disk is full"} {
		typing := fmt.Sprintf("e hog%d CNet\r", name)
		for i := range 513 {
			typing += fmt.Sprintf("edm f%d\rx\r.\rw\rq\ry\r", i)
		}
		u := n.call(6)
		go func() { _, _ = io.WriteString(u, typing) }()
		u.does("", refusal)
	}
	n.elsewhere().call(6).does("e b CNet\redm mine\rkept\r.\rw\rq\rprint mine\r", "\nkept\r\n")
}

func TestALinkCanBeRefusedAndCannotFlood(t *testing.T) {
	n := newNetwork(t, 0)
	a, b := n.tenex("a"), n.elsewhere().tenex("b")
	b.does("refuse\r", "@")
	a.does("link b\r", "NO SUCH USER OR JOB IS FREE")
	b.does("receive\r", "@")
	a.does("link b\r", "LINKED")
	go func() { _, _ = io.WriteString(a, strings.Repeat(";spam\r", 5000)+"break\rlink b\r;spam\rdaytime\r") }()
	if got := a.does("", " 14-OCT-71"); strings.Count(got, "TOO FAST FOR B") != 1 {
		t.Errorf("the sender was told %d times", strings.Count(got, "TOO FAST"))
	}
	n.clock.Advance(time.Second)
	a.does(";calm\r", "@")
	if got := strings.Count(b.does("", ";calm"), "spam"); got > 256 || got < 100 {
		t.Errorf("%d remarks passed", got)
	}
}

func TestHangUpsEvictOnlyTheirOwnJobs(t *testing.T) {
	for _, hog := range []func(n network, i int) *user{
		func(n network, i int) *user { return n.elsewhere().tenex(fmt.Sprint("hog", i)) },
		func(n network, _ int) *user { return n.tenex("classmate") },
	} {
		n := newNetwork(t, 0)
		n.tenex("b").hangUp()
		for i := range 20 {
			n.clock.Advance(time.Second)
			hog(n, i).hangUp()
		}
		n.call(5).does("attach b arpa\r", "ATTACHED TO JOB")
	}
}

func TestEveryHostSaysGoAheadOrThatItNeverWill(t *testing.T) {
	n := newNetwork(t, 0)
	for site := range n.BySite() {
		n.call(site).does("", map[bool]string{true: "\xff\xfb\x03", false: "\xff\xf9"}[site == 3])
	}
	u := n.call(5)
	u.does("", "@\xff\xf9")
	if got := u.does("\xff\xfd\x03daytime\r", "@") + u.does("daytime\r", "@"); strings.Contains(got, "\xff\xf9") {
		t.Errorf("with GA suppressed it sent %q", got)
	}
}

func TestUTF8IsNoControlAndParityIsNoCharacter(t *testing.T) {
	u := newNetwork(t, 0).tenex("u")
	u.does("full\r", "\xff\xfb\x01")
	u.does("\xff\xfd\x01\xff\xfd\x03", "@")
	for typing, want := range map[string]string{"xÃx": "xAx", "xØx": "x_x", "xэx": "x_x", "“it’s”": `"it's"`} {
		for _, b := range []byte(typing) {
			_, _ = u.Write([]byte{b})
		}
		if got := u.does("\r\n", "NOT A COMMAND"); !strings.Contains(got, want+"\r\n? NOT") {
			t.Errorf("%s gave %q", typing, got)
		}
	}
	u.does("\xe4\xe1\xf9\x74\x8d", "14-OCT-71")
	u.does("\xe4", "d")
}
