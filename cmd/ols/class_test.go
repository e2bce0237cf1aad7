//go:build linux

package main

import (
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
)

// A class is a running ols web.
type class struct {
	students, teacher string
	log               *buffer
	pid               int
}

func startClass(t testing.TB, env []string, args ...string) class {
	t.Helper()
	c, links := class{log: new(buffer)}, new(buffer)
	cmd := exec.Command(binary, append([]string{"web"}, args...)...)
	cmd.Env, cmd.Stdout, cmd.Stderr = append(os.Environ(), env...), links, c.log
	runUntilCleanup(t, cmd, c.log)
	eventually(t, func() bool {
		return strings.Count(links.String(), "\n") == 2 && strings.Contains(c.log.String(), "Ctrl-C")
	}, c.log.String)
	_, _ = fmt.Sscan(links.String(), &c.students, &c.teacher)
	c.pid = cmd.Process.Pid
	return c
}

// runUntilCleanup starts a server, which must end well when it is told to.
func runUntilCleanup(t testing.TB, cmd *exec.Cmd, log *buffer) {
	t.Helper()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = cmd.Process.Signal(syscall.SIGTERM)
		if err := cmd.Wait(); err != nil {
			t.Errorf("%v: %v\n%s", cmd.Args[1:], err, log)
		}
	})
}

func fetch(t *testing.T, transport *http.Transport, link string) string {
	t.Helper()
	defer transport.CloseIdleConnections()
	answer, err := (&http.Client{Transport: transport}).Get(link)
	if err != nil {
		t.Fatal(err)
	}
	defer answer.Body.Close()
	body, _ := io.ReadAll(answer.Body)
	return string(body)
}

func TestWebPrintsLinksThatWork(t *testing.T) {
	if !isolated(t) {
		return
	}
	if out, err := exec.Command(need(t, "ip"), "address", "add", "192.0.2.7/32", "dev", "lo").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	for flag, start := range map[string]string{"--calm": "http://127.0.0.1:1971/", "--listen=0.0.0.0:1972": "http://192.0.2.7:1972/"} {
		c := startClass(t, nil, flag)
		if !strings.HasPrefix(c.students, start) || strings.Contains(c.log.String(), "warning") == strings.Contains(start, "127.") {
			t.Errorf("%s gives %s\n%s", flag, c.students, c.log)
		}
		if !strings.Contains(fetch(t, new(http.Transport), c.students), `role="log"`) || !strings.Contains(fetch(t, new(http.Transport), c.teacher), "<table") {
			t.Errorf("%s: the links open the wrong pages", flag)
		}
	}
}

func TestAClassHasOnlyTheSitesThatAreNamed(t *testing.T) {
	t.Parallel()
	config := t.TempDir()
	own := filepath.Join(config, "ols", "sites.toml")
	if os.Mkdir(filepath.Dir(own), 0o755) != nil || os.WriteFile(own, []byte("[[site]]\nnumber = 70\naddress = \"127.0.0.1:70\"\n"), 0o644) != nil {
		t.Fatal("no sites file")
	}
	for flag, want := range map[string]string{"--calm": "[71]", "--sites=" + own: "[70 71]"} {
		c := startClass(t, []string{"XDG_CONFIG_HOME=" + config}, "--listen", "0", "--site", "71=127.0.0.1:71", flag)
		eventually(t, func() bool { return strings.Contains(c.log.String(), "as site 71") }, c.log.String)
		if got := fmt.Sprint(regexp.MustCompile(`(?m)7\d$`).FindAllString(strings.ReplaceAll(c.log.String(), "1971", ""), -1)); got != want {
			t.Errorf("%s: %s", flag, c.log)
		}
	}
}

func TestWebOpensTheTeachersPageFromATerminal(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	if err := os.Rename(writeScript(t, `echo "$1" >> `+dir+"/opened"), dir+"/xdg-open"); err != nil {
		t.Fatal(err)
	}
	env := []string{"DISPLAY=:none", "SSH_CONNECTION=", "PATH=" + dir}
	startClass(t, env, "--listen", "0")
	start(t, env, binary, "web", "--listen", "0", "--no-open").expect("For a class")
	x := start(t, env, binary, "web", "--listen", "0").expect("For a class")
	eventually(t, func() bool { return strings.HasSuffix(readFile(dir+"/opened"), "\n") }, x.screen)
	if opened := strings.Fields(readFile(dir + "/opened")); len(opened) != 1 || !strings.Contains(opened[0], "/teacher-") || !strings.Contains(x.output.String(), opened[0]) {
		t.Errorf("it opened %q", opened)
	}
	x.send("\x03").ends(0)
}
