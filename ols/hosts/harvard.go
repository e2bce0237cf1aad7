package hosts

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"olstelnet/ols/hosts/internal/programs"
	"olstelnet/ols/hosts/internal/programs/basic"
	"olstelnet/ols/internal/disk"

	"olstelnet/ols/hosts/internal/kit"
)

// harvard is DEC's 10/50 monitor.
func harvard() kit.System {
	return kit.System{Site: 9, Files: []string{"harvard.txt", "basic.txt"}, Attention: 'C' - '@', Kill: "\x15", Timeout: "JOB KILLED: IDLE TOO LONG", Session: monitor}
}

var projectNumber = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[0-7]{1,6}[,/][0-7]{1,6}$`) })

func monitor(j *kit.Job) {
	j.Say("JOB %d  HARVARD 4S72BU.40\nTTY%o", j.Number(), 0o20+j.Number())
	for j.User() == "" && !j.Over() {
		if project, ok := j.Ask("#"); projectNumber().MatchString(kit.Upper(project)) {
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
		{Name: "DAYTIME", Help: "DATE AND TIME", Run: func(j *kit.Job, _ []string) { j.List(tenexTime(j.Machine().Now())) }, Also: []string{"TIME"}},
		{Name: "DELETE", Help: "A FILE OF YOURS", Run: func(j *kit.Job, args []string) { j.DeleteFiles(kit.Arg(args, 0), "?NO SUCH FILE OF YOURS") }, Least: 2},
		{Name: "DIRECT", Help: "LIST FILES", Run: harvardDirect, Also: []string{"DIRECTORY"}},
		programs.ErrandCommand("ERRAND"),
		{Name: "R", Help: "R BASIC: WRITE PROGRAMS", Run: harvardRun, Also: []string{"RUN"}},
		{Name: "BASIC", Run: func(j *kit.Job, _ []string) { basic.Run(j) }},
		{Name: "PJOB", Run: func(j *kit.Job, _ []string) { j.Say("%d", j.Number()) }},
		{Name: "HELP", Help: "THIS LIST", Run: func(j *kit.Job, _ []string) { cs.Describe(j) }},
		{Name: "KJOB", Help: "LOG OUT", Run: kjob},
		{Name: "SYSTAT", Help: "WHO IS ON", Run: harvardSystat},
		{Name: "TYPE", Help: "PRINT A FILE", Run: func(j *kit.Job, args []string) {
			j.TypeFiles(harvardFiles(j, kit.Arg(args, 0)), "?FILE NOT FOUND. DIR LISTS THEM", nil)
		}},
	}
	j.Converse(func() (string, bool) { return j.CapitalsOnly(j.Ask(".")) }, "^C\n", func(words []string) {
		if c, ok := cs.Find(words[0], true); ok {
			j.Run(c.Name, func(j *kit.Job) { c.Run(j, words[1:]) })
		} else {
			j.Say("?%s?", words[0])
			advise(j, cs, words[0], harvardHad)
		}
	})
}

const harvardHad = "COMPILE EXECUTE FORTRAN ICP MAKE PIP RENAME SEND TECO"

func harvardRun(j *kit.Job, args []string) {
	if kit.Arg(args, 0) == "BASIC" {
		j.Run("BASIC", basic.Run)
		return
	}
	j.Say("?%s.SAV NOT FOUND. R BASIC IS THE ONE TO TRY", kit.Arg(args, 0))
	advise(j, nil, kit.Arg(args, 0), harvardHad)
}

func harvardFiles(j *kit.Job, pattern string) []disk.Path {
	if name, ok := strings.CutPrefix(pattern, "SYS:"); ok || pattern == "SYS" {
		return j.Expand(cmp.Or(strings.TrimPrefix(name, "SYS"), "*"), "SYS", "LIBRARY")
	}
	return j.Expand(strings.TrimPrefix(pattern, "DSK:"), j.User(), "DSK")
}

func harvardDirect(j *kit.Job, args []string) {
	const block = 640 // characters in a disk block of 128 words
	j.Say("DIRECTORY [%s]", j.User())
	for _, p := range harvardFiles(j, cmp.Or(strings.TrimPrefix(kit.Arg(args, 0), "DSK:"), "*")) {
		name, extension, _ := strings.Cut(kit.Upper(p.Name), ".")
		j.Show(fmt.Sprintf("%-6s %-3s %3d  <055>", name, extension, len(j.Machine().Disk().Text(p.Dir, p.Name))/block+1))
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
