package hosts

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"olstelnet/ols/arpanet"
	"olstelnet/telnet"
)

// tenex is the EXEC of BBN and of the NIC.
type tenex struct {
	herald            string
	password, account string // their prompts
	loggedIn          string // the format of the line for a new job
	commands          commands
}

const tenexMailbox = "MESSAGE.TXT"

func bbn() system {
	return newTenex(5, "bbn.txt", &tenex{
		herald:   "BBN-TENEX 1.26.0  6-AUG-71  EXE 1.32.2",
		password: " (PASSWORD) ", account: " (ACCOUNT) ", loggedIn: " JOB %d ON TTY%s %s",
	})
}

func nic() system {
	return newTenex(2, "nic.txt", &tenex{
		herald: "NETWORK USERS SHOULD LOGIN AS ONE OF THE FOLLOWING USERS: MIT-MULTICS\n" +
			"MIT-DMCG MITRE UCLA-CCN UTAH ILLINOIS RAND BBN-TENEX UCLA-7 UCSB\n" +
			"ARC TENEX 1.26.01.04  14-OCT-71  ARC EXEC 1.32",
		password: "(password) ", account: "(account #) ", loggedIn: "JOB %d AT CONSOLE %s %s",
	})
}

func newTenex(site arpanet.SiteNumber, files string, t *tenex) system {
	t.commands = commands{
		{"ATTACH", "resume a detached job", t.attach, true},
		{"BREAK", "end a link", func(j *job, _ []string) { j.unlink() }, false},
		{"DAYTIME", "date and time", func(j *job, _ []string) { j.say(" %s", tenexTime(j.m.now())) }, true},
		{"DELETE", "a file of yours", tenexDelete, false},
		{"DIRECTORY", "list files", tenexDirectory, false},
		program("DOCTOR", "a psychiatrist", doctor),
		{"FULLDUPLEX", "TENEX echoes", func(j *job, _ []string) { j.setFullDuplex(true) }, true},
		{"HALFDUPLEX", "you echo", func(j *job, _ []string) { j.setFullDuplex(false) }, true},
		program("LIFE", "the game of cells", life),
		{"LINK", "talk to a user", tenexLink, false},
		{"LOGIN", "begin a job", t.login, true},
		{"LOGOUT", "end your job", tenexLogout, true},
		program("SNDMSG", "leave a message", sndmsg),
		{"SYSTAT", "who is on", systat, true},
		program("TELNET", "call another host", onwardTelnet),
		program("TTYTST", "teletype test", teletypeTest),
		{"TYPE", "print a file", tenexType, false},
	}
	return system{
		site: site, files: files, attention: 'C' - '@', erase: "\x01", kill: "\x18",
		will: []telnet.Option{telnet.Logout}, detaches: true,
		idle: 10 * time.Minute, timeout: "AUTOLOGOUT", session: t.exec,
	}
}

// noiseWords are the words in parentheses that ESC adds, and EXEC ignores.
var noiseWords = regexp.MustCompile(`\([^)]*\)`)

func (t *tenex) exec(j *job) {
	j.list(t.herald)
	j.m.locked(func() { j.program = "EXEC" })
	j.converse(func() (string, bool) {
		line, ok := j.read(question{prompt: "@", special: func(line string, k key) (string, bool) { return t.special(j, line, k) }})
		return noiseWords.ReplaceAllString(upper(line), " "), ok
	}, "^C\n", func(words []string) {
		c, known := t.commands.find(words[0], true)
		switch {
		case words[0][0] == ';': // a comment, for whoever is linked
		case !known:
			j.say("? NOT A COMMAND. TYPE ? FOR A LIST")
		case !c.guest && j.user == "":
			j.say("? LOGIN PLEASE")
		default:
			c.run(j, words[1:])
		}
	})
}

// special is "?" at the start of a line, and ESC.
func (t *tenex) special(j *job, line string, k key) (string, bool) {
	switch {
	case k == '?' && line == "":
		j.print("\n")
		j.say("COMMANDS ARE:")
		t.commands.describe(j)
		j.print("@")
	case k == 0x1B:
		rest := t.complete(j, strings.ToUpper(line))
		if rest == "" {
			j.print("\a")
		}
		j.print(rest)
		line += rest
	default:
		return line, false
	}
	return line, true
}

func (t *tenex) complete(j *job, line string) string {
	word, args, spaced := strings.Cut(line, " ")
	c, ok := t.commands.find(word, true)
	noise := map[string]string{
		"LINK": "(TO) ", "BREAK": "(LINKS) ", "LOGIN": "(USER) ", "ATTACH": "(USER) ", "TYPE": "(FILE) ", "DELETE": "(FILE) ",
	}[c.name]
	switch {
	case !ok:
	case !spaced:
		return c.name[len(word):] + " " + noise
	case c.name == "LINK" && args == noise:
		return "(USER) "
	case noise == "(FILE) ":
		typed := strings.TrimPrefix(args, noise)
		var files commands
		for _, name := range append(j.m.disk.names(j.user), j.m.disk.names("SYSTEM")...) {
			files = append(files, command{name: name})
		}
		if file, ok := files.find(typed, true); ok {
			return file.name[len(typed):]
		}
	}
	return ""
}

// identify takes a user name and the guest password, on the command's line or after it.
func (t *tenex) identify(j *job, args []string) (user string, ok bool) {
	if user = arg(args, 0); user == "" {
		user, _ = j.ask(" (USER) ")
	}
	if user = upper(user); !isName(user) || user == "SYSTEM" {
		j.say("? NOT A USER NAME")
		return "", false
	}
	password := arg(args, 1)
	if password == "" {
		password, _ = j.askSecret(t.password)
	}
	if upper(password) != "ARPA" {
		j.say("? INCORRECT PASSWORD")
		return "", false
	}
	return user, true
}

func (t *tenex) login(j *job, args []string) {
	if j.user != "" {
		j.say("? YOU ARE ALREADY LOGGED IN")
		return
	}
	user, ok := t.identify(j, args)
	if ok && len(args) < 3 {
		_, ok = j.ask(t.account)
	}
	if !ok {
		return
	}
	j.logIn(user)
	j.say(t.loggedIn, j.number, ttyOf(j.entry), tenexTime(j.since))
	if _, _, ok := j.m.disk.read(tenexMailbox, user); ok {
		j.say("You have a message")
	}
	for _, e := range j.m.users() {
		if e.user == user && e.detached() {
			j.say("JOB %d IS DETACHED. ATTACH %s RESUMES IT", e.number, user)
		}
	}
}

// attach gives the caller to a detached job, and ends the job that asked.
func (t *tenex) attach(j *job, args []string) {
	user, number := j.user, 0
	if n, err := strconv.Atoi(arg(args, len(args)-1)); err == nil {
		number, args = n, args[:len(args)-1]
	}
	if user == "" || len(args) > 0 && args[0] != user {
		var ok bool
		if user, ok = t.identify(j, args); !ok {
			return
		}
	}
	j.m.locked(func() {
		var found *job
		for _, other := range j.m.jobs {
			if other.user == user && other.detached() && (number == 0 || number == other.number) &&
				(found == nil || other.detachedAt.After(found.detachedAt)) {
				found = other
			}
		}
		if found != nil {
			j.delist()
			found.handTo(j.caller)
			j.caller, j.over = nil, true
		}
	})
	j.say("? NO SUCH DETACHED JOB") // not printed once this job is over
}

func tenexLogout(j *job, _ []string) {
	j.say("JOB %d LOGGED OUT AT %s", j.number, tenexTime(j.m.now()))
	j.over = true
}

func tenexTime(t time.Time) string { return strings.ToUpper(t.Format("2-Jan-06 15:04")) }

func ttyOf(e entry) string {
	if e.detached() {
		return "DET"
	}
	return fmt.Sprintf("%o", 0o56+e.number)
}
