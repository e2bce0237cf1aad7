// Package hosts is the nine built-in hosts of autumn 1971. They are
// simulations, after RFC 254 and RFC 216: docs/fidelity.md says which parts
// are documented.
//
// Each is a real TELNET server. Its state is in memory and bounded; it
// touches no file, runs no program and dials no real address.
package hosts

import (
	"context"
	"maps"
	"sync"

	"olstelnet/ols"
	"olstelnet/ols/arpanet"
)

// Config sets up a [Set]. The zero value is the defaults.
type Config struct {
	Clock   ols.Clock // the system's if nil
	Callers int       // at one host at once; if 0, five at UCSB and 64 elsewhere
}

// A Set is one of each host. They can call one another, and any number of
// goroutines may call them.
type Set struct {
	cfg    Config
	hosts  map[arpanet.SiteNumber]arpanet.Host
	ctx    context.Context // ends the jobs, which may outlive their callers
	cancel context.CancelFunc
	jobs   sync.WaitGroup
}

// New returns the hosts, with no one logged in. The set must be closed.
func New(cfg Config) *Set {
	if cfg.Clock == nil {
		cfg.Clock = ols.SystemClock{}
	}
	s := &Set{cfg: cfg, hosts: map[arpanet.SiteNumber]arpanet.Host{}}
	s.ctx, s.cancel = context.WithCancel(context.Background())
	for _, sys := range []system{sex(), ccn(), nic(), ucsb(), bbn(), multics(), its(), harvard(), lincoln()} {
		s.hosts[sys.site] = newMachine(s, sys)
	}
	return s
}

// BySite returns the hosts by their numbers in Figure 1.
func (s *Set) BySite() map[arpanet.SiteNumber]arpanet.Host { return maps.Clone(s.hosts) }

// Close ends every job. Call it once no Serve will be called again.
func (s *Set) Close() {
	s.cancel()
	s.jobs.Wait()
}
