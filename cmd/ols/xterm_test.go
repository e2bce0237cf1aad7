//go:build linux

package main

import (
	"bytes"
	"image/png"
	"io"
	"net"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

// TestInARealXterm checks what no emulator of ours can: xterm's own key
// encoding, and that our sixels light its window and stay there.
func TestInARealXterm(t *testing.T) {
	t.Parallel()
	xvfb, xterm, xdotool, grab := need(t, "Xvfb"), need(t, "xterm"), need(t, "xdotool"), need(t, "import")
	var display, got buffer
	command := func(argv ...string) *exec.Cmd {
		cmd := exec.Command(argv[0], argv[1:]...)
		cmd.Env = append(os.Environ(), "LANG=C.UTF-8", "DISPLAY=:"+strings.TrimSpace(display.String()))
		return cmd
	}
	background := func(cmd *exec.Cmd) {
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() {
			_ = cmd.Process.Signal(syscall.SIGTERM)
			_ = cmd.Wait()
		})
	}
	server := command(xvfb, "-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0", "480x320x24")
	server.Stdout = &display
	background(server)
	eventually(t, func() bool { return strings.HasSuffix(display.String(), "\n") }, display.String)

	// An overprinted cell holds more light than either mark alone, which only strokes can show.
	port := host(t, func(conn *net.TCPConn) {
		_, _ = io.WriteString(conn, strings.Repeat("-", 70)+"\r"+strings.Repeat("|", 70))
		_, _ = io.Copy(&got, conn)
	})
	act := func(argv ...string) {
		if out, err := command(append([]string{xdotool}, argv...)...).CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, out)
		}
	}
	background(command(xterm, "-ti", "vt340", "-geometry", "80x24+0+0", "-e", binary, "connect", "127.0.0.1", port, "--calm"))
	eventually(t, func() bool {
		return command(xdotool, "search", "--onlyvisible", "--class", "xterm").Run() == nil
	}, func() string { return "xterm's window" })
	act("mousemove", "200", "100")
	crosses := func() bool {
		data, _ := command(grab, "-window", "root", "-crop", "400x13+20+42", "png24:-").Output()
		img, err := png.Decode(bytes.NewReader(data))
		if err != nil {
			return false
		}
		rows, most := 0, 0
		for y := range img.Bounds().Dy() {
			lit := 0
			for x := range img.Bounds().Dx() {
				if r, g, _, _ := img.At(x, y).RGBA(); g > 0xB000 && r < 0x9000 {
					lit++
				}
			}
			rows, most = rows+min(1, lit/60), max(most, lit)
		}
		return rows >= 8 && most > 300
	}
	eventually(t, crosses, func() string { return "a row of crosses in the window" })

	keys := strings.Fields("a A ctrl+c ctrl+h ctrl+m ctrl+space ctrl+at ctrl+backslash ctrl+asciicircum ctrl+bracketleft Tab Return KP_Enter Escape Up Down F4 z")
	act(append([]string{"key", "--delay", "50"}, keys...)...)
	const want = "aA\x03\b\r\n\x00\x00\x1c\x1e\x1b\t\r\n\r\n\x1b^\n\x1a"
	eventually(t, func() bool { return got.String() == want }, func() string { return strconv.Quote(got.String()) })

	// By now xterm has had more images than it keeps, and it repaints a window that was covered from those.
	act("type", "--delay", "30", strings.Repeat("x", 30))
	cover := command(xterm, "-name", "cover", "-geometry", "60x9+0+0", "-e", "cat")
	background(cover)
	eventually(t, func() bool { return !crosses() }, func() string { return "the covering window" })
	_ = cover.Process.Signal(syscall.SIGTERM)
	eventually(t, crosses, func() string { return "the crosses again, once uncovered" })
}
