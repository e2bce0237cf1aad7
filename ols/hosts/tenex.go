package hosts

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"olstelnet/ols/hosts/internal/programs/basic"
	"olstelnet/ols/hosts/internal/programs/chess"

	"olstelnet/ols/arpanet"
	"olstelnet/ols/hosts/internal/kit"
	"olstelnet/ols/hosts/internal/programs"
	"olstelnet/telnet"
)

// tenex is the EXEC of BBN and of the NIC.
type tenex struct {
	herald            string
	password, account string // their prompts
	loggedIn          string // the format of the line for a new job
	commands          kit.Commands
}

const (
	tenexMailbox = "MESSAGE.TXT"
	tenexHad     = "APPEND CONTINUE DDT DETACH DSKSTAT EXPUNGE FORTRAN JOBSTAT LISP NLS RUN TECO UNDELETE VERSION"
)

func bbn() kit.System {
	return newTenex(5, []string{"bbn.txt", "basic.txt"}, &tenex{
		herald:   "BBN-TENEX 1.26.0  6-AUG-71  EXE 1.32.2",
		password: " (PASSWORD) ", account: " (ACCOUNT) ", loggedIn: " JOB %d ON TTY%s %s",
		commands: kit.Commands{
			kit.Program("BASIC", "write programs", basic.Run).CutTo(2),
			kit.Program("CHESS", "play a game", chess.Run),
		},
	})
}

func nic() kit.System {
	return newTenex(2, []string{"nic.txt"}, &tenex{
		herald: "NETWORK USERS SHOULD LOGIN AS ONE OF THE FOLLOWING USERS: MIT-MULTICS\n" +
			"MIT-DMCG MITRE UCLA-CCN UTAH ILLINOIS RAND BBN-TENEX UCLA-7 UCSB\n" +
			"ARC TENEX 1.26.01.04  14-OCT-71  ARC EXEC 1.32",
		password: "(password) ", account: "(account #) ", loggedIn: "JOB %d AT CONSOLE %s %s",
	})
}

func newTenex(site arpanet.SiteNumber, files []string, t *tenex) kit.System {
	t.commands = append(t.commands, kit.Commands{
		{Name: "ATTACH", Help: "resume a detached job", Run: t.attach, Guest: true},
		{Name: "BREAK", Help: "end a link", Run: func(j *kit.Job, _ []string) { j.Unlink() }},
		{Name: "DAYTIME", Help: "date and time", Run: func(j *kit.Job, _ []string) { j.Say(" %s", tenexTime(j.Machine().Now())) }, Guest: true},
		{Name: "COPY", Run: tenexCopy(false)},
		{Name: "RENAME", Run: tenexCopy(true), Least: 3},
		{Name: "DELETE", Help: "a file of yours", Run: tenexDelete},
		{Name: "DIRECTORY", Help: "list files", Run: tenexDirectory, Also: []string{"LS"}},
		kit.Program("DOCTOR", "a psychiatrist", programs.Doctor),
		programs.ErrandCommand("ERRAND"),
		{Name: "HELP", Help: "things to do", Run: t.help, Guest: true, Least: 2},
		{Name: "MAIL", Help: "read your messages", Run: tenexMail, Also: []string{"READMAIL", "MSG"}},
		{Name: "FULLDUPLEX", Help: "TENEX echoes", Run: func(j *kit.Job, _ []string) { j.SetFullDuplex(true) }, Guest: true},
		{Name: "HALFDUPLEX", Help: "you echo", Run: func(j *kit.Job, _ []string) { j.SetFullDuplex(false) }, Guest: true},
		kit.Program("LIFE", "the game of cells", programs.Life),
		{Name: "LINK", Help: "talk to a user", Run: tenexLink},
		{Name: "LOGIN", Help: "begin a job", Run: t.login, Guest: true},
		{Name: "LOGOUT", Help: "end your job", Run: tenexLogout, Guest: true},
		{Name: "RECEIVE", Run: func(j *kit.Job, _ []string) { j.Refuse(false) }},
		{Name: "REFUSE", Run: func(j *kit.Job, _ []string) { j.Refuse(true) }},
		kit.Program("SNDMSG", "leave a message", sndmsg),
		{Name: "SYSTAT", Help: "who is on", Run: systat, Guest: true, Also: []string{"WHO", "WHERE"}},
		kit.Program("TELNET", "call another host", programs.Telnet),
		kit.Program("TTYTST", "teletype test", programs.TeletypeTest),
		{Name: "TYPE", Help: "print a file", Run: tenexType},
	}...)
	slices.SortFunc(t.commands, func(a, b kit.Command) int { return strings.Compare(a.Name, b.Name) })
	return kit.System{
		Site: site, Files: files, Attention: 'C' - '@', Erase: "\x01", Kill: "\x18",
		Will: []telnet.Option{telnet.Logout}, Detaches: true,
		Idle: 10 * time.Minute, Timeout: "AUTOLOGOUT", Session: t.exec,
	}
}

// noiseWords are the words in parentheses that ESC adds, and EXEC ignores.
var noiseWords = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\([^)]*\)`) })

func (t *tenex) exec(j *kit.Job) {
	j.List(t.herald)
	j.Name("EXEC")
	j.Converse(func() (string, bool) {
		line, ok := j.Read(kit.Question{Prompt: "@", Special: func(line string, k kit.Key) (string, bool) { return t.special(j, line, k) }})
		return noiseWords().ReplaceAllString(kit.Upper(line), " "), ok
	}, "^C\n", func(words []string) {
		if len(words) > 1 && (words[0] == "R" || words[0] == "RUN") {
			words = words[1:]
		}
		c, known := t.commands.Find(words[0], true)
		switch {
		case words[0][0] == ';': // a comment, for whoever is linked
		case !known:
			j.Say("? NOT A COMMAND. TYPE ? FOR A LIST")
			advise(j, t.commands, words[0], tenexHad)
		case !c.Guest && j.User() == "":
			j.Say("? LOGIN PLEASE")
		default:
			c.Run(j, words[1:])
		}
	})
}

// special is "?" at the start of a line, and ESC.
func (t *tenex) special(j *kit.Job, line string, k kit.Key) (string, bool) {
	switch {
	case k == '?' && line == "":
		j.Print("\n")
		j.Say("COMMANDS ARE:")
		t.commands.Describe(j)
		j.Say("ALSO COPY, RENAME, REFUSE (LINKS) AND RECEIVE")
		j.Print("@")
	case k == 0x1B:
		rest := t.complete(j, strings.ToUpper(line))
		if rest == "" {
			j.Print("\a")
		}
		j.Print(rest)
		line += rest
	default:
		return line, false
	}
	return line, true
}

func (t *tenex) complete(j *kit.Job, line string) string {
	word, args, spaced := strings.Cut(line, " ")
	c, ok := t.commands.Find(word, true)
	noise := map[string]string{
		"LINK": "(TO) ", "BREAK": "(LINKS) ", "LOGIN": "(USER) ", "ATTACH": "(USER) ", "TYPE": "(FILE) ", "DELETE": "(FILE) ",
	}[c.Name]
	switch {
	case !ok:
	case !spaced:
		return c.Name[len(word):] + " " + noise
	case c.Name == "LINK" && args == noise:
		return "(USER) "
	case noise == "(FILE) ":
		typed := strings.TrimPrefix(args, noise)
		var files kit.Commands
		for _, name := range append(j.Machine().Disk().Names(j.User(), "*"), j.Machine().Disk().Names("SYSTEM", "*")...) {
			files = append(files, kit.Command{Name: kit.Printable(kit.Upper(name))})
		}
		if file, ok := files.Find(typed, true); ok {
			return file.Name[len(typed):]
		}
	}
	return ""
}

// identify takes a user name and the guest password, on the command's line or after it.
func (t *tenex) identify(j *kit.Job, args []string) (user string, ok bool) {
	if user = kit.Arg(args, 0); user == "" {
		user, _ = j.Ask(" (USER) ")
	}
	if user = kit.Upper(user); !kit.IsName(user) || user == "SYSTEM" {
		j.Say("? NOT A USER NAME")
		return "", false
	}
	password := kit.Arg(args, 1)
	if password == "" {
		password, _ = j.AskSecret(t.password)
	}
	if kit.Upper(password) != "ARPA" {
		j.Say("? INCORRECT PASSWORD")
		return "", false
	}
	return user, true
}

func (t *tenex) login(j *kit.Job, args []string) {
	if j.User() != "" {
		j.Say("? YOU ARE ALREADY LOGGED IN")
		return
	}
	user, ok := t.identify(j, args)
	if ok && len(args) < 3 {
		_, ok = j.Ask(t.account)
	}
	if !ok {
		return
	}
	j.LogIn(user)
	j.Say(t.loggedIn, j.Number(), ttyOf(j.Number()), tenexTime(j.Since()))
	if j.Machine().Disk().Text(user, tenexMailbox) != "" {
		j.Say("You have a message")
	}
	programs.RemindOfErrand(j)
	for _, e := range j.Machine().Users() {
		if e.User == user && e.Detached() {
			j.Say("JOB %d IS DETACHED. ATTACH %s RESUMES IT", e.Number, user)
		}
	}
}

// attach gives the caller to a detached job, and ends the job that asked.
func (t *tenex) attach(j *kit.Job, args []string) {
	user, number := j.User(), 0
	if n, err := strconv.Atoi(kit.Arg(args, len(args)-1)); err == nil {
		number, args = n, args[:len(args)-1]
	}
	if user == "" || len(args) > 0 && args[0] != user {
		var ok bool
		if user, ok = t.identify(j, args); !ok {
			return
		}
	}
	if !j.Attach(user, number) {
		j.Say("? NO SUCH DETACHED JOB")
	}
}

func tenexLogout(j *kit.Job, _ []string) {
	j.Say("JOB %d LOGGED OUT AT %s", j.Number(), tenexTime(j.Machine().Now()))
	j.Quit()
}

func tenexTime(t time.Time) string { return strings.ToUpper(t.Format("2-Jan-06 15:04")) }

func ttyOf(number int) string { return fmt.Sprintf("%o", 0o56+number) }
