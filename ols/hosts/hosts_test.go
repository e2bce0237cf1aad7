package hosts

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"go.uber.org/goleak"

	"olstelnet/keyboard"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
	"olstelnet/ols/hosts/internal/kit"
	"olstelnet/ols/internal/testclock"
	"olstelnet/scope"
)

// Each host's own dialogue is a transcript in testdata/transcripts. These
// tests are for what needs two callers, a clock or raw bytes.

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const patience = 20 * time.Second

// As docs/limits.md and docs/fidelity.md give them.
const (
	idleGrace     = 2 * time.Minute
	maxDetached   = 16
	maxTypeahead  = 1024
	sentencePause = time.Second
)

type network struct {
	*Set
	t     *testing.T
	clock *testclock.Clock
	ip    string // that its users call from
}

func newNetwork(t *testing.T, callers int) network {
	clock := new(testclock.Clock)
	set := New(Config{Clock: clock, Callers: callers})
	t.Cleanup(set.Close)
	return network{set, t, clock, "192.0.2.1"}
}

// advance waits until a timer of that length runs, and moves the clock by as much.
func (n network) advance(length time.Duration) {
	n.t.Helper()
	if !n.clock.Await(length) {
		n.t.Fatalf("no timer of %v runs, but %v", length, n.clock.Timers())
	}
	n.clock.Advance(length)
}

type user struct {
	net.Conn
	t      *testing.T
	unread string
	served chan struct{}
}

// elsewhere returns the network as called from a second address.
func (n network) elsewhere() network {
	n.ip = "192.0.2.2"
	return n
}

type callerAt struct {
	net.Conn
	ip string
}

func (c callerAt) RemoteAddr() net.Addr { return &net.TCPAddr{IP: net.ParseIP(c.ip)} }

func (n network) call(site arpanet.SiteNumber) *user {
	near, far := net.Pipe()
	u := &user{Conn: near, t: n.t, served: make(chan struct{})}
	_ = near.SetDeadline(time.Now().Add(patience))
	go func() {
		defer close(u.served)
		n.BySite()[site].Serve(context.Background(), callerAt{far, n.ip})
	}()
	n.t.Cleanup(u.hangUp)
	return u
}

func (u *user) hangUp() {
	_ = u.Close()
	<-u.served
}

// does types, and returns what is printed up to and including want.
func (u *user) does(typing, want string) string {
	u.t.Helper()
	_, _ = io.WriteString(u, typing)
	for buf := make([]byte, 4096); !strings.Contains(u.unread, want); {
		n, err := u.Read(buf)
		if u.unread += string(buf[:n]); err != nil {
			u.t.Fatalf("%v before %q; got %q", err, want, u.unread)
		}
	}
	before, after, _ := strings.Cut(u.unread, want)
	u.unread = after
	return before + want
}

func (n network) tenex(name string) *user {
	u := n.call(5)
	u.does("login "+name+" arpa 1\r", "ON TTY")
	u.does("", "@")
	return u
}

func TestLinkShowsEachEndTheOther(t *testing.T) {
	n := newNetwork(t, 0)
	a, b := n.tenex("one"), n.tenex("two")
	a.does("link\x1b\x1b", "(TO) (USER) ")
	a.does("two\r", "LINKED")
	b.does("", "LINK FROM ONE")
	a.does(";hi\r", "@")
	b.does("", "ONE: @;hi\r\n")
	b.does("daytime\r", "@")
	a.does("", "@daytime")
	a.does("", "14-OCT-71")
	b.hangUp()
	a.does("", "LINK BROKEN")
}

func TestMailReachesAnotherCallerAsPrintableText(t *testing.T) {
	n := newNetwork(t, 0)
	a, b := n.call(6), n.call(6)
	b.does("enter Two CNet\r", "\nr 1200")
	a.does("enter One CNet\rmail * two CNet\rhello\x1b[2J\a there\r.\r", "Input.")
	b.does("", "You have mail.")
	b.does("mail\r", "From One 10/14/71 1200\r\nhello[2J there\r\n")
}

func TestLogoutOptionEndsAJobThatACloseWouldDetach(t *testing.T) {
	n := newNetwork(t, 0)
	n.tenex("closer").hangUp()
	impatient := n.tenex("quitter")
	_, _ = io.WriteString(impatient, "\xff\xfd\x12")
	impatient.hangUp()
	if got := n.call(5).does("systat\r", "EXEC\r\n@"); !strings.Contains(got, "DET  CLOSER") || strings.Contains(got, "QUITTER") {
		t.Errorf("SYSTAT shows %q", got)
	}
}

func TestIdleJobIsWarnedThenLoggedOut(t *testing.T) {
	n := newNetwork(t, 0)
	u := n.tenex("idler")
	n.advance(10 * time.Minute)
	u.does("", "\xff\xfb\x12")
	u.does("\xff\xfe\x12", "IN 2 MINUTES") // DONT alone does not keep a job
	n.advance(idleGrace)
	u.does("", "AUTOLOGOUT\r\n")
	<-u.served
}

func TestDetachedJobsAreBounded(t *testing.T) {
	n := newNetwork(t, 0)
	m := n.network.Machine(5)
	for i := range maxDetached + 3 {
		n.tenex(fmt.Sprint("u", i)).hangUp()
		n.clock.Advance(time.Second)
	}
	if users := m.Users(); len(users) != maxDetached || slices.ContainsFunc(users, func(e kit.Entry) bool { return e.User == "U2" }) {
		t.Errorf("%d jobs are left, or the oldest was kept", len(users))
	}
}

func TestADetachedJobLastsAnHour(t *testing.T) {
	n := newNetwork(t, 0)
	n.tenex("gone").hangUp()
	n.advance(time.Hour)
	for u := n.tenex("u"); strings.Contains(u.does("systat\r", "@"), "GONE"); {
	}
}

func TestCallersAreBounded(t *testing.T) {
	for _, tt := range []struct {
		site    arpanet.SiteNumber
		callers int
		herald  string
	}{{3, 5, "ENTER USER NUMBER"}, {5, 64, "BBN-TENEX"}} {
		n := newNetwork(t, 0)
		var last *user
		for range tt.callers {
			last = n.call(tt.site)
			last.does("", tt.herald)
		}
		n.call(tt.site).does("", "BUSY")
		last.hangUp()
		n.call(tt.site).does("", tt.herald)
	}
}

func TestAPasswordIsHiddenAfterFullDuplexAndFromALinkedUser(t *testing.T) {
	n := newNetwork(t, 0)
	a, b := n.tenex("one"), n.tenex("two")
	a.does("full\r", "\xff\xfb\x01")
	a.does("\xff\xfd\x01link two\r", "link two\r\nLINKED")
	own := a.does("attach three\rsesame\r", "INCORRECT PASSWORD")
	if other := b.does("", "INCORRECT PASSWORD"); strings.Contains(own+other, "sesame") {
		t.Errorf("its typist got %q, and the other %q", own, other)
	}
}

func TestOtherHostsLogOutAfter30IdleMinutes(t *testing.T) {
	for site, farewell := range map[arpanet.SiteNumber]string{
		1: "TIMEOUT GOODBYE", 6: "hangup", 9: "IDLE TOO LONG", 10: "FORCED LOGOUT", 65: "TIMEOUT", 70: "IN 2 MINUTES",
	} {
		n := newNetwork(t, 0)
		u := n.call(site)
		n.advance(30 * time.Minute)
		u.does("", farewell)
	}
}

func TestANameHasAtMost32Characters(t *testing.T) {
	n := newNetwork(t, 0)
	n.call(5).does("login "+strings.Repeat("x", 33)+" arpa 1\r", "NOT A USER NAME")
	n.tenex(strings.Repeat("x", 32))
}

func TestAFileThatWouldBeTooLongIsRefusedAloud(t *testing.T) {
	u, text := newNetwork(t, 0).call(6), strings.Repeat(strings.Repeat("x", 127)+"\r", 513)
	u.does("enter One CNet\rmail * One\r"+text+".\r", "Not sent: the file would be too long")
	u.does("edm big\r"+text, "No room")
}

func TestALineHasAtMost240Characters(t *testing.T) {
	u := newNetwork(t, 0).tenex("u")
	if got := u.does(strings.Repeat("x", 240)+"\r", "@"); strings.Contains(got, "\a") {
		t.Errorf("a line of 240 brought %q", got)
	}
	u.does(strings.Repeat("x", 241), "\a")
}

func TestITSShowsTheLocation(t *testing.T) {
	u := newNetwork(t, 0).call(70)
	u.does("\xff\xfb\x17", "\xff\xfd\x17")
	u.does("\xff\xfa\x17Room 12\xff\xf0login 3abc\rlistf tty\r", "MONIT  Room 12")
}

func TestLincolnsLineMovesAndRequestRunsOut(t *testing.T) {
	n := newNetwork(t, 30)
	var u *user
	for place := localsAhead + 1; place <= 20; place++ {
		u = n.call(10)
		u.does("login net\rarpa\r", fmt.Sprintf("YOU ARE %d IN LINE", place))
	}
	u.does("how\r", "7 MINUTES AT MOST")
	u.does("req\ri cms\r", "CMS..VERSION")
	n.clock.Advance(requestFor)
	u.does("listf\r", "FIVE MINUTES ARE UP")
	n.clock.Advance(100 * time.Second)
	u.does("", "YOUR TURN HAS COME")
	u.does("i cms\r", "CMS..VERSION")
}

func TestDoctorAnswersAtAPeriod(t *testing.T) {
	n := newNetwork(t, 0)
	u := n.tenex("u")
	u.does("doctor\rI need my sleep.", "*")
	n.advance(sentencePause)
	u.does("", "SO YOU WANT YOUR SLEEP.")
	u.does("zzz\r", "YOU SPOKE OF YOUR SLEEP")
	u.does("zzz\r", "YOU SAID THAT")
	u.does("goodbye.\r", "$9.05")
}

func TestNoTypingCrashesAJob(t *testing.T) {
	words := strings.Fields(`? ; . / * x X V S L D .MSG:C .TIMMY:C .ABACUS .WHO:C link attach type dir delete sndmsg life own doctor telnet 6 3
		edm edit a memo c /a/b/ r d p n - 99999999999999999999 w file print printf listf help mail peek jotto hint q ;1 ;2 ;LOAD ;LOG ;PREFIX ;S
		TYPE SY (( <> > =`)
	words = append(words, "\r", "\r", "\r", "\r", "\r", "\r", "\r", "\r", "\x1b", "\x7f", "\x03", "\x04", "\x1a", "\xff\xf4", "\xff\xf7")
	logins := map[arpanet.SiteNumber]string{
		1: "ARPA\r", 65: "", 2: "login a arpa 1\r", 5: "login a arpa 1\r", 3: "1\r1\r\r\rNET\r", 6: "e a CNet\r", 70: "login a\r", 9: "62,50\rRLS\r", 10: "login a\rarpa\rreq\ri cms\r",
	}
	n := newNetwork(t, 0)
	for site, login := range logins {
		random := rand.New(rand.NewPCG(254, uint64(site)))
		for range 20 {
			typing := login
			for range 300 {
				word := words[random.IntN(len(words))]
				typing += word + strings.Repeat(" ", min(1, len(strings.Trim(word, "\r"))))
			}
			u, output := n.call(site), make(chan []byte)
			go func() { all, _ := io.ReadAll(u); output <- all }()
			_, _ = io.WriteString(u, typing+strings.Repeat("\x00", 2*maxTypeahead+16<<10)) // the NULs push it all through
			u.hangUp()
			if _, report, crashed := strings.Cut(string(<-output), "JOB CRASHED"); crashed {
				t.Fatalf("site %d%s after %q", site, report, typing)
			}
		}
	}
}

func TestAttentionStopsAListingWithinASecondAt2400Baud(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("no urgent data")
	}
	for _, tt := range []struct{ typing, attention, answer string }{
		{"5\r1\rlogin a arpa 1\rttytst\r", "\x03", "^C\n@"},
		{"70\r1\rlogin a\rttytst\r", "\x1a", "^Z\n;"},
		{"9\r1\r62,50\rRLS\rTYPE PRIMES.DAT\r", "\x03", "^C\n."},
		{"10\r1\rlogin a\rarpa\rreq\ri cms\rprintf sine listing\r", "\x03", "!\n"},
		{"6\r1\re a CNet\r" + strings.Repeat("print welcome\r", 9), "\x03", "QUIT\n"},
	} {
		n, written := newNetwork(t, 0), ""
		console := ols.New(ols.Config{
			Scope: scope.New(scope.Size{Cols: 80, Rows: 24}, scope.Overprint), Network: arpanet.New(arpanet.Config{Hosts: n.BySite()}),
			Clock: n.clock, Baud: 2400, Written: func(text []byte) { written += string(text) },
		})
		do := func(typing string, until func(backlog int) bool) {
			for _, r := range typing {
				route, _ := keyboard.Strokes(r)
				console.Strike(route...)
			}
			for deadline := time.After(patience); !until(console.Status().Backlog); console.Step() {
				select {
				case <-console.Wake():
				case <-deadline:
					t.Fatalf("%q: the backlog stays at %d", tt.typing, console.Status().Backlog)
				}
			}
		}
		console.Strike(keyboard.LevelII, keyboard.Log)
		do(tt.typing, func(backlog int) bool { return backlog > 2000 })
		do(tt.attention, func(backlog int) bool { return backlog < 200 })
		n.clock.Advance(900 * time.Millisecond)
		console.Step()
		for waited := 0; !strings.Contains(written, tt.answer); waited++ { // the answer follows the Synch by a moment
			if do("", func(backlog int) bool { return backlog > 0 }); waited == 10 {
				t.Fatalf("after a second the scope has %q", written)
			}
			n.clock.Advance(10 * time.Millisecond)
			console.Step()
		}
		console.Close(t.Context())
	}
}

func Example() {
	set := New(Config{})
	defer set.Close()
	near, far := net.Pipe()
	go set.BySite()[65].Serve(context.Background(), far)
	herald := make([]byte, len("UCLA CCN 360/91 TELNET"))
	_, _ = io.ReadFull(near, herald)
	fmt.Printf("%s\n", herald)
	// Output: UCLA CCN 360/91 TELNET
}

func TestOneOfAThingIsSingular(t *testing.T) {
	n := newNetwork(t, 2)
	n.call(5).does("systat\r", " 1 JOB\r\n")
	n.call(70).does("login a\rpeek\r", " 1 USER, 1 FREE PORT\r\n")
	n.call(10).does("login a\rarpa\rhow\r", "1 MINUTE AT MOST")
}
