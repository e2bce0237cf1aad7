package arpanet

import (
	"slices"
	"strconv"
)

// An IMP is one of the packet switches of the subnet, by number.
type IMP uint8

var impNames = [...]string{
	1: "UCLA", "SRI", "UCSB", "UTAH", "BBN", "MIT", "RAND", "SDC", "HARV",
	"LINC", "STAN", "ILL", "CASE", "CARN", "BURR", "AMES", "MITRE",
}

// String returns the name of the IMP's place.
func (i IMP) String() string {
	if i == 0 || int(i) >= len(impNames) {
		return strconv.Itoa(int(i))
	}
	return impNames[i]
}

// IMPs lists the IMPs of September 1971.
func IMPs() []IMP {
	imps := make([]IMP, len(impNames)-1)
	for i := range imps {
		imps[i] = IMP(i + 1)
	}
	return imps
}

// IMP returns the IMP that a site hangs on: the low six bits of its number
// (RFC 208). A number that names no IMP of the map hangs on UCSB's.
func (n SiteNumber) IMP() IMP {
	if i := n % 64; i > 0 && int(i) < len(impNames) {
		return IMP(i)
	}
	return IMP(UCSB)
}

// A Circuit is a leased line between two IMPs, the lower number first.
type Circuit [2]IMP

// Between returns the circuit that would join a and b.
func Between(a, b IMP) Circuit { return Circuit{min(a, b), max(a, b)} }

// Circuits lists the lines of September 1971.
func Circuits() []Circuit {
	return []Circuit{
		{1, 2}, {1, 3}, {1, 7}, {1, 11}, {2, 3}, {2, 4}, {2, 16}, {4, 8}, {4, 12}, {5, 6}, {5, 7},
		{5, 9}, {6, 10}, {6, 12}, {7, 8}, {9, 15}, {10, 13}, {11, 16}, {13, 14}, {14, 17}, {15, 17},
	}
}

// Route returns the IMPs on a shortest working path from UCSB to a site, or
// nil if there is none.
func (n *Network) Route(site SiteNumber) []IMP {
	home := UCSB.IMP()
	seen := map[IMP]bool{home: true}
	for paths := [][]IMP{{home}}; len(paths) > 0; paths = paths[1:] {
		path := paths[0]
		at := path[len(path)-1]
		if n.faults[Fault{Cause: IMPDown, IMP: at}] {
			continue
		}
		if at == site.IMP() {
			return path
		}
		for _, c := range Circuits() {
			next := c[0] + c[1] - at
			if slices.Contains(c[:], at) && !seen[next] && !n.faults[Fault{Cause: Cut, Circuit: c}] {
				seen[next] = true
				paths = append(paths, append(slices.Clone(path), next))
			}
		}
	}
	return nil
}

// A fate is what the subnet reports of a message sent to a site.
type fate uint8

const (
	delivered fate = iota
	undeliverable
	incomplete
	hostDead
)

func (n *Network) fateOf(site Site) fate {
	route := n.Route(site.Number)
	for i := 1; i < len(route); i++ {
		if n.faults[Fault{Cause: Noise, Circuit: Between(route[i-1], route[i])}] {
			return incomplete
		}
	}
	switch {
	case route == nil:
		return undeliverable
	case n.suffers(Kill, site.Number), site.State == Dead && len(site.Addresses) == 0:
		return hostDead
	case n.suffers(Stall, site.Number):
		return undeliverable
	}
	return delivered
}
