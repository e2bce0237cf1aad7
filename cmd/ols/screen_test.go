//go:build linux

package main

import (
	"encoding/json"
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

	"github.com/charmbracelet/x/vt"
)

const (
	f1, f2, f3              = "\x1bOP", "\x1bOQ", "\x1bOR"
	f5, f6, f7, f8, f9, f10 = "\x1b[15~", "\x1b[17~", "\x1b[18~", "\x1b[19~", "\x1b[20~", "\x1b[21~"
	down, ctrlBracket       = "\x1b[B", "\x1d"
)

func screen(t *testing.T, args ...string) *terminal {
	t.Parallel()
	return start(t, nil, append([]string{binary, "--baud", "0"}, args...)...)
}

// click presses the mouse on the first place where a label shows.
func (x *terminal) click(label string) *terminal {
	var before string
	eventually(x.t, func() (found bool) {
		before, _, found = strings.Cut(x.screen(), label)
		return found
	}, x.screen)
	row, col := strings.Count(before, "\n")+1, len([]rune(before[strings.LastIndex(before, "\n")+1:]))+2
	return x.send(fmt.Sprintf("\x1b[<0;%d;%dM\x1b[<0;%[1]d;%[2]dm", col, row))
}

func TestTheHintLineLeadsANewcomer(t *testing.T) {
	t.Parallel()
	x := start(t, nil, binary)
	x.sees("Press F2 (II)").send(f2).sees("Press F3 (LOG)").send(f3)
	x.sees("Type 5 and Enter").send("5\r").sees("Type 1 and Enter").send("1\r")
	x.sees("Type login tenar").send("login tenar\r").sees("Type arpa").send("arpa\r").sees("Any account").send("1\r")
	x.sees("Type doctor").send("doctor\r").sees("Tell the doctor").send("I am new here\r").sees("TO BE NEW HERE?")
	x.send("goodbye\r").sees("press F6 and then Enter").send(f6).sees("Press Enter to hang up").send("\r")
	x.sees("SOCKETS PURGED").sees("F10 to quit").send(f10).ends(0)
}

func TestMouseAlone(t *testing.T) {
	x := screen(t)
	x.click("II │III").sees("NET · II").click(" ID │LOAD").sees("KNOWN HOSTS").click("F7 sites")
	x.sees("FIGURE 1").click("Multics").sees("enter Guest CNet").click("Multics").sees("MULTICS 15.20").click("F10 quit  ^]").ends(0)
}

func TestDirectoryDialsFromAnyState(t *testing.T) {
	x := screen(t, "connect", "bbn0").sees("BBN-TENEX")
	x.send(ctrlBracket + "syst load \"molsf\" return\r").sees("MOLSF does arithmetic")
	x.send(f7 + "\rARPA\r").sees("MESSAGE WAITING") // what is typed at once follows the dial
	x.send(f7 + strings.Repeat(down, 9)).sees("ols --site 4=HOST:PORT").send("\r").sees("CODE = 20").sees("had no logger")
}

func TestCommandLine(t *testing.T) {
	x := screen(t).sees("FILE LOADED")
	x.send(ctrlBracket + "ii lo").sees("load log").send("g 5 ret\t").sees("5 return").send("1 retrun\r").sees("did you mean RETURN?")
	x.send("\x7f\x7f\x7furn\r").sees("BBN-TENEX")
	x.send(ctrlBracket + "type daytime\r\r").sees("14-OCT-71")
	x.send(ctrlBracket + "picture tube.png\r").sees("saved as tube.png")
	x.send(ctrlBracket + "send logout\r").sees("agreed to log you out").sees("SOCKETS PURGED")
	x.send(ctrlBracket + "help\r").sees("TO DO THIS").send("\x1b[F").sees("7F DEL  BACK").send(ctrlBracket + "quit\r").ends(0)
}

func TestFaultPanelAndNetworkView(t *testing.T) {
	x := screen(t, "connect", "5").sees("BBN-TENEX")
	x.send(f9).sees("3 hops").sees("RTS 256 from 1").send(f8 + strings.Repeat(down, 6) + "\r").sees("in force: cut UCLA UCSB")
	x.send(f9).sees("4 hops").send(f8 + "\r").sees("kill 5").send(f9).sees("(BBN)").send(f9 + "x").sees("OUTPUT ERROR - CODE = 36")
	x.sees("The site has died").send(f8 + "\x1b[F\r").sees("in force: none")
}

func TestRealHostsErrorIsOnTheHintLine(t *testing.T) {
	port := host(t, func(conn *net.TCPConn) {
		_, _ = conn.Write([]byte("\x1b[2J\x1b]0;title\a[red]one\ntwo\xc2\x9b"))
		_, _ = conn.Read(make([]byte, 1))
		_ = conn.SetLinger(0)
	})
	x := screen(t, "connect", "127.0.0.1", port).sees("│[RED]ONE").sees("│TWO?")
	if x.send("k").sees("INPUT ERROR - CODE = 8").sees("The system says: "); strings.Contains(x.output.String(), "title") {
		t.Error("the host's sequence reached the terminal")
	}
}

func TestDemoControls(t *testing.T) {
	file := writeFile(t, "mine.ols", "say First.\npause 1h\nkeys RESET\nsay Second.\npause 1h\nkeys SYST\n")
	x := screen(t, "demo", file).sees("First.").send(" ").sees("PAUSED").send("n").sees("Second.").sees("RESET COMPLETED")
	x.send("\x1b").sees("The keyboard is yours").send(f2 + f3).sees("FOREIGN SITE NO. =").send(f10).ends(0)
}

func TestPoorTerminals(t *testing.T) {
	for _, env := range []string{"NO_COLOR=1", "TERM=xterm", "TERM=vt100", "LANG=C", "LANG=en_US.ISO-8859-1"} {
		t.Run(env, func(t *testing.T) {
			t.Parallel()
			x := start(t, []string{env}, binary, "--baud", "0", "connect", "5").sees("BBN-TENEX").sees("SQRT").sees("Type login tenar")
			output := x.output.String()
			if strings.Contains(x.screen(), "?") || env == "NO_COLOR=1" && strings.Contains(output, "[38;") ||
				strings.HasPrefix(env, "LANG") && strings.ContainsFunc(output, func(r rune) bool { return r > 0x7F }) {
				t.Errorf("the terminal got what it cannot show:\n%s", x.screen())
			}
			x.send(ctrlBracket + "quit\r").ends(0)
		})
	}
}

func TestNoUsableTerminal(t *testing.T) {
	t.Parallel()
	start(t, []string{"TERM=dumb"}, binary).expect("use ols run").ends(exitFailed)
	cmd := exec.Command(binary)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	if out, _ := cmd.CombinedOutput(); cmd.ProcessState.ExitCode() != exitFailed || !strings.Contains(string(out), "ols run") {
		t.Errorf("%v: %s", cmd.ProcessState, out)
	}
}

func TestAStormOfResizesLosesNoMark(t *testing.T) {
	x := screen(t, "connect", "5").sees("BBN-TENEX")
	for i := range 300 {
		x.resize(1+i*37%140, 1+i*13%60)
	}
	x.resize(60, 10)
	x.sees("needs at least 80x20")
	x.resize(100, 50)
	x.sees("BBN-TENEX 1.26.0  6-AUG-71  EXE 1.32.2").sees("SPACE").sees("^Q").send(f10).ends(0)
}

func TestSuspendAndContinue(t *testing.T) {
	t.Parallel()
	x := start(t, []string{"PS1=shell$ "}, "/bin/sh", "-i").expect("shell$ ").send(binary + " --baud 0 connect 5\r").sees("BBN-TENEX")
	x.send(ctrlBracket + "suspend\r").expect("Stopped").awaitCanonical(true).send("fg\r").expect("fg").sees("BBN-TENEX")
	x.send("daytime\r").sees("14-OCT-71").send(f10).expect("shell$ ").send("exit\r").ends(0)
}

func TestQuitWithInputPending(t *testing.T) {
	x := screen(t).sees("FILE LOADED")
	x.send(f10 + strings.Repeat("x", 3000)).ends(0)
}

func TestPastes(t *testing.T) {
	var got buffer
	port := host(t, func(conn *net.TCPConn) { _, _ = io.Copy(&got, conn) })
	x := screen(t, "connect", "127.0.0.1", port).sees("Connected to")
	paste := func(text string) { x.send("\x1b[200~" + text + "\x1b[201~") }
	paste("café")
	x.sees("Nothing was pasted")
	paste("a\nb\r\n\x1d\x03\x1b")
	x.send("|")
	big := strings.Repeat("0123456789abcdef", 1<<17)
	paste(big + "x")
	x.sees("the limit is 2 MiB")
	paste(big)
	want := "a\r\nb\r\n\x1d\x03\x1b|" + big
	eventually(t, func() bool { return got.String() == want }, func() string { return fmt.Sprintf("%.40q", got.String()) })
}

func TestRecordingPlaysBack(t *testing.T) {
	cast := filepath.Join(t.TempDir(), "a.cast")
	x := screen(t, "connect", "5", "--record", cast, "--display", "sixel").sees("Type login tenar")
	x.send(f10).ends(0)
	header, events, _ := strings.Cut(readFile(cast), "\n")
	var size struct{ Version, Width, Height int }
	if err := json.Unmarshal([]byte(header), &size); err != nil || size.Version != 2 {
		t.Fatalf("header %s: %v", header, err)
	}
	player := vt.NewEmulator(size.Width, size.Height)
	for line := range strings.Lines(events) {
		var at float64
		var kind, data string
		if err := json.Unmarshal([]byte(line), &[]any{&at, &kind, &data}); err != nil || kind != "o" {
			t.Fatalf("%s: %v", line, err)
		}
		_, _ = player.WriteString(data)
	}
	if !strings.Contains(player.String(), "│BBN-TENEX 1.26.0") || !strings.Contains(x.output.String(), "\x1bP0;1q") {
		t.Errorf("it plays back as\n%s", player.String())
	}
	if info, _ := os.Stat(cast); info.Mode().Perm() != 0o600 {
		t.Errorf("its mode is %v", info.Mode())
	}
	if again := runOLS("", "--record", cast); again.status != exitUsage {
		t.Errorf("a recording may be written over: %+v", again)
	}
}

func TestInTmux(t *testing.T) {
	t.Parallel()
	tmux := []string{need(t, "tmux"), "-S", filepath.Join(t.TempDir(), "socket"), "-f", "/dev/null"}
	defer func() { _ = exec.Command(tmux[0], append(tmux[1:], "kill-server")...).Run() }()
	x := start(t, nil, append(tmux, "new", binary+" --baud 0")...)
	x.sees("Press F2").send(f2 + f3 + "5\r1\r").sees("BBN-TENEX")
	_ = exec.Command(tmux[0], append(tmux[1:], strings.Fields("send-keys KP0 KP1 KP2 KP3 KP4 KP5 KP6 KP7 KP8 KP9 z Enter")...)...).Run()
	x.sees("@0123456789Z").send("dayt\x1b").sees("DAYTIME").send("\x03").sees("^C").send(f10).ends(0)
}

func TestABuiltInDemoNeverTypesAtARealHost(t *testing.T) {
	t.Parallel()
	config := t.TempDir()
	port := host(t, func(*net.TCPConn) { t.Error("the real host was called") })
	_ = os.Mkdir(filepath.Join(config, "ols"), 0o700)
	_ = os.WriteFile(filepath.Join(config, "ols", "sites.toml"), []byte("[[site]]\nnumber = 5\naddress = '127.0.0.1:"+port+"'"), 0o600)
	x := start(t, []string{"XDG_CONFIG_HOME=" + config}, binary, "demo", "input-8").sees("DEMO")
	eventually(t, func() bool { return t.Failed() || strings.Contains(x.send("n").screen(), "BBN-TENEX") }, x.screen)
}

func TestARecordingHoldsNoPassword(t *testing.T) {
	cast := filepath.Join(t.TempDir(), "a.cast")
	x := screen(t, "connect", "5", "--record", cast).sees("BBN-TENEX").send("login tenar\r").sees("(PASSWORD)")
	x.send("qjz" + f1).sees("TO DO THIS").send(f1).sees("(PASSWORD)").send(ctrlBracket + "type qjz").sees("********").send("\r\r").sees("INCORRECT").send(f10).ends(0)
	if found := regexp.MustCompile(`(?i)qjz|z 7A`).FindString(readFile(cast) + x.output.String()); found != "" {
		t.Errorf("%q was drawn", found)
	}
}

func TestLineSaveIsFoundAgainByTheAddress(t *testing.T) {
	t.Parallel()
	var got buffer
	port, env := host(t, func(conn *net.TCPConn) { _, _ = io.Copy(&got, conn) }), []string{"XDG_CONFIG_HOME=" + t.TempDir()}
	x := start(t, env, binary, "connect", "127.0.0.1", port).sees("Connected to")
	x.send(ctrlBracket + "line ba\tbs\r").sees("back is bs").send(ctrlBracket + "line save\r").sees("saved as site 255").send(f10).ends(0)
	start(t, env, binary, "connect", "127.0.0.1", port).sees("Connected to").send("\x7f").sees("BS 08")
	eventually(t, func() bool { return got.String() == "\b" }, got.String)
}
