package hosts

import (
	"fmt"
	"strings"

	"olstelnet/assets"
	"olstelnet/ols/arpanet"
	"olstelnet/ols/hosts/internal/kit"
	"olstelnet/ols/hosts/internal/programs"
)

// smallSockets returns the services that RFC 503 lists for a site.
func smallSockets(site arpanet.SiteNumber) map[arpanet.Socket]kit.Service {
	var (
		echo    = kit.Service{Name: "echo", Run: (*kit.Job).Echo}
		discard = kit.Service{Name: "discard", Run: discardAll}
		users   = kit.Service{Name: "systat", Run: func(j *kit.Job) { systat(j, nil) }}
		date    = kit.Service{Name: "date", Run: func(j *kit.Job) { j.List(tenexTime(j.Machine().Now())) }}
		hosts   = kit.Service{Name: "netstat", Run: netstat}
		text    = kit.Service{Name: "text", Run: oneLiner}
		test    = kit.Service{Name: "ttytst", Run: programs.EndlessTest}
	)
	return map[arpanet.SiteNumber]map[arpanet.Socket]kit.Service{
		2:  {7: echo, 11: users, 13: date},
		3:  {7: echo, 9: discard},
		5:  {7: echo, 11: users, 13: date, 15: hosts, 17: text, 19: test},
		65: {7: echo, 9: discard},
		70: {7: hosts, 9: discard, 19: test},
	}[site]
}

func discardAll(j *kit.Job) {
	for !j.Over() {
		j.Key(nil)
		j.Resume()
	}
}

func netstat(j *kit.Job) {
	var cells []string
	for _, site := range arpanet.Figure1() {
		cells = append(cells, fmt.Sprintf("%2d %-4s %s", site.Number, site.Name, kit.Upper(string(site.State))))
	}
	j.Say("HOSTS AT %s (SIMULATED)\n%s", tenexTime(j.Machine().Now()), kit.Columns(cells, 4, 19))
}

func oneLiner(j *kit.Job) {
	lines := assets.Table("hosts/oneliners.txt")
	j.List(strings.Join(lines[j.Seed()/1000%uint64(len(lines))], " "))
}
