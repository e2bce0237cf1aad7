package arpanet

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestFiguresAreWhole(t *testing.T) {
	var numbers []SiteNumber
	for _, site := range Figure1() {
		numbers = append(numbers, site.Number)
	}
	if got := fmt.Sprint(numbers); got != "[1 65 2 66 3 4 5 69 6 70 7 8 9 73 10 74 11 12 13 14 15]" {
		t.Errorf("Figure 1 has %s", got)
	}
	codes := map[Operation][]Code{}
	for _, x := range Explanations() {
		codes[x.Operation] = append(codes[x.Operation], x.Code)
	}
	if got := fmt.Sprint(codes); got != "map[CONNECT:[4 8 12 16 20 28 36 44 60 68 72] INPUT:[8 16 52] OUTPUT:[8 16 20 36 44 52 60 64 68]]" {
		t.Errorf("Figures 3-5 have %s", got)
	}
}

func TestHopsFromUCSB(t *testing.T) {
	n := New(Config{})
	for site, hops := range map[SiteNumber]int{3: 0, 200 - 8: 0, 1: 1, 66: 1, 4: 2, 11: 2, 5: 3, 70: 4, 10: 5, 13: 6, 14: 7} {
		if route := n.Route(site); len(route) != hops+1 {
			t.Errorf("site %d: %v, want %d hops", site, route, hops)
		}
	}
}

func TestNoOneCutPartsTheNetwork(t *testing.T) {
	for _, circuit := range Circuits() {
		n := New(Config{})
		if err := n.Break(Fault{Cause: Cut, Circuit: circuit}); err != nil {
			t.Fatal(err)
		}
		for _, site := range n.Sites() {
			route := n.Route(site.Number)
			for i := range route[1:] {
				if hop := Between(route[i], route[i+1]); hop == circuit || !slices.Contains(Circuits(), hop) {
					t.Errorf("with %v cut, site %d is by %v", circuit, site.Number, route)
				}
			}
		}
	}
}

func TestUnservedSitesFailAsTheyDid(t *testing.T) {
	for code, sites := range map[Code][]SiteNumber{20: {4, 69, 7, 73, 74, 12}, 36: {66, 8, 11, 13, 14, 15}} {
		for _, site := range sites {
			call, _ := New(Config{}).Call(site, Logger)
			var e *Error
			if _, err := call.Answered(); !errors.As(err, &e) || e.Code != code {
				t.Errorf("site %d: %v, want %d", site, err, code)
			}
		}
	}
}

func TestFaultsThatCannotHappen(t *testing.T) {
	for _, f := range []Fault{{Cause: "gremlin"}, {Cause: Kill}, {Cause: Kill, Site: 99}, {Cause: Cut, Circuit: Circuit{3, 5}}, {Cause: IMPDown, IMP: 40}, {Cause: Hangup}} {
		if n := New(Config{}); n.Break(f) == nil || len(n.Faults()) > 0 {
			t.Errorf("%v was taken", f)
		}
	}
}

func TestInitialConnectionProtocolBytes(t *testing.T) {
	n := New(Config{})
	call, _ := n.Call(5, Logger)
	call.traceOpening()
	var got []string
	for _, e := range n.Trace()[1:] {
		got = append(got, fmt.Sprintf("%s %x", e.Direction, e.Wire))
	}
	want := "sent 01000001000000000102, rcvd 02000000010000010020, sent 0402000100000020, rcvd 00001000, " +
		"rcvd 030000000100000100, sent 030000010000000001, rcvd 01000010000000010305, rcvd 02000010010000010208, " +
		"sent 02000001030000100008, sent 01000001020000100103, sent 0403000a00001f40, rcvd 0405000a00001f40"
	if strings.Join(got, ", ") != want {
		t.Errorf("got %s", strings.Join(got, ", "))
	}
}

func TestTheTraceHoldsTheLast500EntriesOf32Bytes(t *testing.T) {
	n := New(Config{})
	for i := range 1000 {
		n.TraceTelnet(true, fmt.Sprint(i), make([]byte, 33))
	}
	if trace := n.Trace(); len(trace) != 500 || trace[0].Words != "500" || len(trace[0].Wire) != 32 {
		t.Errorf("it holds %d entries, from %v", len(trace), trace[0])
	}
}

func ExampleNetwork_Route() {
	n := New(Config{})
	fmt.Printf("%v\n", n.Route(5))
	_ = n.Break(Fault{Cause: Cut, Circuit: Between(5, 7)})
	fmt.Printf("%v\n", n.Route(5))
	// Output:
	// [UCSB UCLA RAND BBN]
	// [UCSB SRI UTAH ILL MIT BBN]
}
