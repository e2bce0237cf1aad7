package hosts

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"time"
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
func lincoln() system {
	line := new(waitingLine)
	return system{site: 10, files: "lincoln.txt", attention: 'C' - '@', erase: "@", timeout: "FORCED LOGOUT", session: func(j *job) {
		(&virtualMachine{line: line}).run(j)
	}}
}

// A virtualMachine is one user's share of CP-67, in which CMS may run.
type virtualMachine struct {
	line       *waitingLine
	turn       time.Time
	requestEnd time.Time
	inCMS      bool
	cp, cms    commands
}

func (v *virtualMachine) run(j *job) {
	j.say("LINCOLN LABORATORY CP/67 ONLINE")
	for j.user == "" && !j.over {
		line, ok := j.ask("")
		if words := strings.Fields(upper(line)); arg(words, 0) == "LOGIN" && isName(arg(words, 1)) && words[1] != "SYSTEM" {
			if password, _ := j.askSecret("ENTER PASSWORD:"); upper(password) == "ARPA" {
				j.logIn(words[1])
			} else {
				j.say("PASSWORD INCORRECT")
			}
		} else if ok {
			j.say("RESTART. NETWORK USERS TYPE: LOGIN NET")
		}
		j.resume()
	}
	if j.over {
		return
	}
	clock := j.m.set.cfg.Clock
	v.turn = v.line.join(clock.Now())
	defer v.line.leave(v.turn)
	defer clock.AfterFunc(v.turn.Sub(clock.Now()), func() { j.tell("YOUR TURN HAS COME. YOU MAY NOW RUN") })()
	_, place := v.line.count(clock.Now(), v.turn)
	j.say("SYSTEM FULL, YOU ARE %d IN LINE\nREADY AT %s", place, cpTime(j))
	v.define()
	j.converse(func() (string, bool) { return j.ask("") }, "!\n", func(words []string) {
		v.obey(j, strings.Fields(upper(strings.Join(words, " "))))
	})
}

func (v *virtualMachine) define() {
	v.cp = commands{
		{name: "HELP", help: "THIS LIST", run: func(j *job, _ []string) { v.cp.describe(j) }},
		{name: "HOW", help: "HOW LONG YOU MUST WAIT", run: v.how},
		{name: "IPL", help: "I CMS STARTS CMS", run: v.ipl},
		{name: "LOGOUT", help: "LEAVE", run: cpLogout},
		{name: "QUERY", help: "Q USERS, OR Q NAMES", run: v.query},
		{name: "REQUEST", help: "RUN NOW, FOR 5 MINUTES", run: func(j *job, _ []string) {
			v.requestEnd = j.m.set.cfg.Clock.Now().Add(requestFor)
			j.say("YOU MAY NOW RUN")
		}},
	}
	v.cms = commands{
		{name: "EDIT", help: "NAME TYPE", run: cmsEdit},
		{name: "ERASE", help: "NAME TYPE", run: func(j *job, args []string) {
			if !j.m.disk.remove(path{j.user, strings.Join(args, " ")}) {
				j.say("NO FILE OF YOURS IS NAMED SO")
			}
		}},
		{name: "HELP", help: "THIS LIST", run: func(j *job, _ []string) { v.cms.describe(j) }},
		{name: "LISTF", help: "LIST THE FILES", run: cmsListf},
		{name: "LOGOUT", help: "BACK TO CP", run: func(*job, []string) { v.inCMS = false }},
		{name: "PRINTF", help: "NAME TYPE", run: func(j *job, args []string) {
			text, _, _ := j.m.disk.read(arg(args, 0)+" "+arg(args, 1), j.user, "SYSTEM")
			j.list(cmp.Or(text, "FILE NOT FOUND. GIVE ITS NAME AND TYPE"))
		}},
	}
}

func (v *virtualMachine) obey(j *job, words []string) {
	if v.inCMS && !v.mayRun(j) {
		v.inCMS = false
		j.say("YOUR FIVE MINUTES ARE UP\nCP ENTERED")
		return
	}
	level, table := "CP", v.cp
	if v.inCMS {
		level, table = "CMS", v.cms
	}
	c, ok := table.find(words[0], true)
	if !ok {
		j.say("INVALID %s COMMAND. HELP LISTS THEM", level)
		return
	}
	if c.run(j, words[1:]); level == "CMS" {
		j.say("T=0.%02d/0.%02d  %s", len(c.name), 4*len(c.name), j.m.now().Format("15:04:05")) // the meters are only for show
		if !v.inCMS {
			j.say("CP ENTERED")
		}
	}
}

func (v *virtualMachine) mayRun(j *job) bool {
	now := j.m.set.cfg.Clock.Now()
	return !now.Before(v.turn) || now.Before(v.requestEnd)
}

func (v *virtualMachine) how(j *job, _ []string) {
	if v.mayRun(j) {
		j.say("YOU MAY NOW RUN")
	} else {
		j.say("%d MINUTES AT MOST", (v.turn.Sub(j.m.set.cfg.Clock.Now())+time.Minute-1)/time.Minute)
	}
}

func (v *virtualMachine) ipl(j *job, args []string) {
	switch {
	case arg(args, 0) != "CMS":
		j.say("ONLY CMS CAN BE LOADED: I CMS")
	case !v.mayRun(j):
		j.say("YOU ARE STILL IN LINE. HOW TELLS THE WAIT, REQ JUMPS IT")
	default:
		v.inCMS = true
		j.say("CMS..VERSION 37\nWELCOME TO THE NET ACCOUNT\nCMS")
	}
}

func (v *virtualMachine) query(j *job, args []string) {
	users := j.m.users()
	if slices.Contains(args, "NAMES") {
		names := []string{"NCP", "MONIT"}
		for _, e := range users {
			names = append(names, e.user)
		}
		j.list(wrap(strings.Join(names, "  ")))
		return
	}
	waiting, _ := v.line.count(j.m.set.cfg.Clock.Now(), v.turn)
	j.say("%d USERS  %d WAITING", len(users)+localsAhead, waiting)
}

func cpTime(j *job) string { return j.m.now().Format("15:04:05 ON 01/02/06") }

func cpLogout(j *job, _ []string) {
	j.say("CONNECT=%s\nLOGOUT AT %s", time.Time{}.Add(j.m.now().Sub(j.since)).Format("15:04:05"), cpTime(j))
	j.over = true
}

func cmsListf(j *job, _ []string) {
	j.say("FILENAME FILETYPE MODE NO.REC.")
	for _, disk := range []struct{ dir, mode string }{{j.user, "P1"}, {"SYSTEM", "SY"}} {
		for _, file := range j.m.disk.names(disk.dir) {
			name, kind, _ := strings.Cut(file, " ")
			j.say("%-8s %-8s %s %6d", name, kind, disk.mode, len(j.m.disk.text(disk.dir, file))/800+1)
		}
	}
}

func cmsEdit(j *job, args []string) {
	if len(args) != 2 || !isName(args[0]) || !isName(args[1]) {
		j.say("GIVE A NAME AND A TYPE, AS IN: EDIT TEST MEMO")
		return
	}
	e := editor{file: path{j.user, args[0] + " " + args[1]}, input: "INPUT:", edit: "EDIT:"}
	e.run(j, "NEW FILE.")
}
