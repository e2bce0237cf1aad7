//go:build linux

package main

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"olstelnet/cmd/internal/script"
	"olstelnet/keyboard"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
)

// program stands in for login: it numbers each line that it reads.
func program(t testing.TB) string {
	return writeScript(t, `trap 'printf "caught\n> "' INT
n=0
printf 'ready on %s\n> ' "$TERM"
while :; do
	IFS= read -r line || continue
	n=$((n+1))
	[ "$line" = bye ] && exit
	[ "$line" = size ] && line=$(stty size)
	printf 'got %s:%s.\n> ' $n "$line"
done`)
}

func writeScript(t testing.TB, text string) string {
	// No other test may fork while the file is open, or running it fails as busy.
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	name := writeFile(t, "program", "#!/bin/sh\n"+text+"\n")
	if err := os.Chmod(name, 0o755); err != nil {
		t.Fatal(err)
	}
	return name
}

// inetd runs a server on each caller's socket, and returns the port.
func inetd(t testing.TB, argv ...string) string {
	return host(t, func(conn *net.TCPConn) {
		socket, _ := conn.File()
		cmd := exec.CommandContext(t.Context(), argv[0], argv[1:]...)
		cmd.Stdin, cmd.Stdout, cmd.Stderr = socket, socket, socket
		err := cmd.Start()
		_, _ = socket.Close(), conn.Close()
		if err == nil {
			_ = cmd.Wait()
		}
	})
}

func inetutilsServer(t testing.TB, flags ...string) string {
	return inetd(t, append([]string{need(t, "telnetd"), "-h", "-E", program(t)}, flags...)...)
}

func busyboxServer(t testing.TB) string {
	if list, _ := exec.Command(need(t, "busybox"), "--list").Output(); !strings.Contains(string(list), "telnetd") {
		lacking(t, "this busybox has no telnetd: install busybox-static")
	}
	return inetd(t, "busybox", "telnetd", "-i", "-f", os.DevNull, "-l", program(t))
}

func ourServer(t testing.TB) string {
	return daemon(t, "telnetd", "--", program(t))
}

// dialogue plays a script on site 5 at a port, and checks the scope from the row that starts with want.
func dialogue(t *testing.T, port, steps, want string) {
	t.Helper()
	got := runOLS(dial5+steps+"\nshow", "run", "--site", "5=127.0.0.1:"+port).mustPass(t).stdout
	if !strings.HasSuffix(strings.TrimRight(got, "\n_"), "\n"+want) || !strings.HasPrefix(got, "\n\n") {
		t.Errorf("the scope has\n%s\nwant it to end with\n%s", got, want)
	}
}

func TestScopeAgainstUnixServers(t *testing.T) {
	for name, server := range map[string]func(testing.TB) string{
		"inetutils": func(t testing.TB) string { return inetutilsServer(t) },
		"busybox":   busyboxServer,
		"ours":      ourServer,
		"ours under inetd": func(t testing.TB) string {
			return inetd(t, binary, "telnetd", "--inetd", "--", program(t))
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dialogue(t, server(t), `wait >
				keys "one" RETURN
				wait got 1:one.
				wait >
				keys CASE C
				wait caught
				wait >
				keys "size" RETURN
				wait got 2
				wait >`, "> ONE\nGOT 1:ONE.\n> ^CCAUGHT\n> SIZE\nGOT 2:22 80.\n>")
		})
	}
}

func TestConnectAgainstInetutils(t *testing.T) {
	x := screen(t, "connect", "127.0.0.1", inetutilsServer(t))
	x.sees("READY ON DUMB").sees("> ").send("one\r").sees("│> ONE ").sees("GOT 1:ONE.").send("bye\r").sees("INPUT ERROR - CODE = 8").send(f10).ends(0)
}

func TestCommandsAgainstInetutils(t *testing.T) {
	t.Parallel()
	got := runOLS(dial5+"wait ready on dumb\nwait >\nsend ayt\nwait [yes]\nsend synch\nsend ip\nwait caught\nkeys \"x\" RETURN\nwait got 1:x.\nsend logout",
		"run", "--site", "5=127.0.0.1:"+inetutilsServer(t)).mustPass(t)
	if !strings.Contains(got.stderr, "agreed") {
		t.Errorf("told %q", got.stderr)
	}
}

// isolated reports whether the test is in a network of its own. If not, it
// runs it again in one: these peers listen on every interface.
func isolated(t *testing.T) bool {
	ip := need(t, "ip")
	if os.Getenv("OLS_TEST_BINARY") != "" {
		if out, err := exec.Command(ip, "link", "set", "lo", "up").CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, out)
		}
		return true
	}
	t.Parallel()
	if err := exec.Command(need(t, "unshare"), "-rn", "true").Run(); err != nil {
		lacking(t, "no network namespace can be made: "+err.Error())
	}
	cmd := exec.Command("unshare", "-rn", os.Args[0], "-test.v", "-test.run", "^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), "OLS_TEST_BINARY="+binary)
	if out, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(out), "--- PASS") {
		t.Errorf("%v\n%s", err, out)
	}
	return false
}

// listener starts a peer, and waits for its port without using up its one caller.
func listener(t *testing.T, port int, argv ...string) string {
	cmd := exec.CommandContext(t.Context(), argv[0], argv[1:]...)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = cmd.Wait() })
	sockets := func() string { return readFile("/proc/self/net/tcp") }
	eventually(t, func() bool { return strings.Contains(sockets(), fmt.Sprintf(":%04X 00000000:0000 0A", port)) }, sockets)
	return fmt.Sprint(port)
}

func TestScopeAgainstTelnetChatd(t *testing.T) {
	if chatd := need(t, "telnet-chatd"); isolated(t) {
		trace := filepath.Join(t.TempDir(), "trace")
		x := start(t, nil, binary, "connect", "127.0.0.1", listener(t, 2323, chatd, "2323"), "--trace", trace)
		x.sees("ENTER NAME:")
		// After each read it withdraws its echo and offers it again. A paste is one read.
		for i, line := range [][2]string{{"guest", "WELCOME, GUEST!"}, {"one", "GUEST: ONE"}, {"two", "GUEST: TWO"}} {
			x.send("\x1b[200~" + line[0] + "\r\x1b[201~").sees(line[1])
			eventually(t, func() bool { return strings.Count(readFile(trace), "sent DO ECHO") > i+1 }, x.screen)
		}
		if got := x.screen(); strings.Count(got, "ONE") != 2 || strings.Count(got, "TWO") != 2 || strings.Count(got, "GUEST:") != 2 {
			t.Errorf("each line should show once as typed, and once from the host:\n%s", got)
		}
	}
}

func TestScopeAgainstASIMHConsole(t *testing.T) {
	if pdp8 := need(t, "pdp8"); isolated(t) {
		// The PDP-8 echoes each key, and shows a CR as # so that each can be counted.
		setup := "set console telnet=2323\nset tti 8b\nset tto 8b\n"
		for i, word := range strings.Fields("6031 5200 6036 1213 7450 1214 1215 6046 6041 5210 5200 7763 0026 0015") {
			setup += fmt.Sprintf("d %o %s\n", 0o200+i, word)
		}
		dialogue(t, listener(t, 2323, "nice", pdp8, writeFile(t, "pdp8.ini", setup+"go 200\n")), `wait PDP-8 simulator
			keys "one" RETURN "two" RETURN "."
			wait .`, "ONE#TWO#.")
	}
}

// Debian's telnet holds each host's dialogue too, a character at a time.
func TestDebianTelnetAgainstServe(t *testing.T) {
	for _, file := range testdata(t, "transcripts/site-*.ols") {
		t.Run(filepath.Base(file), func(t *testing.T) {
			t.Parallel()
			sc, _ := script.Parse(file, readFile(file), arpanet.Figure1())
			site := strings.Trim(filepath.Base(file), "site-.ol")
			port := daemon(t, "serve", site)
			x := start(t, nil, need(t, "inetutils-telnet"), "127.0.0.1", port).expect("Escape character")
			x.command("mode character").awaitCanonical(false).matched = 0 // the herald may have come first
			var tty keyboard.Teletype
			for _, step := range sc.Steps[1:] {
				for _, k := range step.Keys {
					if code, ok := tty.Strike(k); ok {
						x.send(string(rune(code)))
					}
				}
				if step.Command == ols.BRK {
					x.command("send brk").awaitCanonical(false)
				} else if step.Verb == script.Wait {
					x.expect(strings.Replace(step.Text, "INPUT ERROR - CODE = 8", "closed by foreign host", 1))
				}
			}
		})
	}
}

func TestTwoDebianTelnetsLinkInLineMode(t *testing.T) {
	t.Parallel()
	port := daemon(t, "serve", "bbn0")
	var users [2]*terminal
	for i := range users {
		users[i] = start(t, nil, need(t, "inetutils-telnet"), "127.0.0.1", port).expect("@")
		users[i].send(fmt.Sprintf("login user%d\r", i)).expect("(PASSWORD)").send("arpa\r").expect("(ACCOUNT)").send("1\r").expect("ON TTY")
	}
	users[0].send("link user1\r").expect("LINKED").send(";hello\r")
	users[1].expect("@;hello").send("life\r").expect("EXPLANATION?").send("\x03").expect("^C").send("daytime\r").expect("OCT-71")
	if strings.Contains(users[0].output.String(), "arpa") {
		t.Error("the password showed")
	}
}
