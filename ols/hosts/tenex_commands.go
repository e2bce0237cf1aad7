package hosts

import (
	"cmp"
	"fmt"
	"slices"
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

const tenexMissing = "? FILE NOT FOUND. DIR LISTS THEM"

// tenexDirs returns the directories to look in.
func tenexDirs(j *kit.Job, p disk.Path) []string {
	if p.Dir != "" {
		return []string{p.Dir}
	}
	return []string{j.User(), "SYSTEM"}
}

func tenexDirectory(j *kit.Job, args []string) {
	p := tenexPath(kit.Arg(args, 0))
	if p.Dir == "" && !strings.Contains(p.Name, ".") && !kit.IsWild(p.Name) && j.Expand(p.Name+".*", tenexDirs(j, p)...) == nil {
		p = disk.Path{Dir: strings.Trim(p.Name, "<")} // the brackets may be left off
	}
	if p.Dir == "SYS" || p.Dir == "SUBSYS" {
		p.Dir = "SYSTEM"
	}
	if !strings.Contains(p.Name, ".") {
		p.Name = cmp.Or(p.Name, "*") + ".*"
	}
	for _, dir := range tenexDirs(j, p) {
		j.Say("  <%s>", dir)
		if names := j.Machine().Disk().Names(dir, p.Name); len(names) > 0 {
			j.Show(strings.ToUpper(kit.Columns(names, 4, 18)))
		}
	}
}

func tenexType(j *kit.Job, args []string) {
	p := tenexPath(kit.Arg(args, 0))
	var found []disk.Path
	for _, extension := range []string{"", ".TXT", ".BAS"} {
		if found == nil {
			found = j.Expand(p.Name+extension, tenexDirs(j, p)...)
		}
	}
	j.TypeFiles(found, tenexMissing, func(p disk.Path) string { return fmt.Sprintf(";<%s>%s;1", p.Dir, kit.Upper(p.Name)) })
}

func tenexDelete(j *kit.Job, args []string) {
	const missing = "? NO SUCH FILE THAT YOU MAY DELETE"
	if p := tenexPath(kit.Arg(args, 0)); cmp.Or(p.Dir, j.User()) == j.User() {
		j.DeleteFiles(p.Name, missing)
	} else {
		j.Say(missing)
	}
}

// tenexCopy is COPY or RENAME. A copy from TTY: is how to write a file without an editor.
func tenexCopy(remove bool) func(*kit.Job, []string) {
	return func(j *kit.Job, args []string) {
		from, to := tenexPath(kit.Arg(args, 0)), tenexPath(kit.Arg(args, max(len(args)-1, 1))).Name
		switch {
		case from.Name == "TTY:" && kit.IsName(to):
			j.Say("TEXT (END WITH CONTROL-Z, OR A PERIOD ALONE):")
			if text, ok := j.AskText('Z' - '@'); ok {
				j.Complain(j.Machine().Disk().Write(disk.Path{Dir: j.User(), Name: to}, text, j.Owner()), "")
			}
		case from.Dir != "" && from.Dir != j.User():
			f, err := j.Machine().Disk().Read(from.Name, from.Dir)
			if to = cmp.Or(to, from.Name); err == nil && kit.IsName(to) {
				err = j.Machine().Disk().Create(disk.Path{Dir: j.User(), Name: to}, f.Text, j.Owner())
			} else if err == nil {
				j.Say("? NOT A FILE NAME")
			}
			j.Complain(err, tenexMissing)
		default:
			j.Complain(j.CopyFile(from.Name, to, remove, "SYSTEM"), tenexMissing)
		}
	}
}

func tenexMail(j *kit.Job, args []string) {
	if len(args) > 0 {
		j.Say("MAIL READS YOUR MESSAGES. SNDMSG SENDS ONE")
	} else if f, err := j.Machine().Disk().Read(tenexMailbox, j.User()); !j.Complain(err, "NO MESSAGES") {
		j.Show(cmp.Or(f.Text, "NO MESSAGES"))
	}
}

func (t *tenex) help(j *kit.Job, args []string) {
	if c, ok := t.commands.Find(kit.Arg(args, 0), true); ok && len(args) > 0 && c.Help != "" {
		j.Say("%s: %s", c.Name, c.Help)
		return
	}
	if j.User() == "" {
		j.Say("FIRST TYPE LOGIN AND ANY NAME. THE PASSWORD IS ARPA.")
	}
	j.Say("THINGS TO DO (? LISTS EVERY COMMAND):")
	slices.DeleteFunc(slices.Clone(t.commands), func(c kit.Command) bool {
		return !strings.Contains(" BASIC CHESS DIRECTORY DOCTOR ERRAND LIFE LINK LOGOUT MAIL SNDMSG TELNET TYPE ", " "+c.Name+" ")
	}).Describe(j)
}
