//go:build linux

package main

import (
	"context"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"

	"olstelnet/cmd/internal/page"
)

// A student is a page's socket, and the last line of its roll.
type student struct {
	b    *testing.B
	conn *websocket.Conn
	last string
}

func joinClass(b *testing.B, link string) *student {
	conn, _, err := websocket.Dial(b.Context(), link+"/socket", nil)
	if err != nil {
		b.Fatal(err)
	}
	conn.SetReadLimit(-1)
	b.Cleanup(func() { _ = conn.CloseNow() })
	return &student{b: b, conn: conn}
}

// exchange sends an input, and waits until the roll ends with want.
func (s *student) exchange(in page.Input, want string) {
	ctx, cancel := context.WithTimeout(s.b.Context(), patience)
	defer cancel()
	err := wsjson.Write(ctx, s.conn, in)
	for done := false; err == nil && !done; {
		var u page.Update
		if err = wsjson.Read(ctx, s.conn, &u); u.Roll != nil {
			s.last = u.Roll.Text[strings.LastIndexByte(u.Roll.Text, '\n')+1:]
			done = strings.HasSuffix(s.last, want)
		}
	}
	if err != nil {
		s.b.Errorf("a seat was dropped at %q: %v", s.last, err)
	}
}

// BenchmarkClass has 200 seats type ten keys a second at site 5, which echoes, while the teacher watches them all.
func BenchmarkClass(b *testing.B) {
	const seats, keys = 200, 100
	for b.Loop() {
		c := startClass(b, nil, "--listen", "0")
		empty, teacher := peakMemory(c.pid), joinClass(b, c.teacher)
		go func() {
			for err := error(nil); err == nil; _, _, err = teacher.conn.Read(b.Context()) {
			}
		}()
		var allIn sync.WaitGroup
		allIn.Add(seats)
		results := make(chan []time.Duration)
		for i := range seats {
			s := joinClass(b, c.students)
			go func() { results <- s.types(keys, &allIn, time.Duration(i)*keyGap/seats) }()
		}
		var samples []time.Duration
		for range seats {
			samples = append(samples, <-results...)
		}
		report(b, samples)
		b.ReportMetric((peakMemory(c.pid)-empty)/seats, "MB/seat")
		time.Sleep(2 * time.Second)
		before := cpuTime(b, c.pid)
		time.Sleep(10 * time.Second)
		b.ReportMetric((cpuTime(b, c.pid)-before).Seconds()*1000, "idle-CPU-ms/10s")
	}
}

func (s *student) types(keys int, allIn *sync.WaitGroup, phase time.Duration) (samples []time.Duration) {
	_ = wsjson.Write(s.b.Context(), s.conn, page.Input{Do: page.Press, Key: "Command"}) // the next exchange tells of a failure
	_ = wsjson.Write(s.b.Context(), s.conn, page.Input{Do: page.Paste, Text: "ii log 5 return 1 return"})
	s.exchange(page.Input{Do: page.Press, Key: "Enter"}, "@")
	for _, step := range [][2]string{{"full\n", "@"}, {"login tenar\n", "(PASSWORD) "}, {"arpa\n", "(ACCOUNT) "}, {"1\n", "@"}} {
		s.exchange(page.Input{Do: page.Paste, Text: step[0]}, step[1])
	}
	allIn.Done()
	allIn.Wait()
	time.Sleep(phase)
	tick := time.NewTicker(keyGap)
	defer tick.Stop()
	for range keys {
		<-tick.C
		start := time.Now()
		s.exchange(page.Input{Do: page.Press, Key: "x"}, s.last+"x")
		samples = append(samples, time.Since(start))
	}
	return samples
}
