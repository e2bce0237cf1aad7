package programs

import (
	"fmt"
	"strconv"
	"strings"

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
		if !ok || kit.Upper(answer) == "" || isGoodbye(answer) {
			return
		}
		if site, named := arpanet.Guess(arpanet.Figure1(), answer); named && strings.Trim(answer, "0123456789 ") != "" {
			answer = fmt.Sprintf("%o", site.Number)
		}
		if number, err := strconv.ParseUint(kit.Upper(answer), 8, 8); err != nil {
			j.Say("? NOT AN OCTAL HOST NUMBER")
		} else if host := j.Hosts()[arpanet.SiteNumber(number)]; host == nil {
			j.Say("? HOST %o IS NOT RESPONDING: %s", number, whySilent(arpanet.SiteNumber(number)))
		} else {
			j.Say("CONNECTED TO HOST %o", number)
			j.Relay(host)
			j.Say("\nCONNECTION CLOSED")
		}
	}
}

func whySilent(number arpanet.SiteNumber) string {
	switch site, known := arpanet.Find(arpanet.Figure1(), fmt.Sprint(number)); {
	case !known:
		return "THERE IS NO SUCH HOST"
	case site.State == arpanet.Dead:
		return "ITS IMP SAYS THAT IT IS DEAD"
	}
	return "IT IS UP, BUT REFUSES THE CALL"
}
