package main

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"go.uber.org/goleak"
)

const patience = 20 * time.Second // before a test that waits for an event fails

// binary is the built program, and scratch a folder for the whole run.
var binary, scratch string

func TestMain(m *testing.M) {
	if os.Getenv("OLS_TEST_BINARY") != "" { // run again by a test, in a network of its own
		binary = os.Getenv("OLS_TEST_BINARY")
		os.Exit(m.Run())
	}
	_ = flag.Set("test.parallel", "6") // most of these tests only wait for other programs
	var err error
	if scratch, err = os.MkdirTemp("", "ols-test"); err != nil {
		panic(err)
	}
	binary = filepath.Join(scratch, "ols.exe")
	build := exec.Command("go", "build", "-o", binary, ".")
	build.Env = append(os.Environ(), "CGO_ENABLED=0") // as it is handed out
	if info, _ := debug.ReadBuildInfo(); slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		build = exec.Command("go", "build", "-race", "-o", binary, ".")
		_ = os.Setenv("GORACE", "halt_on_error=1 atexit_sleep_ms=0")
	}
	if out, err := build.CombinedOutput(); err != nil {
		panic(fmt.Sprintf("%v\n%s", err, out))
	}
	// No test may see the user's own sites file, .telnetrc or terminal.
	for _, name := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		_ = os.Setenv(name, scratch)
	}
	for _, name := range []string{"DISPLAY", "PRINTER", "NO_COLOR", "COLORTERM", "LC_ALL", "LC_CTYPE", "XTERM_VERSION", "TMUX", "LINES", "COLUMNS"} {
		_ = os.Unsetenv(name)
	}
	goleak.VerifyTestMain(m, goleak.Cleanup(func(status int) {
		_ = os.RemoveAll(scratch)
		os.Exit(status)
	}))
}

// A buffer may be written by one goroutine while another reads it.
type buffer struct {
	mu   sync.Mutex
	data bytes.Buffer
}

func (b *buffer) Write(p []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.data.Write(p)
}

func (b *buffer) String() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.data.String()
}

type result struct {
	status         int
	stdout, stderr string
}

// runOLS runs the program within the test's process.
func runOLS(stdin string, args ...string) result {
	var stdout, stderr buffer
	root := newRoot()
	root.SetIn(strings.NewReader(stdin))
	root.SetOut(&stdout)
	root.SetErr(&stderr)
	status := execute(root, append([]string{}, args...))
	return result{status, stdout.String(), stderr.String()}
}

func (r result) mustPass(t testing.TB) result {
	t.Helper()
	if r.status != 0 {
		t.Fatalf("exit status %d\n%s", r.status, r.stderr)
	}
	return r
}

// eventually is for what another process does, where there is no event to wait on.
func eventually(t testing.TB, done func() bool, state func() string) {
	t.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("gave up waiting: " + state())
		}
	}
}

// need returns the path of a peer. Without it the test skips, or in CI fails.
func need(t testing.TB, name string) string {
	t.Helper()
	for _, path := range []string{name, "/usr/sbin/" + name} {
		if path, err := exec.LookPath(path); err == nil {
			return path
		}
	}
	lacking(t, name+" is not installed")
	return ""
}

func lacking(t testing.TB, why string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatal(why)
	}
	t.Skip(why)
}

func writeFile(t testing.TB, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func readFile(name string) string {
	data, _ := os.ReadFile(name)
	return string(data)
}

// host serves each caller of a loopback port, and returns the port.
func host(t testing.TB, serve func(*net.TCPConn)) string {
	t.Helper()
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		t.Fatal(err)
	}
	var callers sync.WaitGroup
	callers.Add(1)
	go func() {
		defer callers.Done()
		for conn, err := listener.AcceptTCP(); err == nil; conn, err = listener.AcceptTCP() {
			callers.Add(1)
			go func() {
				defer callers.Done()
				defer conn.Close()
				defer context.AfterFunc(t.Context(), func() { _ = conn.Close() })()
				serve(conn)
			}()
		}
	}()
	t.Cleanup(func() {
		_ = listener.Close()
		callers.Wait()
	})
	return fmt.Sprint(listener.Addr().(*net.TCPAddr).Port)
}
