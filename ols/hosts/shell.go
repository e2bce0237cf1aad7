package hosts

import (
	"fmt"
	"strings"
)

// A command is one that a host's command level knows. A host's help is made
// from its table of them, so it can list nothing that it lacks.
type command struct {
	name  string
	help  string
	run   func(j *job, args []string)
	guest bool // it works before logging in
}

type commands []command

// program makes a command that runs a program under the command's name.
func program(name, help string, run func(*job)) command {
	return command{name: name, help: help, run: func(j *job, _ []string) { j.run(name, run) }}
}

// find returns the command of that name or, if abbreviated, the only one that starts so.
func (cs commands) find(word string, abbreviated bool) (command, bool) {
	var found []command
	for _, c := range cs {
		if c.name == word {
			return c, true
		}
		if abbreviated && strings.HasPrefix(c.name, word) {
			found = append(found, c)
		}
	}
	if len(found) != 1 {
		return command{}, false
	}
	return found[0], true
}

// describe lists the commands in two columns, since the scope has few lines.
func (cs commands) describe(j *job) {
	var cells []string
	for _, c := range cs {
		if c.help != "" {
			cells = append(cells, fmt.Sprintf("%-10s %s", c.name, c.help))
		}
	}
	j.list(columns(cells, 2, 37))
}

func columns(cells []string, across, width int) string {
	lines := make([]string, (len(cells)+across-1)/across)
	for i, cell := range cells {
		lines[i%len(lines)] += fmt.Sprintf("%-*s", width, cell)
	}
	for i := range lines {
		lines[i] = strings.TrimRight(lines[i], " ")
	}
	return strings.Join(lines, "\n")
}

// converse is a command loop: it gives the words of each line to obey until
// the job is over, and prints attention when the attention key has been struck.
func (j *job) converse(ask func() (string, bool), attention string, obey func(words []string)) {
	for !j.over {
		if line, ok := ask(); ok && strings.TrimSpace(line) != "" {
			obey(strings.Fields(line))
		}
		if j.resume() {
			j.print(attention)
		}
	}
}

// capitalsOnly turns down a line with a small letter in it. The scope shows
// both cases alike, so the host had better say what is wrong.
func (j *job) capitalsOnly(line string, ok bool) (string, bool) {
	if ok && line != strings.ToUpper(line) {
		j.say("? UPPER CASE ONLY")
		return "", false
	}
	return line, ok
}

// arg returns the i'th argument, or "".
func arg(args []string, i int) string {
	if i >= 0 && i < len(args) {
		return args[i]
	}
	return ""
}
