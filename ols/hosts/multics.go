package hosts

import (
	"cmp"
	"fmt"
	"strings"

	"olstelnet/ols/hosts/internal/kit"
	"olstelnet/ols/hosts/internal/programs"
	"olstelnet/ols/internal/disk"
	"olstelnet/ols/internal/plural"
)

const (
	multicsMailbox = "mailbox"
	multicsDaemons = 2
)

// multics takes control-C for QUIT, besides the interrupt that no OLS key can send.
func multics() kit.System {
	return kit.System{Site: 6, Files: []string{"multics.txt"}, Attention: 'C' - '@', Erase: "#", Kill: "@", Timeout: "hangup", Session: multicsSession}
}

func multicsSession(j *kit.Job) {
	users := len(j.Machine().Users()) + multicsDaemons
	j.Say("Multics 15.20 MIT, Cambridge, Mass.\nLoad = %d.0 out of %d.0 units; users = %d", users, j.Machine().Ports()+multicsDaemons, users)
	for j.User() == "" && !j.Over() {
		line, ok := j.Ask("")
		words := strings.Fields(line)
		if verb := strings.ToLower(kit.Arg(words, 0)); (verb == "enter" || verb == "e") && kit.IsName(kit.Arg(words, 1)) && strings.EqualFold(kit.Arg(words, 2), "CNet") {
			j.LogIn(multicsName(words[1]))
		} else if ok {
			j.Say("Login incorrect. Network guests type: enter YourName CNet")
		}
		j.Resume()
	}
	j.Say("Anonymous user %s CNet logged in: %s\nfrom terminal \"NET\"", j.User(), multicsTime(j))
	j.List(j.Machine().Disk().Text("info", "motd"))

	var cs kit.Commands
	cs = kit.Commands{
		{Name: "change_wdir", Also: []string{"cwd", "cd"}, Run: func(j *kit.Job, _ []string) { j.Say("change_wdir: A guest has only one directory.") }},
		{Name: "copy", Help: "NAME NEW; also rename", Run: multicsCopy(false), Also: []string{"cp"}},
		{Name: "rename", Run: multicsCopy(true), Also: []string{"rn"}},
		{Name: "delete", Help: "NAME: a segment of yours", Run: multicsDelete, Also: []string{"dl", "remove"}},
		programs.ErrandCommand("errand"),
		{Name: "print_wdir", Also: []string{"pwd"}, Run: func(j *kit.Job, _ []string) { j.Say(">user_dir_dir>CNet>%s", j.User()) }},
		{Name: "time", Also: []string{"date"}, Run: func(j *kit.Job, _ []string) { j.List(multicsTime(j)) }},
		{Name: "edm", Help: "NAME: edit a segment", Run: edm},
		{Name: "help", Help: "TOPIC: read about it", Run: func(j *kit.Job, args []string) { multicsHelp(j, cs, kit.Arg(args, 0)) }, Also: []string{"?"}},
		{Name: "list", Help: "your segments", Run: multicsList, Also: []string{"ls"}},
		{Name: "logout", Help: "hang up", Run: multicsLogout},
		{Name: "mail", Help: "read; mail * NAME sends", Run: multicsMail},
		{Name: "print", Help: "NAME: type a segment", Run: multicsPrint, Also: []string{"pr"}},
		{Name: "who", Help: "who is on", Run: multicsWho, Also: []string{"hmu"}},
	}
	commandsRun := 0
	j.Converse(func() (string, bool) {
		commandsRun++ // the meters are only for show
		j.Say("r %s  .%03d  %d+%d", j.Machine().Now().Format("1504"), 30+commandsRun*37%400, 4+commandsRun%7, 7+commandsRun*13%60)
		return j.Ask("")
	}, "\nQUIT\n", func(words []string) {
		if c, ok := cs.Find(words[0], false); ok {
			c.Run(j, words[1:])
		} else if words[0] != strings.ToLower(words[0]) {
			j.Say("Segment %s not found. Commands are in lower case.", words[0])
		} else {
			j.Say("Segment %s not found.", words[0])
			advise(j, cs, words[0], "ECHO FORTRAN PL1 QED STATUS")
		}
	})
}

// multicsName spells a name one way, since a scope shows no difference of case.
func multicsName(name string) string { return kit.Upper(name[:1]) + strings.ToLower(name[1:]) }

func multicsTime(j *kit.Job) string { return j.Machine().Now().Format("01/02/06 1504.0") + " edt Thu" }

func multicsHelp(j *kit.Job, cs kit.Commands, topic string) {
	if text := j.Machine().Disk().Text("info", topic); topic == "edm" {
		j.List(programs.EditorHelp)
	} else if text != "" {
		j.Say("(%s)", plural.Of(strings.Count(text, "\n"), "line follows", "lines follow"))
		j.Show(text)
	} else if c, ok := cs.Find(topic, false); ok && c.Help != "" {
		j.Say("%s %s", c.Name, c.Help)
	} else {
		cs.Describe(j)
		j.Say("Topics: edm %s", strings.Join(j.Machine().Disk().Names("info", "*"), " "))
	}
}

func multicsList(j *kit.Job, args []string) {
	var lines []string
	records := 0
	for _, dir := range []struct{ name, mode string }{{j.User(), "rewa"}, {"project", "r   "}} {
		for _, name := range j.Machine().Disk().Names(dir.name, cmp.Or(kit.Arg(args, 0), "*")) {
			size := len(j.Machine().Disk().Text(dir.name, name))/4096 + 1
			lines = append(lines, fmt.Sprintf("%s %2d  %s", dir.mode, size, name))
			records += size
		}
	}
	j.Say("Segments = %d, Records = %d", len(lines), records)
	j.Show(strings.Join(lines, "\n"))
}

func multicsPrint(j *kit.Job, args []string) {
	j.TypeFiles(j.Expand(kit.Arg(args, 0), j.User(), "project"), "print: Segment not found. "+kit.Arg(args, 0), nil)
}

func multicsCopy(remove bool) func(*kit.Job, []string) {
	return func(j *kit.Job, args []string) {
		j.Complain(j.CopyFile(kit.Arg(args, 0), kit.Arg(args, 1), remove, "project"), "Segment not found. "+kit.Arg(args, 0))
	}
}

func multicsDelete(j *kit.Job, args []string) {
	j.DeleteFiles(kit.Arg(args, 0), "delete: No segment of yours is named so. "+kit.Arg(args, 0))
}

func edm(j *kit.Job, args []string) {
	if !kit.IsName(kit.Arg(args, 0)) {
		j.Say("edm: Give a segment name, as in: edm letter")
		return
	}
	programs.Dialect{EndText: ".", Input: "Input.", Edit: "Edit.", Missing: "Segment not found."}.Run(j, disk.Path{Dir: j.User(), Name: args[0]})
}

func multicsWho(j *kit.Job, _ []string) {
	users := j.Machine().Users()
	j.Say("Multics 15.20, load %d.0/%d.0; %[1]d users", len(users)+multicsDaemons, j.Machine().Ports()+multicsDaemons)
	j.List("Absentee users = 0/1\nIO.SysDaemon\nBackup.SysDaemon")
	for _, e := range users {
		j.Say("%s.CNet", e.User)
	}
}

func multicsMail(j *kit.Job, args []string) {
	if len(args) == 0 {
		if box, err := j.Machine().Disk().Read(multicsMailbox, j.User()); !j.Complain(err, "no mail") {
			if j.Show(box.Text); j.AskYes("Delete? ") {
				j.Complain(j.Machine().Disk().Discard(box.Path, box.Text, j.Owner()), "no mail")
			}
		}
		return
	}
	if args[0] != "*" || !kit.IsName(kit.Arg(args, 1)) {
		j.Say("mail: To send, type: mail * Name CNet")
		return
	}
	j.Say("Input. End with a line of just a period.")
	if text, ok := j.AskText(0); ok {
		if err := j.Mail(disk.Path{Dir: multicsName(args[1]), Name: multicsMailbox}, text, "You have mail."); err != nil {
			j.Say("mail: Not sent: %v.", err)
		}
	}
}

func multicsLogout(j *kit.Job, _ []string) {
	j.Say("%s CNet logged out %s\nhangup", j.User(), multicsTime(j))
	j.Quit()
}
