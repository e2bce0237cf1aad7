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
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/creack/pty"

	"olstelnet/telnet"
)

// docs/performance.md says how these are run, and what they gave.

const floodSize = 200_000_000

// flood is a host that sends lines of 80 columns, then THE END, and closes.
func flood(b *testing.B, size int) string {
	block := bytes.Repeat([]byte(strings.Repeat("the quick brown fox ", 4)+"\r\n"), 1000)
	return host(b, func(conn *net.TCPConn) {
		for sent := 0; sent < size; sent += len(block) {
			if _, err := conn.Write(block); err != nil {
				return
			}
		}
		_, _ = io.WriteString(conn, "THE END\r\n")
		_ = conn.CloseWrite()
		_, _ = io.Copy(io.Discard, conn)
	})
}

// peakMemory is in MB.
func peakMemory(pid int) float64 {
	kB, _ := strconv.Atoi(regexp.MustCompile(`VmHWM:\s*(\d+) kB`).FindStringSubmatch(readFile(fmt.Sprintf("/proc/%d/status", pid)))[1])
	return float64(kB) / 1000
}

func cpuTime(b *testing.B, pid int) (all time.Duration) {
	threads, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/schedstat", pid))
	for _, thread := range threads {
		var ran time.Duration
		_, _ = fmt.Sscan(readFile(thread), &ran)
		all += ran
	}
	if all == 0 {
		b.Fatal("this kernel does not count CPU time in schedstat")
	}
	return all
}

// runThrough has ols run take a flood, and returns its peak memory.
func runThrough(b *testing.B, port string) float64 {
	cmd := exec.Command(binary, "run", "--timeout", "5m", "--site", "5=127.0.0.1:"+port)
	cmd.Stdin = strings.NewReader(dial5 + "wait THE END\nsay done\npause 1m")
	stderr, _ := cmd.StderrPipe()
	_ = cmd.Start()
	defer func() { _, _ = cmd.Process.Kill(), cmd.Wait() }()
	if line, _ := bufio.NewReader(stderr).ReadString('\n'); line != "done\n" {
		b.Fatal(line)
	}
	return peakMemory(cmd.Process.Pid)
}

func BenchmarkRun2GB(b *testing.B) {
	b.SetBytes(10 * floodSize)
	for b.Loop() {
		b.ReportMetric(runThrough(b, flood(b, 10*floodSize)), "peak-MB")
	}
}

// A rawScreen is the screen on a pty whose output is only searched, since an emulator would be the slow part.
type rawScreen struct {
	*os.File
	b   *testing.B
	cmd *exec.Cmd

	mu    sync.Mutex
	total int
	want  []byte
	found chan time.Time
}

func newRawScreen(b *testing.B, first string, argv ...string) *rawScreen {
	s := &rawScreen{b: b, cmd: exec.Command(argv[0], argv[1:]...), want: []byte(first), found: make(chan time.Time, 1)}
	s.cmd.Env = append(os.Environ(), "TERM=xterm-256color", "LANG=C.UTF-8")
	var err error
	if s.File, err = pty.StartWithSize(s.cmd, &pty.Winsize{Cols: 80, Rows: 24}); err != nil {
		b.Fatal(err)
	}
	go func() {
		defer s.Close()
		const overlap = 32
		buf := make([]byte, 64<<10)
		for n, err := s.Read(buf[overlap:]); err == nil; n, err = s.Read(buf[overlap:]) {
			s.mu.Lock()
			if s.total += n; s.want != nil && bytes.Contains(buf[overlap+1-len(s.want):overlap+n], s.want) {
				s.want = nil
				s.found <- time.Now()
			}
			s.mu.Unlock()
			copy(buf, buf[n:n+overlap])
		}
	}()
	return s
}

func (s *rawScreen) await() time.Time {
	select {
	case at := <-s.found:
		return at
	case <-time.After(patience):
		s.b.Fatal("it never showed")
		return time.Time{}
	}
}

// delay gives the time from an act to the first output that holds want.
func (s *rawScreen) delay(act func(), want string) time.Duration {
	s.mu.Lock()
	s.want = []byte(want)
	s.mu.Unlock()
	start := time.Now()
	act()
	return s.await().Sub(start)
}

func (s *rawScreen) stop() { _, _ = s.cmd.Process.Kill(), s.cmd.Wait() }

func percentile99(samples []time.Duration) time.Duration {
	return slices.Sorted(slices.Values(samples))[len(samples)*99/100]
}

func report(b *testing.B, samples []time.Duration) {
	b.ReportMetric(median(samples).Seconds()*1000, "p50-ms")
	b.ReportMetric(percentile99(samples).Seconds()*1000, "p99-ms")
	b.ReportMetric(float64(len(samples)), "samples")
	b.ReportMetric(0, "ns/op")
}

func BenchmarkKeyInAFlood(b *testing.B) {
	s := newRawScreen(b, "QUICK", binary, "connect", "127.0.0.1", flood(b, 1<<40), "--baud", "0")
	defer s.stop()
	s.await()
	var samples []time.Duration
	for b.Loop() {
		for range 100 { // CASE changes the hint, and a second CASE changes it back
			time.Sleep(7 * time.Millisecond)
			samples = append(samples, s.delay(func() { _, _ = s.WriteString("\x1bOS") }, "waiting"))
			s.delay(func() { _, _ = s.WriteString("\x1bOS") }, "encrypted")
		}
	}
	report(b, samples)
}

// connected returns the screen with its default flags, and its host's end of the line.
func connected(b *testing.B, binary string) (*rawScreen, net.Conn) {
	conns := make(chan net.Conn)
	port := host(b, func(conn *net.TCPConn) {
		conns <- conn
		<-b.Context().Done()
	})
	s := newRawScreen(b, "Type as at", binary, "connect", "127.0.0.1", port)
	b.Cleanup(s.stop)
	s.await()
	return s, <-conns
}

func BenchmarkIdle(b *testing.B) {
	s, _ := connected(b, binary)
	used := func() (output int, cpu time.Duration) {
		s.mu.Lock()
		defer s.mu.Unlock()
		return s.total, cpuTime(b, s.cmd.Process.Pid)
	}
	time.Sleep(time.Second) // for the erase to fade
	for b.Loop() {
		output, cpu := used()
		time.Sleep(10 * time.Second)
		outputAfter, cpuAfter := used()
		b.ReportMetric(float64(outputAfter-output), "bytes/10s")
		b.ReportMetric((cpuAfter-cpu).Seconds()*1000, "CPU-ms/10s")
	}
	b.ReportMetric(0, "ns/op")
}

// BenchmarkCallers has every caller type ten keys a second, and times each echo. Loopers run an endless BASIC program meanwhile.
func BenchmarkCallers(b *testing.B) {
	for _, tt := range []struct {
		callers, loopers int
		command          []string
		opening, prompt  string
	}{
		{500, 0, []string{"serve", "5", "--callers", "500"}, "full\rlogin tenar arpa 1\r", "You have a message\r\n@"},
		{4, 20, []string{"serve", "5"}, "full\rlogin tenar arpa 1\r", "You have a message\r\n@"},
		{64, 0, []string{"telnetd", "--", "sh", "-c", "echo ready; cat"}, "", "ready\r\n"},
	} {
		b.Run(fmt.Sprint(tt.command[0], "-", tt.callers, "+", tt.loopers), func(b *testing.B) {
			var samples []time.Duration
			for b.Loop() {
				port := daemon(b, tt.command[0], tt.command[1:]...)
				for range tt.loopers {
					nc, err := net.Dial("tcp", "127.0.0.1:"+port)
					if err != nil {
						b.Fatal(err)
					}
					b.Cleanup(func() { _ = nc.Close() })
					_, _ = io.WriteString(nc, "login busy arpa 1\rbasic\r10 X=X+1: GOTO 10\rRUN\r")
				}
				var allIn sync.WaitGroup
				allIn.Add(tt.callers)
				results := make(chan []time.Duration)
				for i := range tt.callers {
					go func() {
						results <- typist(b, port, tt.opening, tt.prompt, &allIn, time.Duration(i)*keyGap/time.Duration(tt.callers))
					}()
				}
				for range tt.callers {
					samples = append(samples, <-results...)
				}
			}
			report(b, samples)
		})
	}
}

const keyGap = 100 * time.Millisecond

func typist(b *testing.B, port, opening, prompt string, allIn *sync.WaitGroup, phase time.Duration) (samples []time.Duration) {
	nc, err := net.Dial("tcp", "127.0.0.1:"+port)
	if err != nil {
		allIn.Done()
		b.Error(err)
		return nil
	}
	_ = nc.SetDeadline(time.Now().Add(time.Minute))
	conn := telnet.NewConn(nc, telnet.Config{Remote: []telnet.Option{telnet.Echo}})
	defer conn.Close()
	exchange := func(typing, want string) {
		_, _ = conn.Write([]byte(typing))
		for got := ""; !strings.HasSuffix(got, want) && err == nil; {
			var ev telnet.Event
			ev, err = conn.ReadEvent()
			got += string(ev.Data)
		}
	}
	exchange(opening, prompt)
	allIn.Done()
	allIn.Wait()
	time.Sleep(phase)
	for range 50 {
		start := time.Now()
		exchange("x", "x")
		samples = append(samples, time.Since(start))
		time.Sleep(keyGap)
	}
	if err != nil {
		b.Error("a caller was dropped: ", err)
	}
	return samples
}
