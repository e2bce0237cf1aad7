package kit

import (
	"context"
	"net"
	"strings"
	"sync"

	"olstelnet/ols/arpanet"
	"olstelnet/telnet"
)

// An origin is where a caller is.
type origin struct {
	source telnet.Source
	via    arpanet.SiteNumber // the host that has put the call through, or 0
}

// Via returns the host that the caller has come by way of, or 0.
func (j *Job) Via() arpanet.SiteNumber { return j.via }

// Echo sends back every key until the caller goes.
func (j *Job) Echo() {
	for !j.Over() {
		if k, ok := j.Key(nil); ok && k < 0x80 && k != '\n' {
			j.caller.write(strings.ReplaceAll(string(rune(k)), "\r", "\n"))
		}
		j.Resume()
	}
}

// Hosts returns the hosts that the job can call, by their numbers. Such a call counts against its caller's share there.
func (j *Job) Hosts() map[arpanet.SiteNumber]arpanet.Host {
	hosts := map[arpanet.SiteNumber]arpanet.Host{}
	for site, m := range j.m.net.machines {
		hosts[site] = onBehalf{m, origin{j.source, j.Site()}}
	}
	return hosts
}

type onBehalf struct {
	m    *Machine
	from origin
}

func (o onBehalf) Serve(ctx context.Context, nc net.Conn) { o.m.serve(ctx, nc, o.from, o.m.sys) }

// Relay joins the job's terminal to another host until either end stops.
func (j *Job) Relay(host arpanet.Host) {
	near, far := net.Pipe()
	conn := telnet.NewConn(near, telnet.Config{Remote: []telnet.Option{telnet.Echo}})
	ctx, cancel := context.WithCancel(j.m.net.ctx)
	caller, fullDuplex := j.caller, j.fullDuplex
	var helpers sync.WaitGroup
	helpers.Add(2)
	go func() { defer helpers.Done(); host.Serve(ctx, far) }()
	go func() {
		defer helpers.Done()
		defer cancel()
		for ev, err := conn.ReadEvent(); err == nil; ev, err = conn.ReadEvent() {
			switch {
			case ev.Kind == telnet.Text:
				caller.send(ev.Data)
			case ev.Kind == telnet.Signal && ev.Command == telnet.DM:
				caller.conn.SendSynch()
			case ev.Kind == telnet.Signal && ev.Command == telnet.GA && !caller.conn.Enabled(telnet.Local, telnet.SuppressGoAhead):
				caller.conn.Send(telnet.GA)
			case ev.Is(telnet.Enabled, telnet.Remote, telnet.Echo):
				caller.conn.Enable(telnet.Local, telnet.Echo)
			case ev.Is(telnet.Disabled, telnet.Remote, telnet.Echo) && !fullDuplex:
				caller.conn.Disable(telnet.Local, telnet.Echo)
			}
		}
	}()
	// A job that is detached and attached again has another caller, and drops the call.
	for k, ok := j.Key(ctx.Done()); ok && k != WakeKey && j.caller == caller; k, ok = j.Key(ctx.Done()) {
		text := string(rune(k))
		switch k {
		case '\r':
			text = "\r\n"
		case eraseKey, killKey:
			text = "\x7f"
		}
		if j.echoes() && !conn.Enabled(telnet.Remote, telnet.Echo) {
			caller.send([]byte(text))
		}
		_, _ = conn.Write([]byte(text))
	}
	cancel()
	_ = conn.Close()
	helpers.Wait()
	if !j.over {
		j.SetFullDuplex(j.fullDuplex)
	}
}
