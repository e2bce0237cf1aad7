// Package hosts is the nine built-in hosts of autumn 1971. They are
// simulations, after RFC 254 and RFC 216: docs/fidelity.md says which parts
// are documented.
//
// Each is a real TELNET server. Its state is in memory and bounded; it
// touches no file, runs no program and dials no real address.
package hosts

import (
	"cmp"

	"olstelnet/ols"
	"olstelnet/ols/arpanet"
	"olstelnet/ols/hosts/internal/kit"
)

// Config sets up a [Set]. The zero value is the defaults.
type Config struct {
	Clock   ols.Clock // the system's if nil
	Callers int       // at one host at once; if 0, five at UCSB and 64 elsewhere
}

// A Set is one of each host. They can call one another, and any number of
// goroutines may call them.
type Set struct{ network *kit.Network }

// New returns the hosts, with no one logged in. The set must be closed.
func New(cfg Config) *Set {
	if cfg.Clock == nil {
		cfg.Clock = ols.SystemClock{}
	}
	systems := []kit.System{sex(), ccn(), nic(), ucsb(), bbn(), multics(), its(), harvard(), lincoln()}
	for i := range systems {
		systems[i].Callers = cmp.Or(cfg.Callers, systems[i].Callers)
	}
	return &Set{kit.NewNetwork(cfg.Clock, systems...)}
}

// BySite returns the hosts by their numbers in Figure 1.
func (s *Set) BySite() map[arpanet.SiteNumber]arpanet.Host { return s.network.Hosts() }

// Close ends every job. Call it once no Serve will be called again.
func (s *Set) Close() { s.network.Close() }
