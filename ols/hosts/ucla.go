package hosts

import (
	"regexp"
	"strings"

	"olstelnet/ols/arpanet"
)

// ccn is UCLA's 360/91. The notice leaves out the names and numbers to call.
func ccn() system {
	return system{site: 65, timeout: "TIMEOUT", session: func(j *job) {
		j.list("UCLA CCN 360/91 TELNET\nTELNET SERVICE AVAILABLE BY ARRANGEMENT ONLY\nFOR INFORMATION CALL THE CAMPUS COMPUTING NETWORK")
		j.converse(func() (string, bool) { return j.ask("") }, "", func([]string) {})
	}}
}

// sex is the Sigma Executive at UCLA's Network Measurement Center.
func sex() system {
	return system{site: 1, files: "ucla.txt", timeout: "TIMEOUT GOODBYE", session: master}
}

const sexMailbox = "MSG"

// sexStart matches the forms of the start command in RFC 254: S .WHO:C, S* .ABACUS and S*, TIMMY:C.
var sexStart = regexp.MustCompile(`^S[*, .]+([A-Z]+)(: ?C)?$`)

func master(j *job) {
	for j.user == "" && !j.over {
		if name, _ := j.capitalsOnly(j.ask("LOG ON* ")); isName(upper(name)) {
			j.logIn(upper(name))
		}
		j.resume()
	}
	if j.m.disk.text(j.user, sexMailbox) != "" {
		j.say("***message waiting***")
	}
	programs := commands{
		program("ABACUS", "A CALCULATOR", abacus),
		program("MSG", "READ AND SEND MESSAGES", msg),
		program("TIMMY", "ANSWERS QUESTIONS", timmy),
		program("WHO", "WHO IS ON", sexWho),
	}
	j.converse(func() (string, bool) { return j.capitalsOnly(j.ask("!")) }, "\n", func(words []string) {
		line := strings.Join(words, " ")
		p, known := programs.find(arg(sexStart.FindStringSubmatch(line), 1), false)
		switch {
		case known:
			j.say("002 %s STARTED", p.name)
			p.run(j, nil)
		case line == "V", line == "?":
			j.say("S .NAME:C STARTS ONE OF THESE. X LEAVES IT, AND X AT ! LOGS OFF.")
			programs.describe(j)
		case line == "X":
			j.say("GOODBYE")
			j.over = true
		default:
			j.say("? V LISTS THE PROGRAMS")
		}
	})
}

// sexAsk reads a line within a program, where X is the attention character.
func sexAsk(j *job, prompt string) (string, bool) {
	line, ok := j.ask(prompt)
	if upper(line) == "X" {
		j.interrupt()
	}
	return line, ok && !j.stopped()
}

// sexWho waits for X after its list, as in RFC 254: a second X would log off.
func sexWho(j *job) {
	for ok := true; ok; _, ok = sexAsk(j, "") {
		j.say("USER       PORT")
		for _, e := range j.m.users() {
			j.say("%-10s %02d", e.user, e.number)
		}
		j.say("X RETURNS TO MASTER")
	}
}

func msg(j *job) {
	show := func(user string) {
		if text := j.m.disk.text(user, sexMailbox); text != "" {
			j.list(text)
		} else {
			j.say("NO MESSAGES")
		}
	}
	show(j.user)
	for line, ok := sexAsk(j, ">"); ok; line, ok = sexAsk(j, ">") {
		line, _ = j.capitalsOnly(line, ok)
		words := append(strings.Fields(line), j.user)
		switch verb, user := words[0], arg(words, 1); {
		case len(words) == 1:
		case verb == "L":
			show(user)
		case verb == "D" && user == j.user:
			_ = j.m.disk.write(path{user, sexMailbox}, "") // on a full disk there is nothing to empty
			j.say("DELETED")
		case verb == "S" && isName(user):
			j.say("END WITH CONTROL-D")
			if text, ok := j.askText('D' - '@'); !ok {
				return
			} else if err := j.mail(path{user, sexMailbox}, text, "***message waiting***"); err != nil {
				j.say("? %v", err)
			} else {
				j.say("SENT")
			}
		default:
			j.say("S USER SENDS, L USER LISTS, D DELETES YOUR OWN, X LEAVES")
		}
	}
}

var (
	timmySum  = regexp.MustCompile(`[-(]*(SQRT)?[ (]*[0-9][-0-9.+*/^() ]*`)
	timmySite = regexp.MustCompile(`(?:SITE|HOST) ([A-Z0-9]+)`)
)

func timmy(j *job) {
	t := newTalker("timmy.txt")
	j.say("MY NAME IS TIMMY THE TERMINAL, WHAT'S YOURS?")
	line, ok := sexAsk(j, "")
	words := strings.Fields(strings.Trim(upper(line), ".!"))
	name := strings.TrimSuffix(", "+arg(words, len(words)-1), ", ")
	if ok && !isGoodbye(line) {
		j.say("GLAD TO MEET YOU%s. ASK ME ANYTHING, OR SAY GOODBYE.", name)
		line, ok = sexAsk(j, "")
	}
	for ; ok && !isGoodbye(line); line, ok = sexAsk(j, "") {
		line = upper(line)
		site, isSite := arpanet.Find(arpanet.Figure1(), arg(timmySite.FindStringSubmatch(line), 1))
		x, err := evaluate(timmySum.FindString(line), nil)
		switch {
		case line == "":
		case isSite:
			j.list(wrap(upper("THAT IS THE " + site.Computer + " OF " + site.Institution + ", IN " + strings.TrimSuffix(site.Location, ".") + ".")))
		case err == nil && strings.ContainsAny(line, "+-*/^("):
			j.say("THAT IS %s%s.", number(x), name)
		case strings.Contains(line, "TIME"):
			j.say("IT IS %s BY MY CLOCK.", j.m.now().Format("15:04"))
		default:
			j.list(wrap(t.reply(line)))
		}
	}
	j.say("SO LONG%s.", name)
}
