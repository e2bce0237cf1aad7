package hosts

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"olstelnet/ols/hosts/internal/kit"
	"olstelnet/ols/hosts/internal/programs"
	"olstelnet/ols/internal/disk"
	"olstelnet/ols/internal/plural"
)

const (
	turnEvery   = 20 * time.Second
	localsAhead = 2 // simulated users of the laboratory, so that even one caller meets the line
	requestFor  = 5 * time.Minute
)

// A waitingLine holds the times at which those in it will be let run.
type waitingLine struct {
	mu    sync.Mutex
	turns []time.Time
}

func (w *waitingLine) join(now time.Time) time.Time {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.turns = slices.DeleteFunc(w.turns, func(t time.Time) bool { return !t.After(now) })
	for joined := false; !joined; {
		joined = len(w.turns) >= localsAhead
		if len(w.turns) > 0 {
			now = w.turns[len(w.turns)-1]
		}
		w.turns = append(w.turns, now.Add(turnEvery))
	}
	return w.turns[len(w.turns)-1]
}

func (w *waitingLine) leave(turn time.Time) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.turns = slices.DeleteFunc(w.turns, turn.Equal)
}

// count returns how many wait, and how many of them up to a turn.
func (w *waitingLine) count(now, turn time.Time) (waiting, place int) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, t := range w.turns {
		if t.After(now) {
			waiting++
			if !t.After(turn) {
				place++
			}
		}
	}
	return waiting, place
}

// lincoln takes control-C for the attention key of a 2741.
func lincoln() kit.System {
	line := new(waitingLine)
	return kit.System{Site: 10, Files: []string{"lincoln.txt"}, Attention: 'C' - '@', Erase: "@", Timeout: "FORCED LOGOUT", Session: func(j *kit.Job) {
		(&virtualMachine{line: line}).run(j)
	}}
}

// A virtualMachine is one user's share of CP-67, in which CMS may run.
type virtualMachine struct {
	line       *waitingLine
	turn       time.Time
	requestEnd time.Time
	inCMS      bool
	cp, cms    kit.Commands
}

func (v *virtualMachine) run(j *kit.Job) {
	const restart = "RESTART. NETWORK USERS TYPE: LOGIN NET"
	j.Say("LINCOLN LABORATORY CP/67 ONLINE")
	for j.User() == "" && !j.Over() {
		line, ok := j.Ask("")
		if words := strings.Fields(kit.Upper(line)); kit.Arg(words, 0) == "LOGIN" && kit.IsName(kit.Arg(words, 1)) && words[1] != "SYSTEM" {
			if password, _ := j.AskSecret("ENTER PASSWORD:"); kit.Upper(password) == "ARPA" {
				j.LogIn(words[1])
			} else {
				j.Say("PASSWORD INCORRECT")
			}
		} else if ok {
			j.Say(restart)
		}
		if j.Resume() {
			j.Say("\n%s", restart)
		}
	}
	if j.Over() {
		return
	}
	clock := j.Machine().Clock()
	v.turn = v.line.join(clock.Now())
	defer v.line.leave(v.turn)
	defer clock.AfterFunc(v.turn.Sub(clock.Now()), func() { j.Tell("YOUR TURN HAS COME. YOU MAY NOW RUN") })()
	_, place := v.line.count(clock.Now(), v.turn)
	j.Say("SYSTEM FULL, YOU ARE %d IN LINE\nREADY AT %s", place, cpTime(j))
	v.define()
	j.Converse(func() (string, bool) { return j.Ask("") }, "!\n", func(words []string) {
		v.obey(j, strings.Fields(kit.Upper(strings.Join(words, " "))))
	})
}

func (v *virtualMachine) define() {
	v.cp = kit.Commands{
		{Name: "HELP", Help: "THIS LIST", Run: func(j *kit.Job, _ []string) { v.cp.Describe(j) }, Also: []string{"?"}},
		programs.ErrandCommand("ERRAND"),
		{Name: "HOW", Help: "HOW LONG YOU MUST WAIT", Run: v.how},
		{Name: "IPL", Help: "I CMS STARTS CMS", Run: v.ipl},
		{Name: "LOGOUT", Help: "LEAVE", Run: cpLogout},
		{Name: "QUERY", Help: "Q USERS, OR Q NAMES", Run: v.query},
		{Name: "REQUEST", Help: "RUN NOW, FOR 5 MINUTES", Run: func(j *kit.Job, _ []string) {
			v.requestEnd = j.Machine().Clock().Now().Add(requestFor)
			j.Say("YOU MAY NOW RUN")
		}},
	}
	v.cms = kit.Commands{
		{Name: "EDIT", Help: "NAME TYPE", Run: cmsEdit},
		{Name: "ERASE", Help: "NAME TYPE", Run: func(j *kit.Job, args []string) {
			j.DeleteFiles(cmsName(args), "NO FILE OF YOURS IS NAMED SO")
		}},
		{Name: "HELP", Help: "THIS LIST", Run: func(j *kit.Job, _ []string) { v.cms.Describe(j) }, Also: []string{"?"}},
		programs.ErrandCommand("ERRAND"),
		{Name: "QUERY", Run: v.query},
		{Name: "ALTER", Help: "NAME TYPE NEWNAME NEWTYPE", Run: func(j *kit.Job, args []string) {
			j.Complain(j.CopyFile(cmsName(args), cmsName(args[min(2, len(args)):]), true), "FILE NOT FOUND")
		}},
		{Name: "LISTF", Help: "LIST THE FILES", Run: cmsListf},
		{Name: "LOGOUT", Help: "BACK TO CP", Run: func(*kit.Job, []string) { v.inCMS = false }},
		{Name: "PRINTF", Help: "NAME TYPE", Run: func(j *kit.Job, args []string) {
			j.TypeFiles(j.Expand(cmsName(args), j.User(), "SYSTEM"), "FILE NOT FOUND. GIVE ITS NAME AND TYPE", nil)
		}},
	}
}

func (v *virtualMachine) obey(j *kit.Job, words []string) {
	if v.inCMS && !v.mayRun(j) {
		v.inCMS = false
		j.Say("YOUR FIVE MINUTES ARE UP\nCP ENTERED")
		return
	}
	level, table := "CP", v.cp
	if v.inCMS {
		level, table = "CMS", v.cms
	}
	c, ok := table.Find(words[0], true)
	if !ok {
		j.Say("INVALID %s COMMAND. HELP LISTS THEM", level)
		if _, there := v.cms.Find(words[0], false); there {
			j.Say("(That is a command of CMS, which I CMS starts.)")
		} else {
			advise(j, table, words[0], "$ CP FORTRAN STAT TELNET")
		}
		return
	}
	if c.Run(j, words[1:]); level == "CMS" {
		j.Say("T=0.%02d/0.%02d  %s", len(c.Name), 4*len(c.Name), j.Machine().Now().Format("15:04:05")) // the meters are only for show
		if !v.inCMS {
			j.Say("CP ENTERED")
		}
	}
}

func (v *virtualMachine) mayRun(j *kit.Job) bool {
	now := j.Machine().Clock().Now()
	return !now.Before(v.turn) || now.Before(v.requestEnd)
}

func (v *virtualMachine) how(j *kit.Job, _ []string) {
	if v.mayRun(j) {
		j.Say("YOU MAY NOW RUN")
	} else {
		minutes := (v.turn.Sub(j.Machine().Clock().Now()) + time.Minute - 1) / time.Minute
		j.Say("%s AT MOST", plural.Of(int(minutes), "MINUTE", "MINUTES"))
	}
}

func (v *virtualMachine) ipl(j *kit.Job, args []string) {
	switch {
	case kit.Arg(args, 0) != "CMS":
		j.Say("ONLY CMS CAN BE LOADED: I CMS")
	case !v.mayRun(j):
		j.Say("YOU ARE STILL IN LINE. HOW TELLS THE WAIT, REQ JUMPS IT")
	default:
		v.inCMS = true
		j.Say("CMS..VERSION 37\nWELCOME TO THE NET ACCOUNT\nCMS")
	}
}

func (v *virtualMachine) query(j *kit.Job, args []string) {
	users := j.Machine().Users()
	if slices.Contains(args, "NAMES") {
		names := []string{"NCP", "MONIT"}
		for _, e := range users {
			names = append(names, e.User)
		}
		j.List(kit.Wrap(strings.Join(names, "  ")))
		return
	}
	if slices.Contains(args, "TIME") {
		j.List(cpTime(j))
		return
	}
	waiting, _ := v.line.count(j.Machine().Clock().Now(), v.turn)
	j.Say("%d USERS  %d WAITING", len(users)+localsAhead, waiting)
}

func cpTime(j *kit.Job) string { return j.Machine().Now().Format("15:04:05 ON 01/02/06") }

func cpLogout(j *kit.Job, _ []string) {
	j.Say("CONNECT=%s\nLOGOUT AT %s", time.Time{}.Add(j.Machine().Now().Sub(j.Since())).Format("15:04:05"), cpTime(j))
	j.Quit()
}

// cmsName joins a file's name and type.
func cmsName(args []string) string { return strings.Join(args[:min(2, len(args))], " ") }

// cmsListf takes a name, a type and a mode, each of which may be *. The mode S is the system's disk.
func cmsListf(j *kit.Job, args []string) {
	if kit.Arg(args, 0) == "SYS" || kit.Arg(args, 0) == "SYSTEM" {
		args = []string{"*", "*", "S"}
	}
	j.Say("FILENAME FILETYPE MODE NO.REC.")
	for _, p := range j.Expand(cmp.Or(kit.Arg(args, 0), "*")+" "+cmp.Or(kit.Arg(args, 1), "*"), j.User(), "SYSTEM") {
		name, kind, _ := strings.Cut(strings.Replace(kit.Upper(p.Name), ".", " ", 1), " ")
		mode := "P1"
		if p.Dir == "SYSTEM" {
			mode = "SY"
		}
		if strings.HasPrefix(mode, strings.Trim(kit.Arg(args, 2), "*")) {
			j.Show(fmt.Sprintf("%-8s %-8s %s %6d", name, kind, mode, len(j.Machine().Disk().Text(p.Dir, p.Name))/800+1))
		}
	}
}

func cmsEdit(j *kit.Job, args []string) {
	if len(args) != 2 || !kit.IsName(args[0]) || !kit.IsName(args[1]) {
		j.Say("GIVE A NAME AND A TYPE, AS IN: EDIT TEST MEMO")
		return
	}
	programs.Dialect{Input: "INPUT:", Edit: "EDIT:", Missing: "NEW FILE."}.Run(j, disk.Path{Dir: j.User(), Name: args[0] + " " + args[1]})
}
