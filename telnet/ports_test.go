package telnet

import (
	"fmt"
	"net"
	"testing"
)

func TestNoSourceLocksTheOthersOut(t *testing.T) {
	takes := func(p *Ports, ip string, tries int) (taken int) {
		for range tries {
			if _, ok := p.Take(SourceOf(&net.TCPAddr{IP: net.ParseIP(ip)}), 64); ok {
				taken++
			}
		}
		return taken
	}
	var p Ports
	if hog, same, class, last := takes(&p, "2001:db8::1", 70), takes(&p, "2001:db8::2", 1), takes(&p, "192.0.2.1", 40), takes(&p, "192.0.2.2", 70); hog != 64 || same != 0 || class != 40 || last != 23 {
		t.Errorf("they got %d, %d, %d and %d lines", hog, same, class, last)
	}
	p = Ports{}
	for i := range 65 {
		if takes(&p, fmt.Sprint("192.0.2.", i), 1) != min(1, 64-i) {
			t.Errorf("caller %d", i+1)
		}
	}
}
