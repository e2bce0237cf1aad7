package hosts

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

func systat(j *job, _ []string) {
	users := j.m.users()
	lines := []string{
		fmt.Sprintf(" %s  %d JOBS", tenexTime(j.m.now()), len(users)+1),
		" JOB TTY  USER         SUBSYS",
		"   1 0    SYSTEM       NETSER",
	}
	for _, e := range users {
		lines = append(lines, fmt.Sprintf(" %3d %-4s %-12s %s", e.number, ttyOf(e), e.user, e.program))
	}
	j.list(strings.Join(lines, "\n"))
}

func tenexLink(j *job, args []string) {
	whom := arg(args, 0)
	for _, e := range j.m.users() {
		if e.job == j || e.detached() || whom != e.user && whom != strconv.Itoa(e.number) {
			continue
		}
		linked := false
		j.unlink()
		j.m.locked(func() {
			if linked = e.job.link == nil && j.m.jobs[e.number] == e.job; linked {
				e.job.tell(fmt.Sprintf("LINK FROM %s, TTY%s", j.user, ttyOf(j.entry)))
				j.link, e.job.link = e.job, j
			}
		})
		if linked {
			j.print("LINKED. START A REMARK WITH ;  BREAK ENDS THE LINK\n")
			return
		}
	}
	j.say("? NO SUCH USER OR JOB IS FREE. SYSTAT SHOWS WHO IS ON")
}

// tenexPath splits <DIR>NAME;VERSION.
func tenexPath(word string) path {
	word, _, _ = strings.Cut(word, ";")
	if dir, name, ok := strings.Cut(strings.TrimPrefix(word, "<"), ">"); ok {
		return path{dir, name}
	}
	return path{name: word}
}

func tenexDirectory(j *job, args []string) {
	dirs := []string{j.user, "SYSTEM"}
	if len(args) > 0 {
		dirs = []string{strings.Trim(args[0], "<>")}
	}
	for _, dir := range dirs {
		j.say("  <%s>", dir)
		if names := j.m.disk.names(dir); len(names) > 0 {
			j.list(columns(names, 4, 18))
		}
	}
}

func tenexType(j *job, args []string) {
	p := tenexPath(arg(args, 0))
	for _, name := range []string{p.name, p.name + ".TXT"} {
		if text, dir, ok := j.m.disk.read(name, cmp.Or(p.dir, j.user), cmp.Or(p.dir, "SYSTEM")); ok {
			j.list(fmt.Sprintf(";<%s>%s;1\n%s", dir, name, text))
			return
		}
	}
	j.say("? FILE NOT FOUND. DIR LISTS THEM")
}

func tenexDelete(j *job, args []string) {
	if p := tenexPath(arg(args, 0)); cmp.Or(p.dir, j.user) != j.user || !j.m.disk.remove(path{j.user, p.name}) {
		j.say("? NO SUCH FILE THAT YOU MAY DELETE")
	}
}

func sndmsg(j *job) {
	to, _ := j.ask("TO: ")
	if to = upper(to); !isName(to) {
		j.say("? NOT A USER NAME")
		return
	}
	j.say("MESSAGE (END WITH CONTROL-Z, OR A PERIOD ALONE):")
	text, ok := j.askText('Z' - '@')
	if !ok {
		return
	}
	box := path{to, tenexMailbox}
	if err := j.mail(box, text, "You have a message"); err != nil {
		j.say("? %v", err)
		return
	}
	j.say("%s -- OK", to)
}
