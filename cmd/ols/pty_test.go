//go:build linux

package main

import (
	"cmp"
	"io"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
	"golang.org/x/sys/unix"
)

// A terminal is a program running on a pty, with an emulator showing its output.
type terminal struct {
	t             testing.TB
	cmd           *exec.Cmd
	master, slave *os.File
	cooked        unix.Termios
	exited        chan struct{}
	output        buffer
	matched       int // how much of output expect has passed

	mu       sync.Mutex
	emulator *vt.Emulator
}

func start(t testing.TB, env []string, argv ...string) *terminal {
	t.Helper()
	x := &terminal{t: t, exited: make(chan struct{}), emulator: vt.NewEmulator(80, 24)}
	var err error
	if x.master, x.slave, err = pty.Open(); err != nil {
		t.Fatal(err)
	}
	x.resize(80, 24)
	x.cooked = x.modes()
	x.cmd = exec.Command(argv[0], argv[1:]...)
	x.cmd.Env = append(append(os.Environ(), "TERM=xterm-256color", "LANG=C.UTF-8"), env...)
	x.cmd.Dir, x.cmd.Stdin, x.cmd.Stdout, x.cmd.Stderr = t.TempDir(), x.slave, x.slave, x.slave
	x.cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := x.cmd.Start(); err != nil {
		t.Fatal(err)
	}
	var pumps sync.WaitGroup
	for _, pump := range []func(){
		func() { _ = x.cmd.Wait(); close(x.exited) },
		func() { _, _ = io.Copy(x, x.master); _ = x.emulator.InputPipe().(io.Closer).Close() },
		func() { _, _ = io.Copy(x.master, x.emulator) }, // its answers
	} {
		pumps.Add(1)
		go func() { defer pumps.Done(); pump() }()
	}
	t.Cleanup(func() {
		_ = x.cmd.Process.Kill()
		_ = x.slave.Close()
		pumps.Wait()
		_ = x.master.Close()
	})
	return x
}

func (x *terminal) Write(p []byte) (int, error) {
	x.mu.Lock()
	defer x.mu.Unlock()
	_, _ = x.emulator.Write(p)
	return x.output.Write(p)
}

func (x *terminal) screen() string {
	x.mu.Lock()
	defer x.mu.Unlock()
	return x.emulator.String()
}

func (x *terminal) resize(cols, rows int) {
	x.mu.Lock()
	defer x.mu.Unlock()
	x.emulator.Resize(cols, rows)
	_ = pty.Setsize(x.master, &pty.Winsize{Cols: uint16(cols), Rows: uint16(rows)})
}

func (x *terminal) modes() unix.Termios {
	modes, _ := unix.IoctlGetTermios(int(x.slave.Fd()), unix.TCGETS)
	return *cmp.Or(modes, &unix.Termios{})
}

func (x *terminal) send(keys string) *terminal {
	_, _ = x.master.WriteString(keys)
	return x
}

// sees waits until text is on the screen.
func (x *terminal) sees(text string) *terminal {
	x.t.Helper()
	eventually(x.t, func() bool { return strings.Contains(x.screen(), text) }, func() string { return text + " on\n" + x.screen() })
	return x
}

// expect waits for text in the output after the last match, in any letter case.
func (x *terminal) expect(text string) *terminal {
	x.t.Helper()
	pattern := regexp.MustCompile("(?i)" + regexp.QuoteMeta(text))
	eventually(x.t, func() bool {
		found := pattern.FindStringIndex(x.output.String()[x.matched:])
		if found != nil {
			x.matched += found[1]
		}
		return found != nil
	}, func() string { return strconv.Quote(text) + " in " + strconv.Quote(x.output.String()[x.matched:]) })
	return x
}

// awaitCanonical waits until a telnet client has put the terminal into line mode, or taken it out.
func (x *terminal) awaitCanonical(on bool) *terminal {
	x.t.Helper()
	eventually(x.t, func() bool { return (x.modes().Lflag&unix.ICANON != 0) == on }, x.output.String)
	return x
}

// command gives a telnet client a command, from within a session.
func (x *terminal) command(line string) *terminal {
	x.t.Helper()
	return x.send("\x1d").expect("telnet> ").send(line + "\r").expect(line + "\r\n")
}

// ends waits for the program's exit, and checks that it has put the terminal back.
func (x *terminal) ends(status int) {
	x.t.Helper()
	eventually(x.t, func() bool {
		select {
		case <-x.exited:
			x.mu.Lock()
			defer x.mu.Unlock()
			return !x.emulator.IsAltScreen()
		default:
			return false
		}
	}, x.screen)
	if got := x.cmd.ProcessState.ExitCode(); got != status || x.modes() != x.cooked {
		x.t.Errorf("exit status %d, want %d; terminal restored: %v\n%s", got, status, x.modes() == x.cooked, x.screen())
	}
}

var listening = regexp.MustCompile(`listening on 127\.0\.0\.1:(\d+)\n`)

// daemon starts ols serve or ols telnetd on a free port, and returns that.
func daemon(t testing.TB, command string, args ...string) (port string) {
	t.Helper()
	log := new(buffer)
	cmd := exec.Command(binary, append([]string{command, "--listen", "0"}, args...)...)
	cmd.Stderr = log
	runUntilCleanup(t, cmd, log)
	eventually(t, func() bool { return listening.MatchString(log.String()) }, log.String)
	return listening.FindStringSubmatch(log.String())[1]
}
