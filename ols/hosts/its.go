package hosts

import (
	"cmp"
	"slices"
	"strings"

	"olstelnet/ols/hosts/internal/kit"
	"olstelnet/ols/hosts/internal/programs"
	"olstelnet/ols/internal/disk"
	"olstelnet/ols/internal/plural"
	"olstelnet/telnet"
)

// its is the Dynamic Modeling group's ITS, with MONIT at the top of the job tree.
func its() kit.System {
	return kit.System{
		Site: 70, Files: []string{"its.txt"}, Attention: 'Z' - '@', Timeout: "AUTOLOGOUT",
		Will: []telnet.Option{telnet.Logout}, Do: []telnet.Option{telnet.SendLocation}, Session: monit,
	}
}

func monit(j *kit.Job) {
	j.List("MIT Project MAC DMCG PDP-10\nTelnet Server in operation.\n" +
		"Please login with host no. and initials (e.g., \"login 3abc\")\nMONIT.49")
	j.Name("MONIT")
	var cs kit.Commands
	cs = kit.Commands{
		{Name: "?", Help: "this list", Run: func(j *kit.Job, _ []string) { cs.Describe(j) }, Guest: true, Also: []string{"HELP", "HOW"}},
		programs.ErrandCommand("ERRAND"),
		{Name: "TIME", Help: "of day", Run: func(j *kit.Job, _ []string) { j.List(tenexTime(j.Machine().Now())) }, Guest: true, Also: []string{"TI", "DATE"}},
		{Name: "WHO", Run: func(j *kit.Job, _ []string) { listf(j, []string{"TTY"}) }, Also: []string{"SYSTAT", "FINGER", "NAME"}},
		kit.Program("JOTTO", "a word game", programs.Jotto),
		{Name: "LISTF", Help: "TTY, or DSK:.INFO.;", Run: listf, Also: []string{"LF"}},
		{Name: "LOGIN", Help: "host no. and initials", Run: itsLogin, Guest: true},
		{Name: "LOGOUT", Help: "free the console", Run: itsLogout, Also: []string{"BYE"}},
		kit.Program("PEEK", "watch the system", peek),
		{Name: "PRINT", Help: "DSK:.INFO.;INFO INFO", Run: itsPrint, Also: []string{"TYP", "TYPE"}},
		kit.Program("TTYTST", "teletype test", programs.TeletypeTest),
	}
	j.Converse(func() (string, bool) { return j.Ask(";") }, "^Z\n", func(words []string) {
		if len(words) > 1 && slices.Contains([]string{"R", "RUN", ":"}, kit.Upper(words[0])) {
			words = words[1:]
		}
		word := strings.TrimPrefix(kit.Upper(words[0]), ":") // DDT's commands start so
		switch c, known := cs.Find(word, false); {
		case !known:
			j.Say("NO SUCH COMMAND. ? LISTS THEM")
			advise(j, cs, word, "DDT DEL DELETE DIRECT K KILL LISP MIDAS NETWRK T TECO")
		case !c.Guest && j.User() == "":
			j.Say("PLEASE LOGIN")
		default:
			c.Run(j, words[1:])
		}
	})
}

func itsLogin(j *kit.Job, args []string) {
	if name := kit.Upper(kit.Arg(args, 0)); !kit.IsName(name) || len(name) > 6 {
		j.Say("A NAME IS UP TO SIX LETTERS AND DIGITS, AS IN LOGIN 3ABC")
	} else {
		j.LogIn(name)
		j.Say("%s LOGGED IN ON T%02o. ? LISTS THE COMMANDS", name, j.Number())
	}
}

// itsLogout leaves the caller connected, as RFC 254 notes.
func itsLogout(j *kit.Job, _ []string) {
	j.LogIn("")
	j.Say("ITS 795 console %o Free", j.Number())
}

// itsPath splits DSK:DIR;FIRST SECOND. The directory is .INFO. unless named.
func itsPath(args []string) disk.Path {
	text := strings.TrimPrefix(kit.Upper(strings.Join(args, " ")), "DSK:")
	if dir, name, ok := strings.Cut(text, ";"); ok {
		return disk.Path{Dir: kit.Upper(dir), Name: kit.Upper(name)}
	}
	return disk.Path{Dir: ".INFO.", Name: kit.Upper(text)}
}

func listf(j *kit.Job, args []string) {
	p, files := itsPath(args), j.Machine().Disk()
	bare := strings.TrimSuffix(p.Name, ":")
	if bare == "TTY" {
		j.Say("TTY UNAME  JNAME  FROM")
		for _, e := range j.Machine().Users() {
			j.Say("T%02o %-6s %-6s %s", e.Number, e.User, e.Program, cmp.Or(e.Location, "THE NETWORK"))
		}
		return
	}
	if !kit.IsWild(bare) && files.Names(bare, "*") != nil { // the semicolon may be left off
		p = disk.Path{Dir: bare}
	}
	if !strings.Contains(p.Name, " ") {
		p.Name = cmp.Or(p.Name, "*") + " *"
	}
	if names := files.Names(p.Dir, p.Name); len(names) == 0 {
		j.Say("NO SUCH DIRECTORY OR FILE. THERE ARE .INFO.; SYS; AND HACKER;")
	} else {
		j.Show("DSK:" + p.Dir + ";\n" + strings.ToUpper(kit.Columns(names, 4, 18)))
	}
}

func itsPrint(j *kit.Job, args []string) {
	p := itsPath(args)
	j.TypeFiles(j.Expand(p.Name, p.Dir), "FILE NOT FOUND. LISTF LISTS THEM", nil)
}

// peek acts on each key at once.
func peek(j *kit.Job) {
	for k, ok := kit.Key('N'), true; ok; k, ok = j.Key(nil) {
		switch kit.Upper(string(rune(k))) {
		case "":
		case "Q":
			j.Print("\n")
			return
		case "N":
			users := j.Machine().Users()
			j.Say("ITS 795 PEEK  %s  %s, %s", j.Machine().Now().Format("15:04:05"),
				plural.Of(len(users), "USER", "USERS"), plural.Of(j.Machine().Ports()-len(users), "FREE PORT", "FREE PORTS"))
			j.Say(" I UNAME  JNAME  STATUS SINCE\n 0 SYS    SYS    HANG\n 1 CORE   JOB    UUO")
			for _, e := range users {
				status := "TTYI"
				if e.Number == j.Number() {
					status = "RUN"
				}
				j.Say("%2o %-6s %-6s %-6s %s", e.Number, e.User, e.Program, status, e.Since.Format("15:04"))
			}
		default:
			j.Say("\nN SHOWS THE JOBS AGAIN, Q QUITS")
		}
	}
}
