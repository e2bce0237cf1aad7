package hosts

import (
	"context"
	"fmt"
	"io"
	"net"
	"strings"
	"testing"
	"time"

	"olstelnet/ols/arpanet"
)

func (n network) basic() *user {
	u := n.tenex("u")
	u.does("basic\r", "\nREADY\r\n")
	return u
}

func TestAListingOf1000LinesGoesInWhole(t *testing.T) {
	u, listing := newNetwork(t, 0).basic(), ""
	for n := range 1000 {
		listing += fmt.Sprintf("%d LET S=S+%d\r\n", n+1, n+1)
	}
	if got := u.does(listing+"2000 PRINT S\r\nRUN\r\n", "READY"); !strings.HasSuffix(got, " 500500 \r\nREADY") || strings.Contains(got, "?") {
		t.Errorf("got %q", got)
	}
}

func TestControlCStopsAProgramBehindAnyTyping(t *testing.T) {
	u := newNetwork(t, 0).basic()
	u.does("10 X=6*7: PRINT \"GO\"\r20 GOTO 20\rRUN\r", "GO")
	u.does(strings.Repeat("NEW\r", 70_000)[:256<<10]+"\r", "\a")
	u.does("\x03", "STOPPED IN LINE 20\r\nREADY\r\n")
	u.does("print x\r", " 42 ")
}

func TestAnEndlessProgramEndsWithItsCallerOrTheirPatience(t *testing.T) {
	n := newNetwork(t, 0)
	u := n.basic()
	u.does("10 PRINT \"GO\"\r20 GOTO 20\rRUN\r", "GO")
	n.clock.Advance(10 * time.Minute)
	u.does("", "TIME LIMIT")
	u.does("", "READY")
	u.does("RUN\r", "GO")
	_ = u.Close()
	for seconds := 0; ; seconds++ {
		select {
		case <-u.served:
			if seconds >= 600 {
				t.Error("only the time limit ended it")
			}
			return
		case <-time.After(5 * time.Millisecond):
			n.clock.Advance(time.Second)
		}
	}
}

func TestNoProgramIsLostByASlip(t *testing.T) {
	u := newNetwork(t, 0).basic()
	u.does("10 print 1\rsave a\r20 print 2\rsave\r", "A.BAS SAVED\r\nREADY\r\n")
	if got := u.does("new\r10 print 3\rsave a\r", "IS NOW A.BAK"); strings.Count(got, "BAK") != 1 {
		t.Errorf("got %q", got)
	}
	u.does("old a.bak\rlist 20-\r", "20 print 2\r\n")
	u.does("30 print 4\rbye\r", "NOT SAVED")
	u.does("basic\rrecover\rrun\r", " 1 \r\n 2 \r\n 4 \r\n")
}

func TestEachHostUnderstandsOrNamesItsOwn(t *testing.T) {
	for site, dialogue := range map[arpanet.SiteNumber][]string{
		5: {
			"help", "PASSWORD IS ARPA", "login u arpa 1", "@", "help", "CHESS", "mail", "Type ERRAND", "dir *.txt", "PAGING.TXT", "dir <library>l*", "LUNAR.BAS",
			"cat x", "Try TYPE.", "teco", "real system had TECO", "exit", "Try LOGOUT.", "b", "@", "h", "@", "daytime", "14-OCT",
			"copy tty: a.txt\rhello\r.\rrename a.txt b.txt\rtype *.txt", "B.TXT;1\r\nhello", "copy exec.txt b.txt", "B.TXT already", "de b.*\ryes\rtype b", "NOT FOUND",
		},
		2:  {"login u arpa 1\rbasic", "at BBN"},
		70: {":login 3abc", "LOGGED IN", ":listf", "INFO INFO", "listf sys", "TS JOTTO", "lf .info.;j*", "JOTTO INFO", "help", "word game", "ls", "Try LISTF.", ":ddt", "real system"},
		6:  {"enter U CNet\rpwd", ">CNet>U", "pr welcome", "utility", "ls *.pl1", "Segments = 1,", "dir", "Try list.", "pl1", "real system"},
		9:  {"62,50\rRLS\rR BASIC\r10 print 1\rsave x\rbye\rDIR *.BAS", "X      BAS", "DIR SYS:", "LUNAR", "LOGOUT", "Try KJOB."},
		10: {"login net\rarpa\rlistf", "I CMS starts", "req\ri cms\rlistf * memo s", "QUEUE", "listf sys", "EBCDIC", "type x", "Try PRINTF."},
		1:  {"ARPA\rHELP", "A CALCULATOR", "ABACUS", "STARTED"},
		65: {"help", "NOTHING TO DO"},
	} {
		u := newNetwork(t, 0).call(site)
		for i := 0; i < len(dialogue); i += 2 {
			u.does(dialogue[i]+"\r", dialogue[i+1])
		}
	}
}

func TestAClassBehindOneAddressIsAskedWhoseErrandItIs(t *testing.T) {
	n := newNetwork(t, 0)
	n.tenex("one").does("errand\r", "SITE 2")
	n.call(2).does("login x arpa 1\rerrand\r", "ONE'S ERRAND")
	n.tenex("two").does("errand\r", "SITE 2")
	u := n.call(2)
	u.does("login x arpa 1\rerrand 7104\r", "YOUR USER NAME AT BBN")
	u.does("one\r", "ONE'S ERRAND, STEP 2")
	n.tenex("two").does("errand\r", "TWO'S ERRAND, STEP 1")
}

func TestSmallSockets(t *testing.T) {
	n := newNetwork(t, 0)
	network := arpanet.New(arpanet.Config{Hosts: n.BySite()})
	want := map[string]string{"echo": "a\x03b\r\n", "systat": "NETSER", "date": "14-OCT-71", "netstat": "11 STAN DEAD", "text": ".\r\n", "ttytst": "\n\"#$%"}
	offered := ""
	for _, site := range []arpanet.SiteNumber{1, 2, 3, 5, 6, 9, 10, 65, 70} {
		for _, s := range network.Services(site) {
			offered += fmt.Sprint(site, "/", s.Socket, "=", s.Name[:1], " ")
			near, far := net.Pipe()
			_ = near.SetDeadline(time.Now().Add(patience))
			ctx, cancel := context.WithCancel(t.Context())
			u := &user{Conn: near, t: t, served: make(chan struct{})}
			go func() { defer close(u.served); s.Host.Serve(ctx, far) }()
			if u.does("a\x03b\r\n", want[s.Name]); s.Socket > 9 && s.Socket < 19 {
				_, _ = io.ReadAll(u) // it closes by itself
			}
			cancel()
			u.hangUp()
		}
	}
	if offered != "2/7=e 2/11=s 2/13=d 3/7=e 3/9=d 5/7=e 5/11=s 5/13=d 5/15=n 5/17=t 5/19=t 65/7=e 65/9=d 70/7=n 70/9=d 70/19=t " {
		t.Error(offered)
	}
}

func TestAGameThatIsBrokenOffIsKept(t *testing.T) {
	u := newNetwork(t, 0).tenex("u")
	u.does("chess\rpn\re4\rpg\r", "P/K2-K4")
	u.does("\x03", "^C")
	if got := u.does("chess\rold last\rpg\rquit\r", "EXIT"); !strings.Contains(got, "1. P/K2-K4") {
		t.Errorf("got %q", got)
	}
}
