// Package kit is what every built-in host is made of: callers, jobs, line
// editing, commands, links and mail.
package kit

import (
	"context"
	"maps"
	"sync"

	"olstelnet/ols"
	"olstelnet/ols/arpanet"
)

// A Network is a set of running hosts, which can call one another.
type Network struct {
	clock  ols.Clock
	hosts  map[arpanet.SiteNumber]arpanet.Host
	ctx    context.Context // ends the jobs, which may outlive their callers
	cancel context.CancelFunc
	jobs   sync.WaitGroup
}

// NewNetwork starts a host for each system. It must be closed.
func NewNetwork(clock ols.Clock, systems ...System) *Network {
	n := &Network{clock: clock, hosts: map[arpanet.SiteNumber]arpanet.Host{}}
	n.ctx, n.cancel = context.WithCancel(context.Background())
	for _, sys := range systems {
		n.hosts[sys.Site] = newMachine(n, sys)
	}
	return n
}

// Hosts returns the hosts by their numbers.
func (n *Network) Hosts() map[arpanet.SiteNumber]arpanet.Host { return maps.Clone(n.hosts) }

// Close ends every job. Call it once no Serve will be called again.
func (n *Network) Close() {
	n.cancel()
	n.jobs.Wait()
}
