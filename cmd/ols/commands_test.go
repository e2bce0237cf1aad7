package main

import (
	"encoding/json"
	"fmt"
	"image/png"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"unicode/utf8"
)

const dial5 = "keys II LOG 5 RETURN 1 RETURN\n"

func TestMistakesNameTheCauseAndTheCure(t *testing.T) {
	missing := filepath.Join(t.TempDir(), "no", "such")
	big := strings.Repeat("#", 1<<20+1)
	for _, tt := range []struct {
		args, stdin string
		status      int
		want        string
	}{
		{"conect 5", "", 2, "connect"},
		{"run --scope 15x4", "", 2, "from 16x4 to 250x200"},
		{"run --scope 16x3", "", 2, "from 16x4 to 250x200"},
		{"run --scope 251x200", "", 2, "from 16x4 to 250x200"},
		{"run --scope 250x201", "", 2, "from 16x4 to 250x200"},
		{"run --baud 100000001", "", 2, "up to 100000000"},
		{"run --pace 10001ms", "", 2, "at most 10s"},
		{"run", big, 2, "over 1 MiB"},
		{"sites --sites " + writeFile(t, "big", big), "", 2, "over 1 MiB"},
		{"--full overprnt", "", 2, "did you mean overprint?"},
		{"--baud -1", "", 2, "0 for no pacing"},
		{"--site 256=a:1", "", 2, "from 1 to 255"},
		{"--site 5=a:99999", "", 2, "port from 1 to 65535"},
		{"--site 5", "", 2, "N=HOST:PORT"},
		{"--pace 20", "", 2, `such as "20ms"`},
		{"--location Zürich", "", 2, "printable ASCII"},
		{"connect", "", 2, "ols connect 5"},
		{"connect 99", "", 2, "ols sites lists them"},
		{"connect 5 --login", "", 2, "leave out --login"},
		{"demo tuor", "", 2, "did you mean tour?"},
		{"errors input 9", "", 2, "one of 8, 16, 52"},
		{"errors conect", "", 2, "did you mean connect?"},
		{"serve 4", "", 2, "choose from 1, 2, 3, 5, 6, 9, 10, 65, 70"},
		{"serve 5 --listen a:b:c", "", 2, "HOST:PORT"},
		{"telnetd -- " + missing, "", map[bool]int{true: 1, false: 2}[runtime.GOOS == "windows"], "ols"},
		{"sites --sites " + missing, "", 2, missing},
		{"run " + missing, "", 2, missing},
		{"run --trace " + missing, "", 2, "name a file that can be written"},
		{"run", "say ran\nkeys II LGO\n", 2, `standard input:2: "LGO" is not a key; did you mean LOG?`},
		{"run", "keys RESET\nsend ayt", 1, "standard input:2: there is no connection"},
		{"run", "line", 1, "dial a site with II LOG first"},
		{"run", dial5 + "line save", 1, "only a real host's can be saved"},
		{"run", "fault hangup", 1, "dial a site first"},
		{"run", "picture " + missing + ".png", 1, "not saved"},
		{"run --timeout 1ms", "keys RESET\nwait nothing", 1, "RESET COMPLETED\n"},
		{"run --printer " + missing, "keys TYPE SEL 1,4 RETURN", 1, "The printer is not selected"},
	} {
		got := runOLS(tt.stdin, strings.Fields(tt.args)...)
		if got.status != tt.status || !strings.Contains(got.stderr, tt.want) || got.stdout != "" || strings.HasPrefix(got.stderr, "ran") {
			t.Errorf("ols %s: %+v, want status %d and %q", tt.args, got, tt.status, tt.want)
		}
	}
}

func TestFiguresAsTablesAndJSON(t *testing.T) {
	for args, want := range map[string]struct {
		items int
		line  string
	}{
		"sites --site 70/7=[::1]:7 --site 200=example": {22, "SITE200"},
		"keys":              {128, `5C   \     CASE /`},
		"errors":            {23, "OUTPUT   64"},
		"errors Input":      {3, "INPUT  52"},
		"errors connect 72": {1, "ols demo connect-72"},
	} {
		var items []struct{}
		table, data := runOLS("", strings.Fields(args)...).mustPass(t), runOLS("", strings.Fields(args+" --json")...).mustPass(t)
		if err := json.Unmarshal([]byte(data.stdout), &items); err != nil || len(items) != want.items || !strings.Contains(table.stdout, want.line) {
			t.Errorf("ols %s: %d items (%v), and\n%s", args, len(items), err, table.stdout)
		}
	}
}

func TestFlagsWinOverTheSitesFileAndRunSendsEverything(t *testing.T) {
	got := make(chan string, 1)
	port := host(t, func(conn *net.TCPConn) {
		wire, _ := io.ReadAll(conn)
		got <- string(wire)
	})
	sites := writeFile(t, "sites.toml", "[[site]]\nnumber = 200\nname = 'Mine'\nreturn = 'crnul'\npace = '1ms'\nsockets = { 7 = '127.0.0.1:"+port+"' }\n")
	for flags, want := range map[string]string{"": "hi\r\x00", "--return CR": "hi\r", "--location Here": "\xff\xfb\x17hi\r\x00"} {
		runOLS(`keys II LOG 200 RETURN 7 RETURN "hi" RETURN`, append([]string{"run", "--sites", sites}, strings.Fields(flags)...)...).mustPass(t)
		if wire := <-got; wire != want {
			t.Errorf("%s: the host got %q, want %q", flags, wire, want)
		}
	}
}

func TestLocationReachesTheBuiltInITSAndTheTrace(t *testing.T) {
	trace := filepath.Join(t.TempDir(), "trace")
	runOLS("keys II LOG 70 RETURN 1 RETURN\nwait MONIT\nkeys \"login a\" RETURN\nwait LOGGED IN\nkeys \"listf tty\" RETURN\nwait Room 12\nsend logout",
		"run", "--location", "Room 12", "--protocol", "raw", "--trace", trace).mustPass(t)
	for _, want := range []string{"sim NCP sent RTS", `telnet  sent SB SEND-LOCATION "Room 12"`, "telnet  rcvd WILL LOGOUT"} {
		if !strings.Contains(readFile(trace), want) {
			t.Errorf("no %q in:\n%s", want, readFile(trace))
		}
	}
}

func TestTheTraceIsPrivateAndNeverHoldsTheText(t *testing.T) {
	trace := filepath.Join(t.TempDir(), "trace")
	runOLS(dial5+"keys \"login qjz\" RETURN\nwait PASSWORD\nkeys \"arpa\" RETURN\nwait ACCOUNT", "run", "--trace", trace).mustPass(t)
	text := strings.ToLower(readFile(trace))
	for _, word := range []string{"qjz", "arpa", "password"} {
		if strings.Contains(text, word) || strings.Contains(text, fmt.Sprintf("% x", word[1:])) || !strings.Contains(text, "will echo") {
			t.Errorf("%q is in it, or no negotiation:\n%s", word, text)
		}
	}
	if info, _ := os.Stat(trace); info.Mode().Perm() != 0o600 && runtime.GOOS != "windows" {
		t.Errorf("its mode is %v", info.Mode())
	}
}

func TestPicture(t *testing.T) {
	name := filepath.Join(t.TempDir(), "the tube.PNG")
	runOLS("keys RESET\npicture "+name, "run").mustPass(t)
	if img, err := png.Decode(strings.NewReader(readFile(name))); err != nil || img.Bounds().Dx() < 800 {
		t.Errorf("the picture: %v", err)
	}
}

// Section IV's hard copy, which must be whole even if the program is killed.
func TestPrinterSurvivesAKill(t *testing.T) {
	t.Parallel()
	cmd := exec.Command(binary, "run")
	var stderr buffer
	cmd.Dir, cmd.Stderr = t.TempDir(), &stderr
	cmd.Stdin = strings.NewReader(dial5 + "wait @\nkeys TYPE SEL 1,4 RETURN II LOG \"what\" RETURN\nwait @\n" +
		"keys TYPE SEL 1 RETURN II LOG \"daytime\" RETURN\nwait @\nkeys TYPE SEL 1,4 RETURN II LOG \"half\"\nwait half\nsay ready\npause 1m")
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	eventually(t, func() bool { return strings.Contains(stderr.String(), "ready") }, stderr.String)
	_ = cmd.Process.Kill()
	_ = cmd.Wait()
	files, _ := filepath.Glob(filepath.Join(cmd.Dir, "ols-printer-*.txt"))
	if len(files) != 1 || readFile(files[0]) != "WHAT\n? NOT A COMMAND. TYPE ? FOR A LIST\n@HALF" {
		t.Fatalf("%q holds %q", files, readFile(strings.Join(files, "")))
	}
	if info, _ := os.Stat(files[0]); info.Mode().Perm() != 0o600 && runtime.GOOS != "windows" {
		t.Errorf("its mode is %v", info.Mode())
	}
}

func TestFullDiskIsReported(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("needs /dev/full")
	}
	for flag, want := range map[string]string{"--printer": "The printer has stopped", "--trace": "the trace stopped"} {
		got := runOLS("keys TYPE SEL 1,4 RETURN\n"+dial5+"wait BBN", "run", "--printer", os.DevNull, flag, "/dev/full")
		if got.status != exitFailed || !strings.Contains(got.stderr, want) || !strings.Contains(got.stderr, "no space left") {
			t.Errorf("%s: %+v", flag, got)
		}
	}
}

func TestRollLineAndGhostsInAScript(t *testing.T) {
	t.Chdir(t.TempDir())
	got := runOLS(dial5+"wait @\nline Echo = “local”\nline\nkeys \"login tenar\" RETURN\nwait PASSWORD\nkeys \"arpa\" RETURN \"1\" RETURN\nwait message\nwait @\n"+
		"roll my talk.txt\npicture faint.png\nghosts none\npicture none.png", "run", "--scope", "40x5").mustPass(t)
	if want := "protocol telnet, return crlf, back del, echo local, text 1971, parity auto, location \"\", pace 0s, tls false, ca \"\"\n"; got.stdout != want {
		t.Errorf("line printed %q", got.stdout)
	}
	if text := readFile("my talk.txt"); !strings.Contains(text, "@login tenar\n (PASSWORD) ") || !strings.HasSuffix(text, "You have a message\n@\n") || strings.Contains(text, "arpa") {
		t.Errorf("the roll has %q", text)
	}
	if info, _ := os.Stat("my talk.txt"); info.Mode().Perm() != 0o600 && runtime.GOOS != "windows" || readFile("faint.png") == readFile("none.png") {
		t.Errorf("its mode is %v, or the pictures are alike", info.Mode())
	}
}

func TestWhatPeopleTypeMeansWhatItsCleanFormDoes(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	t.Chdir(t.TempDir())
	_ = os.WriteFile(filepath.Join(home, "sites"), nil, 0o600)
	_ = os.WriteFile(filepath.Join(home, "script"), []byte("keys TYPE SEL 1,4 RETURN\n"+dial5+"wait @\npicture “~/a b.png” # the herald\nroll ~/roll\nshow"), 0o600)
	got := runOLS("", "run", "~/script", "--printer=~/printer", "—trace=~/trace", "–sites", "~/sites", "--timeout", "30 S", "--scope", "“40 × 6”", "--full", "‘erase’").mustPass(t)
	if files, _ := os.ReadDir(home); len(files) != 6 || readFile(filepath.Join(home, "a b.png")) == "" || strings.Count(got.stdout, "\n") != 6 {
		t.Errorf("the home folder has %v, and the scope is\n%s", files, got.stdout)
	}
	_ = os.Mkdir("~", 0o700)
	if runOLS("picture ~/kept.png", "run").mustPass(t); readFile("~/kept.png") == "" {
		t.Error("a folder named ~ is no longer used")
	}
}

func TestAScriptThatMayNotMeanWhatItSaysRunsWithAWarning(t *testing.T) {
	if got := runOLS("show\n\nkeys ENTER", "run").mustPass(t); !strings.Contains(got.stderr, "warning: standard input:3: ENTER") {
		t.Errorf("it said %q", got.stderr)
	}
}

func TestAWaitEndsWithTheCall(t *testing.T) {
	site := "5=telnet://127.0.0.1:" + host(t, func(conn *net.TCPConn) { _, _ = io.WriteString(conn, "BYE") })
	got := runOLS(dial5+"wait BYE\nwait INPUT ERROR\nwait \"NEVER\"", "run", "--timeout", "1h", "--site", site)
	if got.status != exitFailed || !strings.Contains(got.stderr, `:4: "\"NEVER\"" was not written`) || !strings.Contains(got.stderr, "quotes") {
		t.Errorf("%+v", got)
	}
}

func TestNoMessageHoldsAControl(t *testing.T) {
	const bad = "no/\x1b[2J\u009b\u202e\x9b"
	for _, got := range []result{
		runOLS("picture "+strings.ToValidUTF8(bad, "")+".png", "run"), runOLS("", "run", bad), runOLS("", "--"+bad), runOLS("", "run", "--trace", bad),
		runOLS("keys TYPE SEL 1,4 RETURN", "run", "--printer", bad), runOLS("", "telnetd", "--", bad),
	} {
		if got.status == 0 || !utf8.ValidString(got.stderr) || strings.ContainsAny(got.stderr, "\x1b\u009b\u202e") {
			t.Errorf("%+v", got)
		}
	}
}

func TestConnectGivesItsOwnDefaultForText(t *testing.T) {
	if help := runOLS("", "connect", "--help").stdout; !regexp.MustCompile(`--text .*default modern`).MatchString(help) {
		t.Error(help)
	}
}

func TestTheNameTelnetInAnyCase(t *testing.T) {
	if !isTelnet("bin/TELNET.EXE") || isTelnet("telnet/ols") {
		t.Error("it is mistaken")
	}
}
