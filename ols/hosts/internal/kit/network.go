// Package kit is what every built-in host is made of: callers, jobs, line
// editing, commands, links and mail.
package kit

import (
	"context"
	"sync"

	"olstelnet/ols"
	"olstelnet/ols/arpanet"
)

// A Network is a set of running hosts, which can call one another.
type Network struct {
	clock    ols.Clock
	machines map[arpanet.SiteNumber]*Machine
	ctx      context.Context // ends the jobs, which may outlive their callers
	cancel   context.CancelFunc
	jobs     sync.WaitGroup
}

// NewNetwork starts a host for each system. It must be closed.
func NewNetwork(clock ols.Clock, systems ...System) *Network {
	n := &Network{clock: clock, machines: map[arpanet.SiteNumber]*Machine{}}
	n.ctx, n.cancel = context.WithCancel(context.Background())
	for _, sys := range systems {
		n.machines[sys.Site] = newMachine(n, sys)
	}
	return n
}

// Hosts returns the hosts by their numbers.
func (n *Network) Hosts() map[arpanet.SiteNumber]arpanet.Host {
	hosts := map[arpanet.SiteNumber]arpanet.Host{}
	for site, m := range n.machines {
		hosts[site] = m
	}
	return hosts
}

// Close ends every job. Call it once no Serve will be called again.
func (n *Network) Close() {
	n.cancel()
	n.jobs.Wait()
}
