package hosts

import (
	"context"
	"fmt"
	"net"
	"strconv"
	"sync"

	"olstelnet/ols/arpanet"
	"olstelnet/telnet"
)

// onwardTelnet is TENEX's User TELNET. It reaches the other built-in hosts, in memory.
func onwardTelnet(j *job) {
	j.say("TELNET 30-AUG-71")
	if j.askYes("VERBOSE? ") {
		var cells []string
		for _, site := range arpanet.Figure1() {
			if j.m.set.hosts[site.Number] != nil {
				cells = append(cells, fmt.Sprintf("%3o %s %s", site.Number, site.Name, site.System))
			}
		}
		j.say("GIVE A HOST'S NUMBER IN OCTAL. CONTROL-C BRINGS YOU BACK TO THIS EXEC.")
		j.list(columns(cells, 3, 24))
	}
	for {
		answer, ok := j.ask("HOST: ")
		if !ok || upper(answer) == "" {
			return
		}
		if number, err := strconv.ParseUint(upper(answer), 8, 8); err != nil {
			j.say("? NOT AN OCTAL HOST NUMBER")
		} else if host := j.m.set.hosts[arpanet.SiteNumber(number)]; host == nil {
			j.say("? HOST %o IS NOT RESPONDING", number)
		} else {
			j.say("CONNECTED TO HOST %o", number)
			relay(j, host)
			j.say("\nCONNECTION CLOSED")
		}
	}
}

// relay joins the job's terminal to another host until either end stops.
func relay(j *job, host arpanet.Host) {
	near, far := net.Pipe()
	conn := telnet.NewConn(near, telnet.Config{Remote: []telnet.Option{telnet.Echo}})
	ctx, cancel := context.WithCancel(j.m.set.ctx)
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
				_, _ = caller.conn.Write(ev.Data)
			case ev.Kind == telnet.Signal && ev.Command == telnet.DM:
				caller.conn.SendSynch()
			case ev.Is(telnet.Enabled, telnet.Remote, telnet.Echo):
				caller.conn.Enable(telnet.Local, telnet.Echo)
			case ev.Is(telnet.Disabled, telnet.Remote, telnet.Echo) && !fullDuplex:
				caller.conn.Disable(telnet.Local, telnet.Echo)
			}
		}
	}()
	// A job that is detached and attached again has another caller, and drops the call.
	for k, ok := j.key(ctx.Done()); ok && k != wakeKey && j.caller == caller; k, ok = j.key(ctx.Done()) {
		text := string(rune(k))
		switch k {
		case '\r':
			text = "\r\n"
		case eraseKey, killKey:
			text = "\x7f"
		}
		if j.echoes() && !conn.Enabled(telnet.Remote, telnet.Echo) {
			_, _ = caller.conn.Write([]byte(text))
		}
		_, _ = conn.Write([]byte(text))
	}
	cancel()
	_ = conn.Close()
	helpers.Wait()
	if !j.over {
		j.setFullDuplex(j.fullDuplex)
	}
}
