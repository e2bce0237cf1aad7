//go:build linux

package main

import (
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

func TestOurClientAgainstRealServers(t *testing.T) {
	for name, server := range map[string]func(testing.TB) string{
		"inetutils": func(t testing.TB) string { return inetutilsServer(t) }, "busybox": busyboxServer, "ours": ourServer,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			x := start(t, nil, binary, "telnet", "127.0.0.1", server(t)).expect("ready on").expect("> ")
			x.send("onx\x7fe\r").expect("got 1:one.\r\n> ").send("\x03").expect("caught").expect("> ")
			x.resize(100, 30)
			x.command("status").expect("single character mode").awaitCanonical(false)
			x.send("size\r").expect("size\r\ngot 2:30 100.").send("bye\r").expect("Connection closed by foreign host.").ends(0)
		})
	}
}

func TestRealClientsAgainstOurServer(t *testing.T) {
	for name, client := range map[string][]string{"inetutils": {"inetutils-telnet"}, "busybox": {"busybox", "telnet"}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			need(t, client[0])
			x := start(t, nil, append(client, "127.0.0.1", ourServer(t))...).expect("ready on xterm-256color").expect("> ").awaitCanonical(false)
			x.send("size\r").expect("size\r\ngot 1:24 80.\r\n> ").send("bye\r").expect("closed by foreign host")
		})
	}
}

// A wire is a host that records what a client sends, urgent bytes too.
type wire struct {
	port  string
	conns chan *net.TCPConn
	conn  *net.TCPConn
	got   buffer
	seen  int
}

func newWire(t *testing.T) *wire {
	w := &wire{conns: make(chan *net.TCPConn, 1)}
	w.port = host(t, func(conn *net.TCPConn) {
		raw, _ := conn.SyscallConn()
		_ = raw.Control(func(fd uintptr) { _ = unix.SetsockoptInt(int(fd), unix.SOL_SOCKET, unix.SO_OOBINLINE, 1) })
		w.conns <- conn
		_, _ = io.Copy(&w.got, conn)
	})
	return w
}

// An exchange is something done to a client, and what it must then send.
type exchange struct {
	host, keys, command string // at most one
	sends               string
	shows               string
	debian              string // what Debian's sends instead: docs/telnet.md lists each
}

func (w *wire) play(t *testing.T, x *terminal, isDebian bool, exchanges []exchange) {
	t.Helper()
	x.expect("Escape character is")
	w.conn = <-w.conns
	for i, e := range exchanges {
		switch {
		case e.command != "":
			x.command(e.command)
		case e.host != "":
			_, _ = io.WriteString(w.conn, e.host)
		default:
			x.send(e.keys)
		}
		want := e.sends
		if isDebian && e.debian != "" {
			want = strings.TrimPrefix(e.debian, none)
		}
		sent := func() string { return w.got.String()[w.seen:] }
		eventually(t, func() bool { return len(sent()) >= len(want) }, func() string { return fmt.Sprintf("step %d: sent %q, want %q", i, sent(), want) })
		if sent() != want {
			t.Fatalf("step %d (%+q): sent %q, want %q", i, e.host+e.keys+e.command, sent(), want)
		}
		w.seen += len(want)
		// Once this is through, Debian's client is back in its session and has set its terminal.
		_, _ = fmt.Fprintf(w.conn, "\xff\xfd\xc8")
		eventually(t, func() bool { return sent() == "\xff\xfc\xc8" }, func() string { return fmt.Sprintf("after step %d: sent %q", i, sent()) })
		w.seen += 3
		if x.expect(e.shows); !isDebian { // ours answers even from its prompt, but is always raw in a session
			x.awaitCanonical(false)
		}
	}
}

const (
	none         = "nothing"
	mark, marked = "\xff\xfd\x06", "\xff\xfb\x06"
	offers       = "\xff\xfd\x03\xff\xfb\x18\xff\xfb\x1f\xff\xfb\x20\xff\xfb\x21\xff\xfb\x22\xff\xfb\x27\xff\xfd\x05"
	slcList      = "\x03\x01\x00\x00\x03\x62\x03\x04\x02\x0f\x05\x00\x00\x07\x62\x1c\x08\x02\x04\x09\x42\x1a\x0a\x02\x7f\x0b\x02\x15" +
		"\x0c\x02\x17\x0d\x02\x12\x0e\x02\x16\x0f\x02\x11\x10\x02\x13\x11\x00\x00\x12\x00\x00"
)

func sb(option byte, data string) string {
	return "\xff\xfa" + string([]byte{option}) + data + "\xff\xf0"
}

func TestSideBySideWithDebianTelnet(t *testing.T) {
	for name, tt := range map[string]struct {
		args      string
		exchanges []exchange
	}{
		"old line mode": {"127.0.0.1 PORT", []exchange{
			{keys: "hx\x7fi there\x17you\r", sends: "hi you\r\n"},
			{keys: "junk\x15\x16\x03\r", sends: "\x03\r\n", debian: "\xff\xf4" + mark + "\r\n"},
			{host: marked, sends: "\xff\xfe\x06", debian: none},
			{command: "status", shows: "Connected to 127.0.0.1.\r\nOperating in obsolete linemode\r\nLocal character echo\r\nEscape character is '^]'."},
			{keys: "\x03", sends: "\xff\xf4" + mark},
			{host: marked + "one\r\n", shows: "one\r\n"},
			{keys: "\x1c", sends: "\xff\xf3" + mark},
			{host: marked},
			{keys: "\x04", sends: "\x04"},
			{command: "send ayt ao brk ec el ga ip nop eof eor susp abort escape",
				sends: "\xff\xf6\xff\xf5\xff\xf3\xff\xf7\xff\xf8\xff\xf9\xff\xf4\xff\xf1\xff\xec\xff\xef\xff\xed\xff\xee\x1d"},
			{command: "send synch", sends: "\xff\xf2"},
			{command: "send will 23", sends: "\xff\xfb\x17"},
			{command: "logout", sends: "\xff\xfd\x12"},
		}},
		"character mode": {"127.0.0.1 PORT", []exchange{
			{command: "mode char", sends: "\xff\xfd\x03\xff\xfd\x01"},
			{host: "\xff\xfb\x01\xff\xfb\x03"},
			{keys: "a\x03\x7f\xff\r", sends: "a\x03\x7f\xff\xff\r\x00"},
			{command: "toggle crlf", shows: "Will send carriage returns as telnet <CR><LF>."},
			{keys: "\r", sends: "\r\n"},
			{host: "\xff\xfd\x00", sends: "\xff\xfb\x00"},
			{keys: "\r", sends: "\r"},
			{command: "mode line", sends: "\xff\xfe\x03\xff\xfb\x22\xff\xfe\x01"},
		}},
		"options": {"-l me -- 127.0.0.1 -PORT", []exchange{
			{sends: offers, debian: "\xff\xfb\x25\xff\xfd\x26\xff\xfb\x26" + offers},
			{host: "\xff\xfd\x18" + sb(24, "\x01"), sends: sb(24, "\x00XTERM-256COLOR")},
			{host: "\xff\xfd\x1f", sends: sb(31, "\x00\x50\x00\x18")},
			{host: "\xff\xfd\x20" + sb(32, "\x01"), sends: sb(32, "\x0038400,38400")},
			{host: "\xff\xfd\x27" + sb(39, "\x01"), sends: sb(39, "\x00\x00USER\x01me")},
			{host: sb(39, "\x01\x03HOME\x03NONE"), sends: sb(39, "\x00\x03HOME\x03NONE")},
			{command: `environ define A "b c"`},
			{host: sb(39, "\x01\x03A"), sends: sb(39, "\x00\x03A\x01b c")},
			{host: "\xff\xfd\x23", sends: "\xff\xfc\x23"},
			{host: "\xff\xfd\x01\xff\xfb\x12", sends: "\xff\xfc\x01\xff\xfe\x12"},
			{host: "\xff\xfb\x05"},
			{command: "send getstatus", sends: sb(5, "\x01")},
			{host: mark, sends: marked},
		}},
		"LINEMODE": {"127.0.0.1 PORT", []exchange{
			{host: "\xff\xfd\x22", sends: "\xff\xfb\x22" + sb(34, slcList) + "\xff\xfd\x03", debian: "\xff\xfd\x03\xff\xfb\x22" + sb(34, slcList)},
			{host: "\xff\xfb\x03" + sb(34, "\x01\x03"), sends: sb(34, "\x01\x07")},
			{keys: "ab\x7fc\r", sends: "ac\r\n"},
			{host: sb(34, "\x03\x0a\x02\x08"), sends: sb(34, "\x03\x0a\x82\x08")},
			{keys: "ab\bc\r", sends: "ac\r\n"},
			{keys: "\x04", sends: "\xff\xec"},
			{keys: "\x1a", sends: "\xff\xed" + mark},
			{host: marked},
			{keys: "\x1c", sends: "\xff\xee" + mark},
			{host: marked + sb(34, "\xfd\x02\x01"), sends: sb(34, "\xfc\x02")},
			{command: "slc import", sends: sb(34, "\x03\x00\x03\x00")},
			{command: "slc check", sends: sb(34, "\x03\x00\x02\x00")},
			{command: "mode -edit", sends: sb(34, "\x01\x02")},
			{keys: "x", sends: "x"},
			{command: "mode character", sends: "\xff\xfc\x22\xff\xfd\x01"},
		}},
	} {
		for client, argv := range map[string][]string{"ours": {binary, "telnet"}, "Debian": {"inetutils-telnet"}} {
			t.Run(name+"/"+client, func(t *testing.T) {
				t.Parallel()
				need(t, argv[0])
				w := newWire(t)
				args := strings.Fields(strings.Replace(tt.args, "PORT", w.port, 1))
				w.play(t, start(t, nil, append(argv[:len(argv):len(argv)], args...)...), client == "Debian", tt.exchanges)
			})
		}
	}
}

func TestWhatOnlyOurClientDoes(t *testing.T) {
	t.Parallel()
	w, home := newWire(t), t.TempDir()
	rc := "\ufeff# comment\r\nelsewhere set location Away\r\n\r\nDEFAULT environ export SHARED\r\n127.0.0.1\r\n  set location Room 12\r\n  bogus\r\n"
	if err := os.WriteFile(filepath.Join(home, ".telnetrc"), []byte(rc), 0o644); err != nil {
		t.Fatal(err)
	}
	x := start(t, []string{"HOME=" + home, "SHARED=\x01", "USER=secret", "DISPLAY=far:0"}, binary, "telnet", "127.0.0.1", w.port)
	x.expect(".telnetrc:7: ?Invalid command")
	w.play(t, x, false, []exchange{
		{sends: "\xff\xfb\x17"},
		{host: "\xff\xfd\x17", sends: sb(23, "Room 12")},
		{host: "\xff\xfd\x27" + sb(39, "\x01\x00USER\x03"), sends: "\xff\xfb\x27" + sb(39, "\x00\x00USER\x03SHARED\x01\x02\x01")},
		{host: "\xff\xfd\x23" + sb(35, "\x01"), sends: "\xff\xfb\x23" + sb(35, "\x00far:0")},
		{command: "environ unexport DISPLAY"},
		{host: sb(39, "\x01\x00DISPLAY"), sends: sb(39, "\x00\x00DISPLAY")},
		{keys: "\x03", sends: "\xff\xf4" + mark},
		{host: "no mark comes> ", shows: "no mark comes> "},
		{keys: "\x05hidden\x05shown\r", sends: "hiddenshown\r\n", shows: "shown"},
		{command: "set autosynch"},
		{keys: "\x03", sends: "\xff\xf4" + mark + "\xff\xf2"},
		{host: marked + marked + "\xff\xfb\x12", sends: "\xff\xfe\x12", shows: "soon log you out"},
		{command: "!echo sub$((1+1))shell", shows: "sub2shell"},
		{command: "toggle options netdata prettydump"},
		{host: "\xff\xfb\x01", sends: "\xff\xfd\x01", shows: "< 0x0\t*ff fb 01\r\nRCVD WILL ECHO\r\nSENT DO ECHO"},
	})
	if strings.Contains(x.output.String(), "hidden") {
		t.Error("the echo character did not turn the echo off")
	}
	_ = x.cmd.Process.Signal(syscall.SIGTERM)
	x.ends(128 + int(syscall.SIGTERM))
}

// The SLC exchange of RFC 1184, section 5.10, and local flow control.
func TestLinemodeExample(t *testing.T) {
	t.Parallel()
	w := newWire(t)
	x := start(t, nil, binary, "telnet", "127.0.0.1", w.port)
	w.play(t, x, false, []exchange{
		{host: "\xff\xfd\x21\xff\xfd\x22", sends: "\xff\xfb\x21\xff\xfb\x22" + sb(34, slcList) + "\xff\xfd\x03"},
		{host: sb(34, "\x01\x01"), sends: sb(34, "\x01\x05")},
		{host: sb(34, "\x03\x01\x00\x00\x03\xe2\x03\x04\x00\x00\x09\x00\x00\x0a\x82\x7f"), sends: sb(34, "\x03\x04\x80\x00\x09\x80\x00")},
		{host: "\xff\xfb\x01Password:", sends: "\xff\xfd\x01", shows: "Password:"},
		{keys: "secret\r", sends: "secret\r\n"},
		{host: sb(34, "\x01\x02") + "\r\nok", sends: sb(34, "\x01\x06"), shows: "\r\nok"},
		{keys: "a\x13\x11\r", sends: "a\r\x00"},
		{host: sb(33, "\x00") + "."},
		{command: "status", shows: "No flow control"},
		{keys: "\x13", sends: "\x13"},
		{command: "set erase ^H", sends: sb(34, "\x03\x0a\x02\x08")},
		{host: sb(34, "\x03\x0a\x82\x08") + sb(34, "\x01\x0b"), sends: sb(34, "\x01\x0f")},
		{keys: "ab\b\tc\r", sends: "a       c\r\n"},
	})
	if strings.Contains(x.output.String(), "secret") {
		t.Error("the password showed")
	}
}

func TestLinemodeAgainstInetutils(t *testing.T) {
	t.Parallel()
	x := start(t, nil, binary, "telnet", "127.0.0.1", "-"+inetutilsServer(t, "--linemode")).expect("ready on").expect("> ")
	x.command("status").expect("LINEMODE option\r\nLocal line editing").awaitCanonical(false)
	x.send("junk\x15onx\x7fe\r").expect("got 1:one.").send("bye\r").expect("closed by foreign host").ends(0)
}

func TestFlags(t *testing.T) {
	t.Parallel()
	const askUser = "\xff\xfd\x27\xff\xfa\x27\x01\xff\xf0"
	me, _ := user.Current()
	trace := filepath.Join(t.TempDir(), "trace")
	for flags, exchanges := range map[string][]exchange{
		"-8":              {{sends: "\xff\xfd\x00\xff\xfb\x00"}},
		"-L":              {{sends: "\xff\xfb\x00"}},
		"-E":              {{keys: "\x1d\r", sends: "\x1d\r\n"}},
		"-a":              {{host: askUser, sends: "\xff\xfb\x27" + sb(39, "\x00\x00USER\x01"+me.Username)}},
		"-K -l me":        {{host: askUser, sends: "\xff\xfb\x27" + sb(39, "\x00")}},
		"-cd -n " + trace: {{command: "display skiprc", shows: "will skip"}},
	} {
		w := newWire(t)
		w.play(t, start(t, nil, append([]string{binary, "telnet", "127.0.0.1", w.port}, strings.Fields(flags)...)...), false, exchanges)
	}
	if !strings.Contains(readFile(trace), "socket: 127.0.0.1:") {
		t.Errorf("the trace has %q", readFile(trace))
	}
}

func TestRloginEscape(t *testing.T) {
	t.Parallel()
	w := newWire(t)
	x := start(t, nil, binary, "telnet", "-r", "127.0.0.1", w.port)
	w.play(t, x, false, []exchange{{keys: "a~.\x1d\r~~\r~x\r", sends: "a~.\x1d\r\n~\r\n~x\r\n"}})
	x.send("~\x1d").expect("telnet> ").send("\r").awaitCanonical(false).send("~.").expect("Connection closed.").ends(0)
}

func piped(stdin string, argv ...string) result {
	var stdout, stderr buffer
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(stdin), &stdout, &stderr
	_ = cmd.Run()
	return result{cmd.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

func TestClientInAPipe(t *testing.T) {
	t.Parallel()
	link := filepath.Join(t.TempDir(), "telnet")
	if err := os.Symlink(binary, link); err != nil {
		t.Fatal(err)
	}
	// This host answers only once the client has shown that it still reads.
	port := host(t, func(conn *net.TCPConn) {
		line, reply := make([]byte, 4), make([]byte, 3)
		_, _ = io.ReadFull(conn, line)
		_, _ = io.WriteString(conn, mark)
		if _, err := io.ReadFull(conn, reply); err == nil {
			_, _ = fmt.Fprintf(conn, "%q\r\n\xe9", line)
		}
	})
	silent := host(t, func(conn *net.TCPConn) { _, _ = io.Copy(io.Discard, conn) })
	// A port that is bound and not listening refuses, and no other test can take it.
	fd, _ := unix.Socket(unix.AF_INET, unix.SOCK_STREAM|unix.SOCK_CLOEXEC, 0)
	defer unix.Close(fd)
	_ = unix.Bind(fd, &unix.SockaddrInet4{Addr: [4]byte{127, 0, 0, 1}})
	bound, _ := unix.Getsockname(fd)
	refusing := strconv.Itoa(bound.(*unix.SockaddrInet4).Port)

	const hello = "Trying 127.0.0.1...\nConnected to 127.0.0.1.\nEscape character is '^]'.\n"
	for _, tt := range []struct {
		args, stdin string
		want        result
	}{
		{"--linger 0 127.0.0.1 " + port, "hi\n", result{0, hello + `"hi\r\n"` + "\n\xe9", "Connection closed by foreign host.\n"}},
		{"-7 -b 127.0.0.1 127.0.0.1 " + port, "h\xe9\r\n", result{0, hello + `"hi\r\n"` + "\ni", "Connection closed by foreign host.\n"}},
		{"--linger 1ms 127.0.0.1 " + silent, "", result{0, hello, "Connection closed.\n"}},
		{"127.0.0.1 " + silent, "\x1dquit\n", result{0, hello + "\ntelnet> Connection closed.\n", ""}},
		{"", "o 127.0.0.1 " + silent + "\n\x1dc\nst\n", result{0, "telnet> " + hello + "\ntelnet> Connection closed.\ntelnet> No connection.\nEscape character is '^]'.\ntelnet> ", ""}},
		{"127.0.0.1 " + refusing, "", result{1, "Trying 127.0.0.1...\n", "telnet: Unable to connect to remote host: Connection refused\n"}},
		{"-F -e ^A", "s\nsend ayt\nauth status\nd esc\n", result{0,
			"telnet> ?Ambiguous command\ntelnet> ?Need to be connected first.\ntelnet> ?Kerberos is not built into this telnet.\ntelnet> escape          [^A]\ntelnet> ",
			"telnet: -F is ignored: Kerberos is not built\n"}},
		{"-Q", "", result{64, "", "telnet: unknown shorthand flag: 'Q' in -Q\nTry 'telnet --help' for more information\n"}},
	} {
		if got := piped(tt.stdin, append([]string{link}, strings.Fields(tt.args)...)...); got != tt.want {
			t.Errorf("telnet %s:\n got %#v\nwant %#v", tt.args, got, tt.want)
		}
	}
}

// Every command and argument of telnet(1) is known, with a connection and without.
func TestEveryWordOfTheManual(t *testing.T) {
	t.Parallel()
	const characters = "ayt echo eof erase flushoutput forw1 forw2 interrupt kill lnext quit reprint start stop susp worderase"
	var lines []string
	for form, words := range map[string]string{
		"mode %s":      "character line isig -isig edit -edit softtabs -softtabs litecho -litecho ?",
		"send %s":      "abort ao ayt brk ec el eof eor escape ga getstatus ip nop susp synch ?",
		"send %s echo": "do dont will wont", "send do %s": "200 ? ttype", "slc %s": "check export import ?",
		"set %s ^G": characters, "unset %s": characters + " rlogin tracefile crlf ?", "display %s": characters + " escape crmod",
		"toggle %[1]s %[1]s": "autoflush autologin autosynch binary inbinary outbinary crlf crmod debug localchars netdata options prettydump skiprc termdata authdebug",
		"environ %s A":       "undefine export unexport", "environ %s": "list ?", "%s ?": "logout set toggle", "? %s": "open z ! skey", "%s": "status display ? encrypt skey",
	} {
		for word := range strings.FieldsSeq(words) {
			lines = append(lines, fmt.Sprintf(form, word))
		}
	}
	port := host(t, func(conn *net.TCPConn) { _, _ = io.Copy(io.Discard, conn) })
	for _, got := range []result{
		piped(strings.Join(lines, "\n"), binary, "telnet"),
		piped("\x1d"+strings.Join(lines, "\n\n\x1d")+"\n\n\x1dquit\n", binary, "telnet", "127.0.0.1", port),
	} {
		if bad := regexp.MustCompile(`.*(unknown argument|mbiguous|Invalid).*`).FindString(got.stdout); got.status != 0 || bad != "" || strings.Count(got.stdout, "telnet> ") < len(lines) {
			t.Errorf("status %d, %d prompts for %d lines: %s%s", got.status, strings.Count(got.stdout, "telnet> "), len(lines), bad, got.stderr)
		}
	}
}

func TestClientSuspends(t *testing.T) {
	t.Parallel()
	x := start(t, []string{"PS1=shell$ "}, "/bin/sh", "-i").expect("shell$ ").send(binary + " telnet 127.0.0.1 " + ourServer(t) + "\r").expect("ready on")
	x.command("z").expect("Stopped").awaitCanonical(true).send("fg\r").expect("fg").awaitCanonical(false).send("one\r").expect("got 1:one.")
}

func TestMegabytesThroughAnEchoingHost(t *testing.T) {
	t.Parallel()
	text := strings.Repeat("0123456789abcde\n", 1<<19)
	port := host(t, func(conn *net.TCPConn) { _, _ = io.CopyN(conn, conn, int64(len(text)+strings.Count(text, "\n"))) })
	if got := piped(text, binary, "telnet", "--linger", "0", "127.0.0.1", port); !strings.HasSuffix(got.stdout, ".\n"+text) {
		t.Errorf("%d bytes came back of %d: %s", len(got.stdout), len(text), got.stderr)
	}
}

func TestATelnetrcPast1MiBIsRefused(t *testing.T) {
	t.Parallel()
	rc := writeFile(t, ".telnetrc", "DEFAULT quit\n"+strings.Repeat("#", 1<<20))
	start(t, []string{"HOME=" + filepath.Dir(rc)}, binary, "telnet", "127.0.0.1", newWire(t).port).expect("over 1 MiB").expect("Escape character")
}

func TestModesThatTheHostDoesNotAnswerOrTurnsOnAgain(t *testing.T) {
	t.Parallel()
	w := newWire(t)
	w.play(t, start(t, nil, binary, "telnet", "-8", "telnet://127.0.0.1:"+w.port+"/"), false, []exchange{
		{sends: "\xff\xfd\x00\xff\xfb\x00"},
		{host: "\xff\xfd\x00"},
		{keys: "xyz\r", sends: "xyz\r\n"},
		{command: "mode character", sends: "\xff\xfd\x03\xff\xfd\x01"},
		{keys: "ab", sends: "ab"},
		{host: "\xff\xfd\x21" + sb(33, "\x00") + "\xff\xfe\x21\xff\xfd\x21", sends: "\xff\xfb\x21\xff\xfc\x21\xff\xfb\x21"},
		{keys: "\x13\x11z", sends: "z"},
	})
}

func TestAUserFromTheFileOrTheAddress(t *testing.T) {
	t.Parallel()
	me, _ := user.Current()
	for name, tt := range map[string]struct{ rc, to string }{me.Username: {"DEFAULT toggle autologin", ""}, "guest": {"", "guest@"}} {
		w := newWire(t)
		x := start(t, []string{"HOME=" + filepath.Dir(writeFile(t, ".telnetrc", tt.rc))}, binary, "telnet", tt.to+"127.0.0.1:"+w.port)
		w.play(t, x, false, []exchange{{host: "\xff\xfd\x27" + sb(39, "\x01"), sends: "\xff\xfb\x27" + sb(39, "\x00\x00USER\x01"+name)}})
	}
}

func TestLinesReachARawTerminalWholeThroughAPipe(t *testing.T) {
	t.Parallel()
	w := newWire(t)
	x := start(t, nil, "/bin/sh", "-c", `"$0" telnet 127.0.0.1 "$1" | cat`, binary, w.port).expect("Escape character").awaitCanonical(false)
	_, _ = io.WriteString(<-w.conns, "ONE\r\nTWO\r\nEND")
	x.expect("ONE\r\nTWO\r\nEND")
}
