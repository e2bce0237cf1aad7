// Package hosts is the nine built-in hosts of autumn 1971. They are
// simulations, after RFC 254 and RFC 216: docs/fidelity.md says which parts
// are documented.
//
// Each is a real TELNET server. Its state is bounded; it touches no file
// but those of the disk that it is given, runs no program and dials no real address.
package hosts

import (
	"cmp"
	"time"

	"olstelnet/ols"
	"olstelnet/ols/arpanet"
	"olstelnet/ols/hosts/internal/kit"
	"olstelnet/telnet"
)

// Config sets up a [Set]. The zero value is the defaults.
type Config struct {
	Clock   ols.Clock // the system's if nil
	Disk    ols.Disk  // memory if nil
	Callers int       // at one host at once; if 0, five at UCSB and 64 elsewhere

	Patience time.Duration // added to the time for which each host lets a caller be idle
}

// A Set is one of each host. They can call one another, and any number of
// goroutines may call them.
type Set struct{ network *kit.Network }

// New returns the hosts, with no one logged in. The set must be closed.
func New(cfg Config) *Set {
	if cfg.Clock == nil {
		cfg.Clock = ols.SystemClock{}
	}
	if cfg.Disk == nil {
		cfg.Disk = ols.MemoryDisk()
	}
	systems := []kit.System{sex(), ccn(), nic(), ucsb(), bbn(), multics(), its(), harvard(), lincoln()}
	for i := range systems {
		systems[i].Callers = cmp.Or(cfg.Callers, systems[i].Callers)
		systems[i].Patience = cfg.Patience
		systems[i].Sockets = smallSockets(systems[i].Site)
	}
	return &Set{kit.NewNetwork(cfg.Clock, cfg.Disk, systems...)}
}

// BySite returns the hosts by their numbers in Figure 1.
func (s *Set) BySite() map[arpanet.SiteNumber]arpanet.Host { return s.From(telnet.Source{}) }

// From is BySite for callers who all count as that source, whatever their address: it has its own share of lines and files.
func (s *Set) From(source telnet.Source) map[arpanet.SiteNumber]arpanet.Host {
	return s.network.Hosts(source)
}

// Close ends every job. Call it once no Serve will be called again.
func (s *Set) Close() { s.network.Close() }

// advise follows a host's own word for an unknown command with what to type instead, if that is known.
func advise(j *kit.Job, cs kit.Commands, word, had string) {
	if advice := cs.Advice(word, had); advice != "" {
		j.Say("(%s)", advice)
	}
}
