package hosts

import (
	"cmp"
	"regexp"
	"strings"

	"olstelnet/ols/hosts/internal/kit"
)

// harvard is DEC's 10/50 monitor.
func harvard() kit.System {
	return kit.System{Site: 9, Files: "harvard.txt", Attention: 'C' - '@', Kill: "\x15", Timeout: "JOB KILLED: IDLE TOO LONG", Session: monitor}
}

var projectNumber = regexp.MustCompile(`^[0-7]{1,6}[,/][0-7]{1,6}$`)

func monitor(j *kit.Job) {
	j.Say("JOB %d  HARVARD 4S72BU.40\nTTY%o", j.Number(), 0o20+j.Number())
	for j.User() == "" && !j.Over() {
		if project, ok := j.Ask("#"); projectNumber.MatchString(kit.Upper(project)) {
			if password, ok := j.CapitalsOnly(j.AskSecret("PASSWORD: ")); password == "RLS" {
				j.LogIn(strings.ReplaceAll(kit.Upper(project), "/", ","))
			} else if ok {
				j.Say("?INVALID ENTRY - TRY AGAIN")
			}
		} else if ok {
			j.Say("?A PROJECT NUMBER IS NEEDED. NETWORK USERS HAVE 62,50")
		}
		if j.Resume() {
			j.Print("^C\n")
		}
	}
	j.List(j.Machine().Disk().Text("SYS", "NOTICE.TXT"))
	var cs kit.Commands
	cs = kit.Commands{
		{Name: "DAYTIME", Help: "DATE AND TIME", Run: func(j *kit.Job, _ []string) { j.List(tenexTime(j.Machine().Now())) }},
		{Name: "DIRECT", Help: "LIST FILES", Run: harvardDirect},
		{Name: "HELP", Help: "THIS LIST", Run: func(j *kit.Job, _ []string) { cs.Describe(j) }},
		{Name: "KJOB", Help: "LOG OUT", Run: kjob},
		{Name: "SYSTAT", Help: "WHO IS ON", Run: harvardSystat},
		{Name: "TYPE", Help: "PRINT A FILE", Run: func(j *kit.Job, args []string) {
			j.List(cmp.Or(j.Machine().Disk().Text("DSK", kit.Arg(args, 0)), "?FILE NOT FOUND. DIR LISTS THEM"))
		}},
	}
	j.Converse(func() (string, bool) { return j.CapitalsOnly(j.Ask(".")) }, "^C\n", func(words []string) {
		if c, ok := cs.Find(words[0], true); ok {
			j.Run(c.Name, func(j *kit.Job) { c.Run(j, words[1:]) })
		} else {
			j.Say("?%s?", words[0])
		}
	})
}

func harvardDirect(j *kit.Job, _ []string) {
	const block = 640 // characters in a disk block of 128 words
	j.Say("DIRECTORY [%s]", j.User())
	for _, file := range j.Machine().Disk().Names("DSK") {
		name, extension, _ := strings.Cut(file, ".")
		j.Say("%-6s %-3s %3d  <055>", name, extension, len(j.Machine().Disk().Text("DSK", file))/block+1)
	}
}

func harvardSystat(j *kit.Job, _ []string) {
	j.Say("STATUS OF HARVARD 4S72BU.40 AT %s\nJOB  WHO       LINE   WHAT\n 1   1,2       CTY    OPSER", j.Machine().Now().Format("15:04:05"))
	for _, e := range j.Machine().Users() {
		j.Say("%2d   %-9s TTY%-3o %s", e.Number, e.User, 0o20+e.Number, cmp.Or(e.Program, "-"))
	}
}

func kjob(j *kit.Job, _ []string) {
	if answer, _ := j.CapitalsOnly(j.Ask("CONFIRM: ")); kit.Upper(answer) != "K" {
		j.Say("STILL LOGGED IN. K CONFIRMS")
		return
	}
	j.Say("JOB %d, USER [%s] LOGGED OFF %s", j.Number(), j.User(), tenexTime(j.Machine().Now()))
	j.Quit()
}
