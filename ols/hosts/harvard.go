package hosts

import (
	"cmp"
	"regexp"
	"strings"
)

// harvard is DEC's 10/50 monitor.
func harvard() system {
	return system{site: 9, files: "harvard.txt", attention: 'C' - '@', kill: "\x15", timeout: "JOB KILLED: IDLE TOO LONG", session: monitor}
}

var projectNumber = regexp.MustCompile(`^[0-7]{1,6}[,/][0-7]{1,6}$`)

func monitor(j *job) {
	j.say("JOB %d  HARVARD 4S72BU.40\nTTY%o", j.number, 0o20+j.number)
	for j.user == "" && !j.over {
		if project, ok := j.ask("#"); projectNumber.MatchString(upper(project)) {
			if password, ok := j.capitalsOnly(j.askSecret("PASSWORD: ")); password == "RLS" {
				j.logIn(strings.ReplaceAll(upper(project), "/", ","))
			} else if ok {
				j.say("?INVALID ENTRY - TRY AGAIN")
			}
		} else if ok {
			j.say("?A PROJECT NUMBER IS NEEDED. NETWORK USERS HAVE 62,50")
		}
		if j.resume() {
			j.print("^C\n")
		}
	}
	j.list(j.m.disk.text("SYS", "NOTICE.TXT"))
	var cs commands
	cs = commands{
		{name: "DAYTIME", help: "DATE AND TIME", run: func(j *job, _ []string) { j.list(tenexTime(j.m.now())) }},
		{name: "DIRECT", help: "LIST FILES", run: harvardDirect},
		{name: "HELP", help: "THIS LIST", run: func(j *job, _ []string) { cs.describe(j) }},
		{name: "KJOB", help: "LOG OUT", run: kjob},
		{name: "SYSTAT", help: "WHO IS ON", run: harvardSystat},
		{name: "TYPE", help: "PRINT A FILE", run: func(j *job, args []string) {
			j.list(cmp.Or(j.m.disk.text("DSK", arg(args, 0)), "?FILE NOT FOUND. DIR LISTS THEM"))
		}},
	}
	j.converse(func() (string, bool) { return j.capitalsOnly(j.ask(".")) }, "^C\n", func(words []string) {
		if c, ok := cs.find(words[0], true); ok {
			j.run(c.name, func(j *job) { c.run(j, words[1:]) })
		} else {
			j.say("?%s?", words[0])
		}
	})
}

func harvardDirect(j *job, _ []string) {
	const block = 640 // characters in a disk block of 128 words
	j.say("DIRECTORY [%s]", j.user)
	for _, file := range j.m.disk.names("DSK") {
		name, extension, _ := strings.Cut(file, ".")
		j.say("%-6s %-3s %3d  <055>", name, extension, len(j.m.disk.text("DSK", file))/block+1)
	}
}

func harvardSystat(j *job, _ []string) {
	j.say("STATUS OF HARVARD 4S72BU.40 AT %s\nJOB  WHO       LINE   WHAT\n 1   1,2       CTY    OPSER", j.m.now().Format("15:04:05"))
	for _, e := range j.m.users() {
		j.say("%2d   %-9s TTY%-3o %s", e.number, e.user, 0o20+e.number, cmp.Or(e.program, "-"))
	}
}

func kjob(j *job, _ []string) {
	if answer, _ := j.capitalsOnly(j.ask("CONFIRM: ")); upper(answer) != "K" {
		j.say("STILL LOGGED IN. K CONFIRMS")
		return
	}
	j.say("JOB %d, USER [%s] LOGGED OFF %s", j.number, j.user, tenexTime(j.m.now()))
	j.over = true
}
