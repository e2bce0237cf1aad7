package programs

import (
	"regexp"
	"strings"
	"sync"

	"olstelnet/ols/arpanet"
	"olstelnet/ols/hosts/internal/kit"
)

var (
	timmySum  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[-(]*(SQRT)?[ (]*[0-9][-0-9.+*/^() ]*`) })
	timmySite = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?:SITE|HOST) ([A-Z0-9]+)`) })
)

// Timmy answers questions.
func Timmy(j *kit.Job) {
	t := newTalker("timmy.txt")
	j.Say("MY NAME IS TIMMY THE TERMINAL, WHAT'S YOURS?")
	line, ok := AskInSEX(j, "")
	words := strings.Fields(strings.Trim(kit.Upper(line), ".!"))
	name := strings.TrimSuffix(", "+kit.Arg(words, len(words)-1), ", ")
	if ok && !isGoodbye(line) {
		j.Say("GLAD TO MEET YOU%s. ASK ME ANYTHING, OR SAY GOODBYE.", name)
		line, ok = AskInSEX(j, "")
	}
	for ; ok && !isGoodbye(line); line, ok = AskInSEX(j, "") {
		line = kit.Upper(line)
		site, isSite := arpanet.Find(arpanet.Figure1(), kit.Arg(timmySite().FindStringSubmatch(line), 1))
		x, err := evaluate(timmySum().FindString(line), nil)
		switch {
		case line == "":
		case isSite:
			j.List(kit.Wrap(kit.Upper("THAT IS THE " + site.Computer + " OF " + site.Institution + ", IN " + strings.TrimSuffix(site.Location, ".") + ".")))
		case err == nil && strings.ContainsAny(line, "+-*/^("):
			j.Say("THAT IS %s%s.", number(x), name)
		case strings.Contains(line, "TIME"):
			j.Say("IT IS %s BY MY CLOCK.", j.Machine().Now().Format("15:04"))
		default:
			j.List(kit.Wrap(t.reply(line)))
		}
	}
	j.Say("SO LONG%s.", name)
}
