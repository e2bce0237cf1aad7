// Package kit is what every built-in host is made of: callers, jobs, line
// editing, commands, links and mail.
package kit

import (
	"cmp"
	"context"
	"runtime"
	"sync"

	"olstelnet/ols"
	"olstelnet/ols/arpanet"
	"olstelnet/ols/internal/disk"
	"olstelnet/telnet"
)

// A Network is a set of running hosts, which can call one another.
type Network struct {
	clock      ols.Clock
	store      disk.Store
	processors chan struct{} // holds a token for each job that computes
	machines   map[arpanet.SiteNumber]*Machine
	ctx        context.Context // ends the jobs, which may outlive their callers
	cancel     context.CancelFunc
	jobs       sync.WaitGroup

	mu    sync.Mutex
	homes map[telnet.Source]string
}

const maxHomes = 1024

// DiskAt returns another host's files.
func (j *Job) DiskAt(site arpanet.SiteNumber) *disk.Disk { return j.m.net.machines[site].Disk() }

// Home returns the name that [Job.SetHome] was last given, in this job or else, if only one has been, from its caller's address.
func (j *Job) Home() string {
	j.m.net.mu.Lock()
	defer j.m.net.mu.Unlock()
	return cmp.Or(j.home, j.m.net.homes[j.source])
}

// SetHome says who the caller is at their own host, for other hosts to know them by.
func (j *Job) SetHome(user string) {
	n := j.m.net
	n.mu.Lock()
	defer n.mu.Unlock()
	if len(n.homes) == maxHomes {
		clear(n.homes)
	}
	if other, known := n.homes[j.source]; known && other != user {
		n.homes[j.source] = "" // a class shares the address
	} else {
		n.homes[j.source] = user
	}
	j.home = user
}

// NewNetwork starts a host for each system. It must be closed.
func NewNetwork(clock ols.Clock, store disk.Store, systems ...System) *Network {
	n := &Network{clock: clock, store: store, machines: map[arpanet.SiteNumber]*Machine{}, homes: map[telnet.Source]string{}}
	n.processors = make(chan struct{}, max(1, runtime.GOMAXPROCS(0)-1))
	n.ctx, n.cancel = context.WithCancel(context.Background())
	for _, sys := range systems {
		n.machines[sys.Site] = newMachine(n, sys)
	}
	return n
}

// Hosts returns the hosts by their numbers, for callers from a source, or for zero from any.
func (n *Network) Hosts(from telnet.Source) map[arpanet.SiteNumber]arpanet.Host {
	hosts := map[arpanet.SiteNumber]arpanet.Host{}
	for site, m := range n.machines {
		hosts[site] = socket{m, m.sys, from}
	}
	return hosts
}

// Machine returns one of the hosts.
func (n *Network) Machine(site arpanet.SiteNumber) *Machine { return n.machines[site] }

// Close ends every job. Call it once no Serve will be called again.
func (n *Network) Close() {
	n.cancel()
	n.jobs.Wait()
}
