package programs

import (
	"fmt"
	"strconv"

	"olstelnet/ols/arpanet"
	"olstelnet/ols/hosts/internal/kit"
)

// Telnet is TENEX's User TELNET. It reaches the other built-in hosts, in memory.
func Telnet(j *kit.Job) {
	j.Say("TELNET 30-AUG-71")
	if j.AskYes("VERBOSE? ") {
		var cells []string
		for _, site := range arpanet.Figure1() {
			if j.Hosts()[site.Number] != nil {
				cells = append(cells, fmt.Sprintf("%3o %s %s", site.Number, site.Name, site.System))
			}
		}
		j.Say("GIVE A HOST'S NUMBER IN OCTAL. CONTROL-C BRINGS YOU BACK TO THIS EXEC.")
		j.List(kit.Columns(cells, 3, 24))
	}
	for {
		answer, ok := j.Ask("HOST: ")
		if !ok || kit.Upper(answer) == "" {
			return
		}
		if number, err := strconv.ParseUint(kit.Upper(answer), 8, 8); err != nil {
			j.Say("? NOT AN OCTAL HOST NUMBER")
		} else if host := j.Hosts()[arpanet.SiteNumber(number)]; host == nil {
			j.Say("? HOST %o IS NOT RESPONDING", number)
		} else {
			j.Say("CONNECTED TO HOST %o", number)
			j.Relay(host)
			j.Say("\nCONNECTION CLOSED")
		}
	}
}
