//go:build linux

package main

import (
	"io"
	"net"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"
)

// These take turns with what they are compared to, so that both meet the same load.

// BenchmarkPaired gives the median and range of seven runs, each straight after one of inetutils telnet.
func BenchmarkPaired(b *testing.B) {
	port := flood(b, floodSize)
	client := func(argv ...string) (peak float64) {
		cmd := exec.Command(need(b, argv[0]), append(argv[1:], "127.0.0.1", port)...)
		var stderr buffer
		cmd.Stderr = &stderr
		_, _ = cmd.StdinPipe() // held open, or the peers would leave at once
		if err := cmd.Run(); err != nil || !strings.Contains(stderr.String(), "foreign host") {
			b.Fatal(err, stderr.String())
		}
		return 0
	}
	onScreen := func(display string) float64 {
		s := newRawScreen(b, "(LOG)", binary, "connect", "127.0.0.1", port, "--baud", "0", "--display", display)
		defer s.stop()
		s.await()
		return peakMemory(s.cmd.Process.Pid)
	}
	for _, way := range []struct {
		name string
		run  func() (peak float64)
	}{
		{"copy", func() float64 { return copyLoop(b, port) }},
		{"telnet", func() float64 { return client(binary, "telnet") }},
		{"run", func() float64 { return runThrough(b, port) }},
		{"cells", func() float64 { return onScreen("cells") }},
		{"sixel", func() float64 { return onScreen("sixel") }},
	} {
		b.Run(way.name, func(b *testing.B) {
			var times, rates []float64
			var peak float64
			for b.Loop() {
				for range 7 {
					theirs, ours := timed(func() { client("inetutils-telnet") }), timed(func() { peak = max(peak, way.run()) })
					times, rates = append(times, theirs.Seconds()/ours.Seconds()), append(rates, floodSize/1e6/ours.Seconds())
				}
			}
			for unit, value := range map[string]float64{
				"times": median(times), "least": slices.Min(times), "most": slices.Max(times), "MB/s": median(rates), "peak-MB": peak, "ns/op": 0,
			} {
				b.ReportMetric(value, unit)
			}
		})
	}
}

func timed(work func()) time.Duration {
	start := time.Now()
	work()
	return time.Since(start)
}

func median[T float64 | time.Duration](values []T) T {
	return slices.Sorted(slices.Values(values))[len(values)/2]
}

func copyLoop(b *testing.B, port string) float64 {
	null, _ := os.OpenFile(os.DevNull, os.O_WRONLY, 0)
	defer null.Close()
	conn, err := net.Dial("tcp", "127.0.0.1:"+port)
	if err != nil {
		b.Fatal(err)
	}
	defer conn.Close()
	_, _ = io.CopyBuffer(struct{ io.Writer }{null}, struct{ io.Reader }{conn}, make([]byte, 256<<10))
	return 0
}

// beside takes samples of this build, and in turn of the older one that OLS_BESIDE names, if any.
func beside(b *testing.B, samples int, prepare func(binary string) (sample func(i int) time.Duration)) {
	samplers := []func(int) time.Duration{prepare(binary)}
	if older := os.Getenv("OLS_BESIDE"); older != "" {
		samplers = append(samplers, prepare(older))
	}
	var taken [2][]time.Duration
	for b.Loop() {
		for i := range samples {
			for which, sample := range samplers {
				taken[which] = append(taken[which], sample(i))
			}
		}
	}
	if report(b, taken[0]); taken[1] != nil {
		b.ReportMetric(median(taken[1]).Seconds()*1000, "older-p50-ms")
		b.ReportMetric(percentile99(taken[1]).Seconds()*1000, "older-p99-ms")
	}
}

func BenchmarkStart(b *testing.B) {
	beside(b, 200, func(binary string) func(int) time.Duration {
		return func(int) time.Duration {
			start := time.Now()
			s := newRawScreen(b, "quit", binary)
			defer s.stop()
			return s.await().Sub(start)
		}
	})
}

// Each is written less often than a flash lasts, and none is part of an escape sequence.
const glyphs, glyphGap = "ACDEFGILMNOPQRSTUVWXYZ#$%&*+<=>@!", 12 * time.Millisecond

func BenchmarkLatency(b *testing.B) {
	for name, measure := range map[string]func(*rawScreen, net.Conn, string) time.Duration{
		"key-to-wire": func(s *rawScreen, conn net.Conn, glyph string) time.Duration {
			return timed(func() {
				_, _ = s.WriteString(glyph)
				_, _ = conn.Read(make([]byte, 1))
			})
		},
		"wire-to-screen": func(s *rawScreen, conn net.Conn, glyph string) time.Duration {
			return s.delay(func() { _, _ = io.WriteString(conn, glyph) }, glyph)
		},
	} {
		b.Run(name, func(b *testing.B) {
			beside(b, 900, func(binary string) func(int) time.Duration {
				s, conn := connected(b, binary)
				return func(i int) time.Duration {
					time.Sleep(glyphGap)
					return measure(s, conn, glyphs[i%len(glyphs):][:1])
				}
			})
		})
	}
}
