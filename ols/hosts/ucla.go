package hosts

import (
	"cmp"
	"regexp"
	"strings"
	"sync"

	"olstelnet/ols/hosts/internal/kit"
	"olstelnet/ols/hosts/internal/programs"
	"olstelnet/ols/internal/disk"
)

// ccn is UCLA's 360/91. The notice leaves out the names and numbers to call.
func ccn() kit.System {
	return kit.System{Site: 65, Timeout: "TIMEOUT", Session: func(j *kit.Job) {
		j.List("UCLA CCN 360/91 TELNET\nTELNET SERVICE AVAILABLE BY ARRANGEMENT ONLY\nFOR INFORMATION CALL THE CAMPUS COMPUTING NETWORK")
		j.Converse(func() (string, bool) { return j.Ask("") }, "", func([]string) { j.Say("THERE IS NOTHING TO DO HERE BUT HANG UP") })
	}}
}

// sex is the Sigma Executive at UCLA's Network Measurement Center.
func sex() kit.System {
	return kit.System{Site: 1, Files: []string{"ucla.txt"}, Timeout: "TIMEOUT GOODBYE", Session: master}
}

const sexMailbox = "MSG"

// sexStart matches the forms of the start command in RFC 254: S .WHO:C, S* .ABACUS and S*, TIMMY:C.
var sexStart = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^S[*, .]+([A-Z]+)(: ?C)?$`) })

func master(j *kit.Job) {
	for j.User() == "" && !j.Over() {
		if name, _ := j.CapitalsOnly(j.Ask("LOG ON* ")); kit.IsName(kit.Upper(name)) {
			j.LogIn(kit.Upper(name))
		}
		j.Resume()
	}
	if j.Machine().Disk().Text(j.User(), sexMailbox) != "" {
		j.Say("***message waiting***")
	}
	programs := kit.Commands{
		kit.Program("ABACUS", "A CALCULATOR", programs.Abacus),
		kit.Program("MSG", "READ AND SEND MESSAGES", msg),
		kit.Program("TIMMY", "ANSWERS QUESTIONS", programs.Timmy),
		kit.Program("WHO", "WHO IS ON", sexWho),
	}
	j.Converse(func() (string, bool) { return j.CapitalsOnly(j.Ask("!")) }, "\n", func(words []string) {
		line := strings.Join(words, " ")
		p, known := programs.Find(cmp.Or(kit.Arg(sexStart().FindStringSubmatch(line), 1), line), false)
		switch {
		case known:
			j.Say("002 %s STARTED", p.Name)
			p.Run(j, nil)
		case line == "V", line == "?", line == "HELP":
			j.Say("S .NAME:C STARTS ONE OF THESE. X LEAVES IT, AND X AT ! LOGS OFF.")
			programs.Describe(j)
		case line == "X":
			j.Say("GOODBYE")
			j.Quit()
		default:
			j.Say("? V LISTS THE PROGRAMS, AND X LOGS OFF")
			advise(j, programs, words[0], "")
		}
	})
}

// sexWho waits for X after its list, as in RFC 254: a second X would log off.
func sexWho(j *kit.Job) {
	for ok := true; ok; _, ok = programs.AskInSEX(j, "") {
		j.Say("USER       PORT")
		for _, e := range j.Machine().Users() {
			j.Say("%-10s %02d", e.User, e.Number)
		}
		j.Say("X RETURNS TO MASTER")
	}
}

func msg(j *kit.Job) {
	show := func(user string) {
		if box, err := j.Machine().Disk().Read(sexMailbox, user); !j.Complain(err, "NO MESSAGES") {
			j.Show(cmp.Or(box.Text, "NO MESSAGES"))
		}
	}
	show(j.User())
	for line, ok := programs.AskInSEX(j, ">"); ok; line, ok = programs.AskInSEX(j, ">") {
		line, _ = j.CapitalsOnly(line, ok)
		words := append(strings.Fields(line), j.User())
		switch verb, user := words[0], kit.Arg(words, 1); {
		case len(words) == 1:
		case verb == "L":
			show(user)
		case verb == "D" && user == j.User():
			if files := j.Machine().Disk(); !j.Complain(files.Discard(disk.Path{Dir: user, Name: sexMailbox}, files.Text(user, sexMailbox), j.Owner()), "NO MESSAGES") {
				j.Say("DELETED")
			}
		case verb == "S" && kit.IsName(user):
			j.Say("END WITH CONTROL-D")
			if text, ok := j.AskText('D' - '@'); !ok {
				return
			} else if err := j.Mail(disk.Path{Dir: user, Name: sexMailbox}, text, "***message waiting***"); err != nil {
				j.Say("? %v", err)
			} else {
				j.Say("SENT")
			}
		default:
			j.Say("S USER SENDS, L USER LISTS, D DELETES YOUR OWN, X LEAVES")
		}
	}
}
