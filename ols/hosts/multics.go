package hosts

import (
	"fmt"
	"strings"
)

const (
	multicsMailbox = "mailbox"
	multicsDaemons = 2
)

// multics takes control-C for QUIT, besides the interrupt that no OLS key can send.
func multics() system {
	return system{site: 6, files: "multics.txt", attention: 'C' - '@', erase: "#", kill: "@", timeout: "hangup", session: multicsSession}
}

func multicsSession(j *job) {
	users := len(j.m.users()) + multicsDaemons
	j.say("Multics 15.20 MIT, Cambridge, Mass.\nLoad = %d.0 out of %d.0 units; users = %d", users, j.m.callers+multicsDaemons, users)
	for j.user == "" && !j.over {
		line, ok := j.ask("")
		words := strings.Fields(line)
		if verb := strings.ToLower(arg(words, 0)); (verb == "enter" || verb == "e") && isName(arg(words, 1)) && strings.EqualFold(arg(words, 2), "CNet") {
			j.logIn(multicsName(words[1]))
		} else if ok {
			j.say("Login incorrect. Network guests type: enter YourName CNet")
		}
		j.resume()
	}
	j.say("Anonymous user %s CNet logged in: %s\nfrom terminal \"NET\"", j.user, multicsTime(j))
	j.list(j.m.disk.text("info", "motd"))

	var cs commands
	cs = commands{
		{name: "delete", help: "NAME: a segment of yours", run: multicsDelete},
		{name: "edm", help: "NAME: edit a segment", run: edm},
		{name: "help", help: "TOPIC: read about it", run: func(j *job, args []string) { multicsHelp(j, cs, arg(args, 0)) }},
		{name: "list", help: "your segments", run: multicsList},
		{name: "logout", help: "hang up", run: multicsLogout},
		{name: "ls", run: multicsList},
		{name: "mail", help: "read; mail * NAME sends", run: multicsMail},
		{name: "print", help: "NAME: type a segment", run: multicsPrint},
		{name: "who", help: "who is on", run: multicsWho},
	}
	commandsRun := 0
	j.converse(func() (string, bool) {
		commandsRun++ // the meters are only for show
		j.say("r %s  .%03d  %d+%d", j.m.now().Format("1504"), 30+commandsRun*37%400, 4+commandsRun%7, 7+commandsRun*13%60)
		return j.ask("")
	}, "\nQUIT\n", func(words []string) {
		if c, ok := cs.find(words[0], false); ok {
			c.run(j, words[1:])
		} else if words[0] != strings.ToLower(words[0]) {
			j.say("Segment %s not found. Commands are in lower case.", words[0])
		} else {
			j.say("Segment %s not found.", words[0])
		}
	})
}

// multicsName spells a name one way, since a scope shows no difference of case.
func multicsName(name string) string { return upper(name[:1]) + strings.ToLower(name[1:]) }

func multicsTime(j *job) string { return j.m.now().Format("01/02/06 1504.0") + " edt Thu" }

func multicsHelp(j *job, cs commands, topic string) {
	if text := j.m.disk.text("info", topic); topic == "edm" {
		j.list(editorHelp)
	} else if text != "" {
		j.say("(%d lines follow)", strings.Count(text, "\n"))
		j.list(text)
	} else if c, ok := cs.find(topic, false); ok && c.help != "" {
		j.say("%s %s", c.name, c.help)
	} else {
		cs.describe(j)
		j.say("Topics: edm %s", strings.Join(j.m.disk.names("info"), " "))
	}
}

func multicsList(j *job, _ []string) {
	var lines []string
	records := 0
	for _, dir := range []struct{ name, mode string }{{j.user, "rewa"}, {"project", "r   "}} {
		for _, name := range j.m.disk.names(dir.name) {
			size := len(j.m.disk.text(dir.name, name))/4096 + 1
			lines = append(lines, fmt.Sprintf("%s %2d  %s", dir.mode, size, name))
			records += size
		}
	}
	j.say("Segments = %d, Records = %d", len(lines), records)
	j.list(strings.Join(lines, "\n"))
}

func multicsPrint(j *job, args []string) {
	if text, _, ok := j.m.disk.read(arg(args, 0), j.user, "project"); ok {
		j.list(text)
	} else {
		j.say("print: Segment not found. %s", arg(args, 0))
	}
}

func multicsDelete(j *job, args []string) {
	if !j.m.disk.remove(path{j.user, arg(args, 0)}) {
		j.say("delete: No segment of yours is named so. %s", arg(args, 0))
	}
}

func edm(j *job, args []string) {
	if !isName(arg(args, 0)) {
		j.say("edm: Give a segment name, as in: edm letter")
		return
	}
	e := editor{file: path{j.user, args[0]}, endText: ".", input: "Input.", edit: "Edit."}
	e.run(j, "Segment not found.")
}

func multicsWho(j *job, _ []string) {
	users := j.m.users()
	j.say("Multics 15.20, load %d.0/%d.0; %[1]d users", len(users)+multicsDaemons, j.m.callers+multicsDaemons)
	j.list("Absentee users = 0/1\nIO.SysDaemon\nBackup.SysDaemon")
	for _, e := range users {
		j.say("%s.CNet", e.user)
	}
}

func multicsMail(j *job, args []string) {
	if len(args) == 0 {
		if text := j.m.disk.text(j.user, multicsMailbox); text == "" {
			j.say("no mail")
		} else if j.list(text); j.askYes("Delete? ") {
			j.m.disk.remove(path{j.user, multicsMailbox})
		}
		return
	}
	if args[0] != "*" || !isName(arg(args, 1)) {
		j.say("mail: To send, type: mail * Name CNet")
		return
	}
	j.say("Input. End with a line of just a period.")
	if text, ok := j.askText(0); ok {
		if err := j.mail(path{multicsName(args[1]), multicsMailbox}, text, "You have mail."); err != nil {
			j.say("mail: Not sent: %v.", err)
		}
	}
}

func multicsLogout(j *job, _ []string) {
	j.say("%s CNet logged out %s\nhangup", j.user, multicsTime(j))
	j.over = true
}
