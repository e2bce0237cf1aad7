package kit

import (
	"fmt"
	"slices"
	"strings"
)

// A Command is one that a host's command level knows. A host's help is made
// from its table of them, so it can list nothing that it lacks.
type Command struct {
	Name  string
	Help  string
	Run   func(j *Job, args []string)
	Guest bool     // it works before logging in
	Also  []string // other spellings, which cannot be cut short
	Least int      // letters that it can be cut to, so that a new command takes no abbreviation from an older
}

// Commands are a table of them.
type Commands []Command

// Program makes a command that runs a program under the command's name.
func Program(name, help string, run func(*Job)) Command {
	return Command{Name: name, Help: help, Run: func(j *Job, _ []string) { j.Run(name, run) }}
}

// CutTo gives a command the least letters that it can be cut to.
func (c Command) CutTo(least int) Command {
	c.Least = least
	return c
}

// Find returns the command of that name or, if abbreviated, the only one that starts so.
func (cs Commands) Find(word string, abbreviated bool) (Command, bool) {
	var found []Command
	for _, c := range cs {
		if c.Name == word || slices.Contains(c.Also, word) {
			return c, true
		}
		if abbreviated && len(word) >= c.Least && strings.HasPrefix(c.Name, word) {
			found = append(found, c)
		}
	}
	if len(found) != 1 {
		return Command{}, false
	}
	return found[0], true
}

// Describe lists the commands in two columns, since the scope has few lines.
func (cs Commands) Describe(j *Job) {
	var cells []string
	for _, c := range cs {
		if c.Help != "" {
			cells = append(cells, fmt.Sprintf("%-10s %s", c.Name, c.Help))
		}
	}
	j.List(Columns(cells, 2, 37))
}

// Converse is a command loop: it gives the words of each line to obey until
// the job is over, and prints attention when the attention key has been struck.
func (j *Job) Converse(ask func() (string, bool), attention string, obey func(words []string)) {
	for !j.over {
		if line, ok := ask(); ok && strings.TrimSpace(line) != "" {
			obey(strings.Fields(line))
		}
		if j.Resume() {
			j.Print(attention)
		}
	}
}

// CapitalsOnly turns down a line with a small letter in it. The scope shows
// both cases alike, so the host had better say what is wrong.
func (j *Job) CapitalsOnly(line string, ok bool) (string, bool) {
	if ok && line != strings.ToUpper(line) {
		j.Say("? UPPER CASE ONLY")
		return "", false
	}
	return line, ok
}
