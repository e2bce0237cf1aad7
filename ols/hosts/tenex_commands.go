package hosts

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"olstelnet/ols/hosts/internal/kit"
	"olstelnet/ols/internal/disk"
	"olstelnet/ols/internal/plural"
)

func systat(j *kit.Job, _ []string) {
	users := j.Machine().Users()
	lines := []string{
		fmt.Sprintf(" %s  %s", tenexTime(j.Machine().Now()), plural.Of(len(users)+1, "JOB", "JOBS")),
		" JOB TTY  USER         SUBSYS",
		"   1 0    SYSTEM       NETSER",
	}
	for _, e := range users {
		tty := ttyOf(e.Number)
		if e.Detached() {
			tty = "DET"
		}
		lines = append(lines, fmt.Sprintf(" %3d %-4s %-12s %s", e.Number, tty, e.User, e.Program))
	}
	j.List(strings.Join(lines, "\n"))
}

func tenexLink(j *kit.Job, args []string) {
	whom := kit.Arg(args, 0)
	for _, e := range j.Machine().Users() {
		named := whom == e.User || whom == strconv.Itoa(e.Number)
		if named && j.Link(e, fmt.Sprintf("LINK FROM %s, TTY%s", j.User(), ttyOf(j.Number()))) {
			j.Print("LINKED. START A REMARK WITH ;  BREAK ENDS THE LINK\n")
			return
		}
	}
	j.Say("? NO SUCH USER OR JOB IS FREE. SYSTAT SHOWS WHO IS ON")
}

// tenexPath splits <DIR>NAME;VERSION.
func tenexPath(word string) disk.Path {
	word, _, _ = strings.Cut(word, ";")
	if dir, name, ok := strings.Cut(strings.TrimPrefix(word, "<"), ">"); ok {
		return disk.Path{Dir: dir, Name: name}
	}
	return disk.Path{Name: word}
}

func tenexDirectory(j *kit.Job, args []string) {
	dirs := []string{j.User(), "SYSTEM"}
	if len(args) > 0 {
		dirs = []string{strings.Trim(args[0], "<>")}
	}
	for _, dir := range dirs {
		j.Say("  <%s>", dir)
		if names := j.Machine().Disk().Names(dir); len(names) > 0 {
			j.List(kit.Columns(names, 4, 18))
		}
	}
}

func tenexType(j *kit.Job, args []string) {
	p := tenexPath(kit.Arg(args, 0))
	for _, name := range []string{p.Name, p.Name + ".TXT"} {
		if text, dir, ok := j.Machine().Disk().Read(name, cmp.Or(p.Dir, j.User()), cmp.Or(p.Dir, "SYSTEM")); ok {
			j.List(fmt.Sprintf(";<%s>%s;1\n%s", dir, name, text))
			return
		}
	}
	j.Say("? FILE NOT FOUND. DIR LISTS THEM")
}

func tenexDelete(j *kit.Job, args []string) {
	if p := tenexPath(kit.Arg(args, 0)); cmp.Or(p.Dir, j.User()) != j.User() || !j.Machine().Disk().Remove(disk.Path{Dir: j.User(), Name: p.Name}) {
		j.Say("? NO SUCH FILE THAT YOU MAY DELETE")
	}
}

func sndmsg(j *kit.Job) {
	to, _ := j.Ask("TO: ")
	if to = kit.Upper(to); !kit.IsName(to) {
		j.Say("? NOT A USER NAME")
		return
	}
	j.Say("MESSAGE (END WITH CONTROL-Z, OR A PERIOD ALONE):")
	text, ok := j.AskText('Z' - '@')
	if !ok {
		return
	}
	box := disk.Path{Dir: to, Name: tenexMailbox}
	if err := j.Mail(box, text, "You have a message"); err != nil {
		j.Say("? %v", err)
		return
	}
	j.Say("%s -- OK", to)
}
