//go:build linux

package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

func TestEverySignalThatEndsAProgramRestoresTheTerminal(t *testing.T) {
	for _, signal := range []syscall.Signal{
		unix.SIGTERM, unix.SIGHUP, unix.SIGINT, unix.SIGQUIT, unix.SIGABRT, unix.SIGUSR1, unix.SIGALRM, unix.SIGXCPU, unix.SIGSEGV, 40,
	} {
		t.Run(signal.String(), func(t *testing.T) {
			t.Parallel()
			x := start(t, nil, binary, "--baud", "0", "connect", "5").sees("BBN-TENEX")
			_ = x.cmd.Process.Signal(signal)
			x.ends(exitFailed)
			x = start(t, nil, binary, "telnet", "127.0.0.1", newWire(t).port).expect("Escape character").awaitCanonical(false)
			_ = x.cmd.Process.Signal(signal)
			x.ends(128 + int(signal))
		})
	}
}

func TestTheTerminalIsTakenAgainAfterAStopThatCannotBeCaught(t *testing.T) {
	t.Parallel()
	for _, args := range [][]string{{binary}, {binary, "telnet", "127.0.0.1", newWire(t).port}} {
		x := start(t, nil, args...).expect(map[bool]string{true: "quit", false: "Escape character"}[len(args) == 1]).awaitCanonical(false)
		_ = x.cmd.Process.Signal(unix.SIGSTOP)
		_ = unix.IoctlSetTermios(int(x.slave.Fd()), unix.TCSETS, &x.cooked) // as a shell would
		_ = x.cmd.Process.Signal(unix.SIGCONT)
		x.awaitCanonical(false)
	}
}

func TestASignalEndsAProgramWhoseOutputNobodyReads(t *testing.T) {
	port := host(t, func(conn *net.TCPConn) { _, _ = conn.Write(bytes.Repeat([]byte("talk\r\n"), 1<<20)) })
	for _, args := range [][]string{{"run"}, {"telnet", "--linger", "0", "127.0.0.1", port}} {
		t.Run(args[0], func(t *testing.T) {
			t.Parallel()
			cmd := exec.CommandContext(t.Context(), binary, args...)
			cmd.Stdin = strings.NewReader(strings.Repeat("show\n", 20_000))
			r, w, _ := os.Pipe()
			defer func() { _, _ = r.Close(), w.Close() }()
			if cmd.Stdout, cmd.Stderr = w, w; cmd.Start() != nil {
				t.Fatal("it did not start")
			}
			eventually(t, func() bool {
				n, _ := unix.Poll([]unix.PollFd{{Fd: int32(w.Fd()), Events: unix.POLLOUT}}, 0)
				return n == 0
			}, func() string { return "a full pipe" })
			_ = cmd.Process.Signal(unix.SIGTERM)
			defer time.AfterFunc(patience, func() { _ = cmd.Process.Kill() }).Stop()
			if _ = cmd.Wait(); cmd.ProcessState.ExitCode() <= 0 {
				t.Errorf("it ended with %v", cmd.ProcessState)
			}
		})
	}
}

func TestAServerOutlivesItsLogAndAnIgnoredHangUp(t *testing.T) {
	t.Parallel()
	for greeting, args := range map[string]string{"BBN-TENEX": "serve --listen 0 5", "hello": "telnetd --listen 0 echo hello"} {
		cmd := exec.CommandContext(t.Context(), "/bin/sh", "-c", `trap '' HUP; exec "$0" `+args, binary)
		log, _ := cmd.StderrPipe()
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		line, _ := bufio.NewReader(log).ReadString('\n')
		_, _ = log.Close(), cmd.Process.Signal(unix.SIGHUP)
		for range 2 {
			runOLS(dial5+"wait "+greeting, "run", "--site", "5=127.0.0.1:"+listening.FindStringSubmatch(line)[1]).mustPass(t)
		}
		if _ = cmd.Process.Signal(unix.SIGTERM); cmd.Wait() != nil {
			t.Errorf("%s ended with %v", args, cmd.ProcessState)
		}
	}
}

func TestALogThatNobodyReadsHoldsNoOneUp(t *testing.T) {
	r, w := io.Pipe()
	l := newServerLog(w)
	for range 1500 {
		_, _ = io.WriteString(l, "line\n")
	}
	go func() { l.close(); _ = w.Close() }()
	if text, _ := io.ReadAll(r); !regexp.MustCompile(`lost: (499|500)\n$`).Match(text) {
		t.Errorf("the log ends %q", text[max(0, len(text)-60):])
	}
}

func TestAPictureThatDoesNotFitLeavesTheOldOne(t *testing.T) {
	t.Parallel()
	old := writeFile(t, "old.png", "old")
	got := piped("keys RESET\npicture "+old, "/bin/sh", "-c", `ulimit -f 1; exec "$0" run`, binary)
	if files, _ := os.ReadDir(filepath.Dir(old)); got.status != exitFailed || readFile(old) != "old" || len(files) != 1 {
		t.Errorf("%+v, leaving %v", got, files)
	}
}

func TestNoFailedWriteGoesUnnoticed(t *testing.T) {
	t.Parallel()
	port := host(t, func(conn *net.TCPConn) { _, _ = io.WriteString(conn, "hello") })
	for _, args := range []string{"--help >", "--version >", "sites >", "man >", "completion bash >", "telnet --help >", "telnet 127.0.0.1 " + port + " -d -n"} {
		if got := piped("", "/bin/sh", "-c", `"$0" `+args+" /dev/full", binary); got.status != exitFailed || !strings.Contains(got.stderr, "no space left") {
			t.Errorf("ols %s /dev/full: %+v", args, got)
		}
	}
}

func TestASaveThatDoesNotFitLeavesTheOldFile(t *testing.T) {
	dir, long := t.TempDir(), ""
	for n := range 6 {
		long += fmt.Sprintf(`"2%d rem %s" RETURN `, n, strings.Repeat("x", 200))
	}
	runOLS(toBASIC+`keys "10 end" RETURN "save a" RETURN`+"\nwait SAVED", "run", "--disk", dir).mustPass(t)
	script := toBASIC + `keys "old a" RETURN ` + long + `"save" RETURN` + "\nwait ? NOT SAVED: FILE TOO LARGE\nkeys \"list\" RETURN\nwait 20 REM X"
	got := piped(script, "/bin/sh", "-c", `ulimit -f 1; exec "$0" run --disk "$1"`, binary, dir)
	if left, _ := os.ReadDir(dir + "/5/TENAR"); got.status != 0 || len(left) != 1 || readFile(dir+"/5/TENAR/A.BAS") != "10 end\n" {
		t.Errorf("%+v, leaving %v", got, left)
	}
}
