// Package basic is a BASIC in the manner of DEC's: all of ECMA-55 Minimal
// BASIC, and what listings of the time need besides. docs/basic.md has the language.
package basic

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"olstelnet/ols/hosts/internal/kit"
	"olstelnet/ols/internal/disk"
)

const (
	library   = "LIBRARY"
	extension = ".BAS"
)

// A session is one user's time in BASIC.
type session struct {
	job      *kit.Job
	commands kit.Commands
	program  program
	vars     *variables
	name     string // of the program's file
	stored   string // what that file held when it was last read or written here
	unsaved  bool
	done     bool
}

// Run is BASIC's dialogue.
func Run(j *kit.Job) {
	s := &session{job: j, vars: newVariables()}
	s.define()
	j.Say("BASIC. FOR HELP TYPE HELP.\nREADY")
	for !s.done && !j.Over() {
		typed, _ := j.Ask("")
		typed = strings.TrimSpace(typed)
		prompt := typed != "" && !isDigit(typed[0])
		f := try(func() {
			if prompt {
				s.obey(typed)
			} else if typed != "" {
				s.program.enter(typed)
				s.unsaved = true
			}
		})
		if f != "" {
			j.Say("? %s", f)
		}
		if interrupted := j.Resume(); interrupted {
			j.Say("^C\nREADY")
		} else if prompt && !s.done {
			j.Say("READY")
		}
	}
}

func (s *session) define() {
	command := func(name, help string, run func(rest string), also ...string) kit.Command {
		return kit.Command{Name: name, Help: help, Also: also, Least: 3, Run: func(_ *kit.Job, args []string) { run(strings.Join(args, " ")) }}
	}
	s.commands = kit.Commands{
		command("RUN", "THE PROGRAM. CTRL-C STOPS", s.run, "RUNNH"),
		command("LIST", "IT, OR AS IN LIST 10-50", func(rest string) { s.list(listing(s.program.within(rest))) }, "LISTNH"),
		command("DELETE", "LINES, AS IN DELETE 10-50", s.delete),
		command("RESEQUENCE", "NUMBER THE LINES BY TENS", func(string) { s.program, s.unsaved = s.program.resequenced(), true }, "RENUMBER", "RENUM"),
		command("NEW", "START AFRESH", func(rest string) { s.replace(program{}, optionalName(rest), "") }, "SCRATCH", "SCR"),
		command("RECOVER", "ONE LEFT UNSAVED", s.recover),
		command("SAVE", "NAME: KEEP THE PROGRAM", s.save, "REPLACE"),
		command("OLD", "NAME: FETCH ONE", s.old, "LOAD", "GET"),
		command("UNSAVE", "NAME: DELETE ONE", s.unsave),
		command("CATALOG", "YOURS, AND THE LIBRARY'S", s.catalog, "DIR", "LS", "FILES"),
		command("HELP", "THIS LIST", s.help, "?"),
		command("BYE", "LEAVE BASIC", s.bye, "SYSTEM", "MONITOR", "QUIT", "EXIT", "GOODBYE"),
		command("RENAME", "", func(rest string) { s.name, s.stored = fileName(rest), "" }),
	}
}

func (s *session) obey(typed string) {
	words := strings.Fields(strings.ToUpper(typed))
	if c, ok := s.commands.Find(words[0], true); ok && !strings.Contains(typed, "=") && (words[0] != "?" || len(words) == 1) {
		c.Run(s.job, words[1:])
	} else if _, f := parseLine(typed); strings.HasSuffix(string(f), "NOT A STATEMENT") {
		fail("WHAT? HELP LISTS THE COMMANDS, AND BYE LEAVES BASIC")
	} else {
		s.execute([]line{{text: typed}})
	}
}

func (s *session) list(text string) {
	if text != "" {
		s.job.List(text)
	}
}

func (s *session) help(string) {
	s.job.List("A LINE WITH A NUMBER GOES INTO THE PROGRAM, AS IN: 10 PRINT 6*7")
	s.commands.Describe(s.job)
	s.job.List("STATEMENTS: LET PRINT INPUT IF-THEN GOTO GOSUB RETURN ON FOR NEXT DIM\nREAD DATA RESTORE DEF OPTION RANDOMIZE REM STOP END")
}

func (s *session) run(name string) {
	if name != "" {
		s.old(name)
	}
	if len(s.program.lines) == 0 {
		fail("THERE IS NO PROGRAM. TYPE ONE, OR FETCH ONE WITH OLD")
	}
	s.vars = newVariables()
	s.execute(s.program.lines)
}

func (s *session) execute(lines []line) {
	if where := run(lines, s.vars, s.job); where != "" && s.job.Resume() {
		s.job.Say("^C\nSTOPPED%s", where)
	}
}

func (s *session) delete(ranges string) {
	if ranges == "" {
		fail("GIVE LINES AS IN 10,40-90. NEW DELETES THEM ALL")
	}
	for _, l := range slices.Backward(s.program.within(ranges)) {
		s.program.enter(fmt.Sprint(l.number))
		s.unsaved = true
	}
}

// replace puts aside a program that has not been saved.
func (s *session) replace(p program, name, stored string) {
	if s.unsaved && len(s.program.lines) > 0 {
		s.job.Scratch = listing(s.program.lines)
	}
	s.program, s.name, s.stored, s.unsaved, s.vars = p, name, stored, false, newVariables()
}

func (s *session) recover(string) {
	p, _ := load(s.job.Scratch)
	if len(p.lines) == 0 {
		fail("NO PROGRAM HAS BEEN LEFT UNSAVED IN THIS JOB")
	}
	s.replace(p, "", "")
	s.unsaved = true
}

func (s *session) bye(string) {
	if s.unsaved && len(s.program.lines) > 0 {
		s.job.Say("NOT SAVED. UNTIL YOU LOG OUT, RECOVER IN BASIC BRINGS IT BACK")
	}
	s.replace(program{}, "", "")
	s.job.Say("EXIT")
	s.done = true
}

func fileName(typed string) string {
	name := strings.Trim(typed, `"`)
	if !strings.Contains(name, ".") && name != "" {
		name += extension
	}
	if !kit.IsName(name) {
		fail("GIVE A NAME OF UP TO 28 LETTERS AND DIGITS, AS IN SAVE FIRST")
	}
	return name
}

func optionalName(typed string) string {
	if typed == "" {
		return ""
	}
	return fileName(typed)
}

// named asks for a name if none is given.
func (s *session) named(typed, prompt string) string {
	if typed == "" {
		typed, _ = s.job.Ask(prompt)
	}
	return fileName(kit.Upper(typed))
}

func check(err error, doing string) {
	if err != nil {
		fail("%s: %s", doing, kit.Upper(err.Error()))
	}
}

// save keeps a file that it would write over unseen.
func (s *session) save(typed string) {
	if len(s.program.lines) == 0 {
		fail("THERE IS NO PROGRAM TO SAVE")
	}
	j, name, text := s.job, s.named(cmp.Or(typed, s.name), "NEW FILE NAME--"), listing(s.program.lines)
	files := j.Machine().Disk()
	old, err := files.Read(name, j.User())
	if !errors.Is(err, disk.ErrNotFound) {
		check(err, "NOT SAVED")
	}
	if backup := strings.TrimSuffix(name, path.Ext(name)) + ".BAK"; old.Text != "" && old.Text != text && old.Text != s.stored && backup != name {
		check(files.Write(disk.Path{Dir: j.User(), Name: backup}, old.Text, j.Owner()), "NOT SAVED")
		j.Say("THE EARLIER %s IS NOW %s", name, backup)
	}
	check(files.Write(disk.Path{Dir: j.User(), Name: name}, text, j.Owner()), "NOT SAVED")
	s.name, s.stored, s.unsaved = name, text, false
	j.Say("%s SAVED", name)
}

func (s *session) old(typed string) {
	name := s.named(typed, "OLD FILE NAME--")
	file, err := s.job.Machine().Disk().Read(name, s.job.User(), library)
	if errors.Is(err, disk.ErrNotFound) { // one dropped in by hand may have no extension
		file, err = s.job.Machine().Disk().Read(strings.TrimSuffix(name, extension), s.job.User())
	}
	if errors.Is(err, disk.ErrNotFound) {
		fail("FILE NOT FOUND. CATALOG LISTS THEM")
	}
	check(err, "NOT FETCHED")
	plain := kit.Fold(file.Text)
	p, complaints := load(plain)
	if s.list(strings.Join(complaints, "\n")); complaints != nil || plain != file.Text {
		file.Text = "" // SAVE would lose something of it
	}
	s.replace(p, name, file.Text)
}

func (s *session) unsave(typed string) {
	check(s.job.Machine().Disk().Remove(disk.Path{Dir: s.job.User(), Name: s.named(typed, "OLD FILE NAME--")}), "NOT DELETED")
}

func (s *session) catalog(string) {
	files := s.job.Machine().Disk()
	bare := func(name string) string { return strings.TrimSuffix(kit.Upper(name), extension) }
	var own []string
	for _, name := range files.Names(s.job.User(), "*"+extension) {
		own = append(own, bare(name))
	}
	lines := []string{kit.Wrap("YOURS: " + cmp.Or(strings.Join(own, "  "), "NONE YET")), "IN THE LIBRARY:"}
	for _, name := range files.Names(library, "*"+extension) {
		title, _, _ := strings.Cut(files.Text(library, name), "\n")
		_, title, _ = strings.Cut(title, "REM ")
		lines = append(lines, fmt.Sprintf("  %-8s %s", bare(name), title))
	}
	s.job.Show(strings.Join(lines, "\n"))
}
