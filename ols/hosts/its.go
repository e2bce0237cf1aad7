package hosts

import (
	"cmp"
	"strings"

	"olstelnet/telnet"
)

// its is the Dynamic Modeling group's ITS, with MONIT at the top of the job tree.
func its() system {
	return system{
		site: 70, files: "its.txt", attention: 'Z' - '@', timeout: "AUTOLOGOUT",
		will: []telnet.Option{telnet.Logout}, do: []telnet.Option{telnet.SendLocation}, session: monit,
	}
}

func monit(j *job) {
	j.list("MIT Project MAC DMCG PDP-10\nTelnet Server in operation.\n" +
		"Please login with host no. and initials (e.g., \"login 3abc\")\nMONIT.49")
	j.m.locked(func() { j.program = "MONIT" })
	var cs commands
	cs = commands{
		{"?", "this list", func(j *job, _ []string) { cs.describe(j) }, true},
		program("JOTTO", "a word game", jotto),
		{"LISTF", "TTY, or DSK:.INFO.;", listf, false},
		{"LOGIN", "host no. and initials", itsLogin, true},
		{"LOGOUT", "free the console", itsLogout, false},
		program("PEEK", "watch the system", peek),
		{"PRINT", "DSK:.INFO.;INFO INFO", itsPrint, false},
		program("TTYTST", "teletype test", teletypeTest),
	}
	j.converse(func() (string, bool) { return j.ask(";") }, "^Z\n", func(words []string) {
		switch c, known := cs.find(upper(words[0]), false); {
		case !known:
			j.say("NO SUCH COMMAND. ? LISTS THEM")
		case !c.guest && j.user == "":
			j.say("PLEASE LOGIN")
		default:
			c.run(j, words[1:])
		}
	})
}

func itsLogin(j *job, args []string) {
	if name := upper(arg(args, 0)); !isName(name) || len(name) > 6 {
		j.say("A NAME IS UP TO SIX LETTERS AND DIGITS, AS IN LOGIN 3ABC")
	} else {
		j.logIn(name)
		j.say("%s LOGGED IN ON T%02o. ? LISTS THE COMMANDS", name, j.number)
	}
}

// itsLogout leaves the caller connected, as RFC 254 notes.
func itsLogout(j *job, _ []string) {
	j.logIn("")
	j.say("ITS 795 console %o Free", j.number)
}

// itsPath splits DSK:DIR;FIRST SECOND. The directory is .INFO. unless named.
func itsPath(args []string) path {
	text := strings.TrimPrefix(upper(strings.Join(args, " ")), "DSK:")
	if dir, name, ok := strings.Cut(text, ";"); ok {
		return path{upper(dir), upper(name)}
	}
	return path{".INFO.", upper(text)}
}

func listf(j *job, args []string) {
	p := itsPath(args)
	if strings.TrimSuffix(p.name, ":") == "TTY" {
		j.say("TTY UNAME  JNAME  FROM")
		for _, e := range j.m.users() {
			j.say("T%02o %-6s %-6s %s", e.number, e.user, e.program, cmp.Or(e.location, "THE NETWORK"))
		}
	} else if names := j.m.disk.names(p.dir); len(names) == 0 {
		j.say("NO SUCH DIRECTORY")
	} else {
		j.say("DSK:%s;\n%s", p.dir, columns(names, 4, 18))
	}
}

func itsPrint(j *job, args []string) {
	p := itsPath(args)
	j.list(cmp.Or(j.m.disk.text(p.dir, p.name), "FILE NOT FOUND. LISTF LISTS THEM"))
}

// peek acts on each key at once.
func peek(j *job) {
	for k, ok := key('N'), true; ok; k, ok = j.key(nil) {
		switch upper(string(rune(k))) {
		case "":
		case "Q":
			j.print("\n")
			return
		case "N":
			users := j.m.users()
			j.say("ITS 795 PEEK  %s  %d USERS, %d FREE PORTS", j.m.now().Format("15:04:05"), len(users), j.m.callers-len(users))
			j.say(" I UNAME  JNAME  STATUS SINCE\n 0 SYS    SYS    HANG\n 1 CORE   JOB    UUO")
			for _, e := range users {
				status := "TTYI"
				if e.job == j {
					status = "RUN"
				}
				j.say("%2o %-6s %-6s %-6s %s", e.number, e.user, e.program, status, e.since.Format("15:04"))
			}
		default:
			j.say("\nN SHOWS THE JOBS AGAIN, Q QUITS")
		}
	}
}
