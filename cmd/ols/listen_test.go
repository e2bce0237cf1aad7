//go:build linux

package main

import (
	"bufio"
	"net"
	"os/exec"
	"strings"
	"testing"
)

// It has a network of its own, where the default port is free and no other machine can call.
func TestServersStayOnLoopbackUnlessToldAndThenWarn(t *testing.T) {
	if !isolated(t) {
		return
	}
	for _, server := range []string{"serve 5", "telnetd cat"} {
		for flag, want := range map[string]string{
			"": "on 127.0.0.1:2323", "--listen=2324": "on 127.0.0.1:2324", "--listen=:2324": "on 127.0.0.1:2324", "--listen=0.0.0.0:2324": "open to other machines",
		} {
			var log buffer
			cmd := exec.Command(binary, strings.Fields(strings.Replace(server, " ", " "+flag+" ", 1))...)
			if cmd.Stderr = &log; cmd.Start() != nil {
				t.Fatal("it did not start")
			}
			eventually(t, func() bool { return strings.Contains(log.String(), "listening on") }, log.String)
			_, _ = cmd.Process.Kill(), cmd.Wait()
			if got := log.String(); !strings.Contains(got, want) || strings.Contains(got, "warning") != strings.Contains(flag, "0.0.0.0") {
				t.Errorf("%s %s: %s", server, flag, got)
			}
		}
	}
}

func TestCallersFlagSetsTheLimit(t *testing.T) {
	t.Parallel()
	for _, server := range [][]string{{"serve", "--callers", "1", "5"}, {"telnetd", "--callers", "1", "echo"}} {
		port := daemon(t, server[0], server[1:]...)
		for _, busy := range []bool{false, true} {
			conn, err := net.Dial("tcp", "127.0.0.1:"+port)
			if err != nil {
				t.Fatal(err)
			}
			defer conn.Close()
			if line, _ := bufio.NewReader(conn).ReadString('\n'); strings.Contains(strings.ToLower(line), "busy") != busy {
				t.Errorf("%s said %q", server[0], line)
			}
		}
	}
}
