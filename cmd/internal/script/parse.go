// Package script is the script language: its parser, and a player that
// drives a console with or without a screen.
package script

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"time"
	"unicode"

	"olstelnet/cmd/internal/suggest"
	"olstelnet/cmd/internal/textfile"
	"olstelnet/keyboard"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
	"olstelnet/scope/tube"
)

// A Verb is the first word of a command.
type Verb string

// The verbs. View is written as the comment "# view network" or "# view
// scope", since it means nothing without a screen.
const (
	Keys    Verb = "keys"
	Type    Verb = "type"
	Wait    Verb = "wait"
	Pause   Verb = "pause"
	Show    Verb = "show"
	Say     Verb = "say"
	Send    Verb = "send"
	Fault   Verb = "fault"
	Picture Verb = "picture"
	Roll    Verb = "roll"
	Line    Verb = "line"
	Ghosts  Verb = "ghosts"
	View    Verb = "view"
)

// Verbs lists the words that start a command.
func Verbs() []Verb {
	return []Verb{Keys, Type, Wait, Pause, Show, Say, Send, Fault, Picture, Roll, Line, Ghosts}
}

// A Step is one command. Only the fields for its verb are set.
type Step struct {
	Line    int
	Verb    Verb
	Warning string
	Keys    []keyboard.Key
	Text    string
	Pause   time.Duration
	Command ols.Command
	Fault   arpanet.Fault
	Mend    bool
	Ghosts  tube.Ghosts
	Setting string // of Line, whose value is Text: a name, SaveSettings, or "" to show them all
	Shows   string // set as that is played
}

// A Script is a checked list of commands.
type Script struct {
	Name     string
	Steps    []Step
	Warnings []error // of lines that will run, but are unlikely to mean what they do
}

const maxErrors = 10

// Parse checks a whole script, and reports its first ten mistakes.
func Parse(name, text string, sites []arpanet.Site) (Script, error) {
	s, p := Script{Name: name}, parser{sites: sites}
	var errs []error
	for i, line := range strings.Split(text, "\n") {
		step, err := p.line(line)
		if step.Line = i + 1; err != nil {
			errs = append(errs, &textfile.Error{File: name, Line: step.Line, Err: err})
		} else if step.Verb != "" {
			s.Steps = append(s.Steps, step)
			if step.Warning != "" && len(s.Warnings) < maxErrors {
				s.Warnings = append(s.Warnings, &textfile.Error{File: name, Line: step.Line, Err: errors.New(step.Warning)})
			}
		}
		if len(errs) == maxErrors {
			break
		}
	}
	if errs != nil {
		errs = append(errs, textfile.Misread(name, text))
	}
	return s, errors.Join(errs...)
}

// ParseLine reads one command, for a console that has this system loaded.
func ParseLine(line string, sites []arpanet.Site, system ols.System) (Step, error) {
	return (&parser{sites: sites, programming: system == ols.MOLSF}).line(line)
}

type parser struct {
	sites       []arpanet.Site
	cased       bool // the last key was CASE
	last        keyboard.Key
	programming bool   // the script has to do with MOLSF, whose operators are then meant
	warning     string // the first of the line
}

func (p *parser) warn(text string) { p.warning = cmp.Or(p.warning, text) }

// comment is what looks like one at the end of a line.
var comment = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(^|\s+)#(\s.*)?$`) })

// cutWord splits off the first word, and the one space after it.
func cutWord(text string) (word, rest string) {
	text = strings.TrimLeftFunc(text, unicode.IsSpace)
	for i, r := range text {
		if unicode.IsSpace(r) {
			return text[:i], text[i+len(string(r)):]
		}
	}
	return text, ""
}

func (p *parser) line(line string) (step Step, err error) {
	word, rest := cutWord(line)
	if comment := strings.ToLower(strings.TrimSpace(line)); comment == "# view network" || comment == "# view scope" {
		return Step{Verb: View, Text: strings.TrimPrefix(comment, "# view ")}, nil
	}
	if word == "" || word[0] == '#' {
		return Step{}, nil
	}
	i, err := suggest.Pick("a command", word, suggest.Words(Verbs()))
	if err != nil && IsKey(word) {
		err = fmt.Errorf("%s is a key, not a command: put the word keys before it", word)
	}
	if err != nil {
		return Step{}, err
	}
	step = Step{Verb: Verbs()[i], Text: strings.TrimSpace(rest)}
	p.warning, p.programming = "", p.programming || strings.Contains(strings.ToUpper(rest), string(ols.MOLSF))
	switch step.Verb {
	case Keys, Say:
	case Type, Wait:
		if strings.Contains(step.Text, " # ") {
			p.warn(fmt.Sprintf("# starts no comment here: %s takes the whole line. Put a comment on a line of its own", step.Verb))
		}
	default:
		if !strings.HasSuffix(strings.ToLower(strings.Trim(step.Text, `"`)), ".png") && !strings.HasSuffix(step.Text, `"`) {
			step.Text = comment().ReplaceAllString(step.Text, "")
		}
	}
	if step.Text == "" && step.Verb != Show && step.Verb != Line && step.Verb != Say && (step.Verb != Type || rest == "") {
		return Step{}, fmt.Errorf("%s needs something after it, as in: %[1]s %s", step.Verb, map[Verb]string{
			Keys: "II LOG", Type: "login tenar", Wait: "BBN-TENEX", Pause: "300ms", Send: "logout", Fault: "kill 5", Picture: "scope.png",
			Roll: "talk.txt", Ghosts: "full",
		}[step.Verb])
	}
	err = p.arguments(&step, rest)
	step.Warning = p.warning
	return step, err
}

func (p *parser) arguments(step *Step, rest string) (err error) {
	switch step.Verb {
	case Keys:
		step.Keys, err = p.keys(rest)
	case Type:
		step.Keys, err = Strokes(rest)
		if p.cased = false; suggest.Unquote(step.Text) != step.Text {
			p.warn("type strikes the quotes too. Leave them out, unless the host should get them")
		}
	case Pause:
		if step.Pause, err = textfile.ParseDuration(step.Text); err != nil || step.Pause < 0 {
			err = fmt.Errorf("%q is not a time: give it with its unit, such as 300ms or 2s", suggest.Clip(step.Text))
		}
	case Show:
		if step.Text != "" {
			err = errors.New("show takes nothing after it; say prints a text")
		}
	case Say: // it may be printed, and must stay text
		step.Text = strings.Map(func(r rune) rune {
			if unicode.IsControl(r) {
				return ' '
			}
			return r
		}, step.Text)
	case Send:
		var i int
		i, err = suggest.Pick("a telnet command", step.Text, suggest.Words(ols.Commands()))
		step.Command = ols.Commands()[i]
	case Fault:
		step.Fault, step.Mend, err = p.fault(strings.Fields(step.Text))
	case Roll:
		step.Text = suggest.Unquote(step.Text)
	case Line:
		step.Setting, step.Text, err = parseSetting(step.Text)
	case Ghosts:
		var i int
		i, err = suggest.Pick("a way to draw ghosts", step.Text, suggest.Words(tube.AllGhosts()))
		step.Ghosts = tube.AllGhosts()[i]
	case Picture:
		if step.Text = suggest.Unquote(strings.Trim(step.Text, `"`)); !strings.EqualFold(filepath.Ext(step.Text), ".png") {
			err = fmt.Errorf("a picture is a PNG file: end the name %q with .png", suggest.Clip(step.Text))
		}
	}
	return err
}
