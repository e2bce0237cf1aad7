package programs

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"olstelnet/assets"
	"olstelnet/ols/arpanet"
	"olstelnet/ols/hosts/internal/kit"
	"olstelnet/ols/internal/disk"
)

const (
	errandHome arpanet.SiteNumber = 5
	errandFile                    = "ERRAND.TXT"
)

// A step of the errand is done at one site. Its words are in assets/hosts/errand.txt.
type step struct {
	site arpanet.SiteNumber
	// check returns what is amiss: "" if nothing is, and untried if the step has not been tried yet.
	check func(j *kit.Job, answer string) string
}

const untried = "-"

func steps() []step {
	return []step{
		{2, answerIs("7104")},
		{6, requestIsFilledIn},
		{9, answerIs("1510770")},
		{70, func(j *kit.Job, answer string) string {
			if via := j.Via(); via != errandHome && via != 2 {
				return "YOU CAME STRAIGHT HERE. THIS STEP IS FOR CALLERS BY WAY OF BBN'S TELNET."
			}
			return answerIs("LANTERN")(j, answer)
		}},
		{errandHome, answerIs("1136", "1172", "11DEAD", "13DEAD")},
		{10, answerIs("PROTOCOL")},
		{errandHome, wordIsMailed},
	}
}

func answerIs(right ...string) func(*kit.Job, string) string {
	return func(_ *kit.Job, answer string) string {
		if answer == "" {
			return untried
		} else if slices.Contains(right, strings.NewReplacer(" ", "", ",", "", ".", "").Replace(answer)) {
			return ""
		}
		return "THAT IS NOT IT."
	}
}

func requestIsFilledIn(j *kit.Job, _ string) string {
	switch text := kit.Upper(j.Machine().Disk().Text(j.User(), "request")); {
	case text == "":
		return untried
	case !strings.Contains(text, "7104"):
		return "THE CLERK FINDS NO ACCESSION NUMBER IN REQUEST. DID YOU WRITE IT, WITH W?"
	case strings.Contains(text, "VOID"):
		return "THE CLERK WILL NOT TAKE A REQUEST THAT STILL SAYS VOID."
	}
	return ""
}

func wordIsMailed(j *kit.Job, _ string) string {
	for _, message := range strings.Split(strings.ToUpper("\n"+j.Machine().Disk().Text("DISPATCHER", "MESSAGE.TXT")), "\nFROM ") {
		if strings.HasPrefix(message, j.User()+" ") && strings.Contains(message, "PROTOCOL") {
			return ""
		}
	}
	return untried
}

// An errand is one user's, and is kept in that user's directory at BBN.
type errand struct {
	job   *kit.Job
	user  string
	step  int // from 1; past the last once it is done
	hints int // given at this step
}

var progress = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)STEP\s*(\d+)(?:[\s\S]*HINTS\s*(\d+))?`) })

func openErrand(j *kit.Job, user string) (e errand, begun bool, err error) {
	e = errand{job: j, user: user, step: 1}
	file, err := j.DiskAt(errandHome).Read(errandFile, user)
	if errors.Is(err, disk.ErrNotFound) {
		return e, false, nil
	}
	if found := progress().FindStringSubmatch(file.Text); found != nil {
		e.step, _ = strconv.Atoi(found[1])
		e.hints, _ = strconv.Atoi(found[2])
	}
	e.step = min(max(e.step, 1), len(steps())+1)
	return e, true, err
}

func (e errand) save() {
	text := fmt.Sprintf("THE DISPATCHER'S ERRAND, WHICH IS INVENTED\nSTEP %d\nHINTS %d\n", e.step, e.hints)
	if err := e.job.DiskAt(errandHome).Write(disk.Path{Dir: e.user, Name: errandFile}, text, e.job.Owner()); err != nil {
		e.job.Show("? YOUR PROGRESS IS NOT KEPT: " + err.Error())
	}
}

func (e errand) done() bool { return e.step > len(steps()) }

func (e errand) say(part string) {
	_, text, _ := strings.Cut(assets.Text("hosts/errand.txt"), "\n-- "+part+"\n")
	text, _, _ = strings.Cut(text, "\n-- ")
	e.job.List(text)
}

// ErrandCommand is the one command of the errand, which every host on its way has.
func ErrandCommand(name string) kit.Command {
	return kit.Command{Name: name, Help: "the Dispatcher's errand", Least: 3, Run: runErrand}
}

// RemindOfErrand tells a user who logs in at BBN of an errand under way.
func RemindOfErrand(j *kit.Job) {
	if e, begun, _ := openErrand(j, j.User()); begun && !e.done() && j.Site() == errandHome {
		j.SetHome(j.User())
		j.Say("YOUR ERRAND STANDS AT STEP %d. TYPE ERRAND", e.step)
	}
}

// runner returns whose errand it is. Each host knows a visitor by another name.
func runner(j *kit.Job, args []string) (user string, rest []string) {
	switch {
	case j.Site() == errandHome:
		return j.User(), args
	case kit.Upper(kit.Arg(args, 0)) == "FOR" && len(args) > 1:
		return kit.Upper(args[1]), args[2:]
	case j.Home() != "":
		return j.Home(), args
	}
	if user, _ = j.Ask("YOUR USER NAME AT BBN (RETURN FOR TENAR): "); kit.Upper(user) == "" {
		user = "TENAR"
	}
	return kit.Upper(user), args
}

func runErrand(j *kit.Job, args []string) {
	user, args := runner(j, args)
	e, begun, err := openErrand(j, user)
	answer := kit.Upper(strings.Join(args, " "))
	switch {
	case j.Stopped() || j.Complain(err, ""):
		return
	case !begun && j.Site() != errandHome:
		j.Say("%s HAS NO ERRAND. IT STARTS WITH THE MAIL AT BBN, SITE 5.", user)
		return
	case !begun || answer == "AGAIN":
		e.step, e.hints = 1, 0
		e.save()
		e.say("start")
	case e.done():
	case answer == "HINT" || answer == "HELP" || answer == "?":
		e.say(fmt.Sprintf("hint %d.%d", e.step, min(e.hints, 1)+1))
		e.hints++
		e.save()
		j.SetHome(user)
		return
	case steps()[e.step-1].site == j.Site():
		e.attempt(answer)
	}
	j.SetHome(user)
	e.tell()
}

func (e *errand) attempt(answer string) {
	switch amiss := steps()[e.step-1].check(e.job, answer); amiss {
	case untried:
	case "":
		e.say(fmt.Sprint("done ", e.step))
		e.step, e.hints = e.step+1, 0
		e.save()
	default:
		e.job.List(amiss)
	}
}

// tell says what is to be done: the way there, or the task itself.
func (e errand) tell() {
	if e.done() {
		e.say("end")
		return
	}
	e.job.Say("%s'S ERRAND, STEP %d OF %d. ERRAND HINT HELPS.", e.user, e.step, len(steps()))
	if via := e.job.Via(); steps()[e.step-1].site != e.job.Site() || e.job.Site() == 70 && via != errandHome && via != 2 {
		e.say(fmt.Sprint("way ", e.step))
	} else {
		e.say(fmt.Sprint("task ", e.step))
	}
}
