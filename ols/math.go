package ols

import (
	"errors"
	"strings"

	"olstelnet/keyboard"
	"olstelnet/ols/internal/disk"
	"olstelnet/ols/internal/molsf"
	"olstelnet/scope"
)

const (
	maxQueued    = 1 << 20 // keys that wait for a program to end
	maxLibraries = 64
	maxLibrary   = 1 << 20
	guest        = "ARPA" // whose libraries they are, unless a name is given at the log-on
)

// mathematics is the console's side of MOLSF.
type mathematics struct {
	*molsf.Machine
	queued  []keyboard.Key
	user    string
	library string // last stored or loaded
}

// mathTube is the console as MOLSF sees it.
type mathTube struct{ *Console }

func (t mathTube) Write(text string)  { t.display.print(text) }
func (t mathTube) Erase()             { t.display.erase() }
func (t mathTube) Notify(text string) { t.tell(Notice{Text: text}) }

func (t mathTube) Draw(c scope.Curve) {
	if t.cfg.NumbersOnly {
		t.Notify("A teletype gets no curves. DISPLAY 1 RETURN gives the numbers.")
	} else {
		t.cfg.Scope.Draw(c)
	}
}

func (t mathTube) Say(line string) {
	if line == "" {
		t.display.freshLine()
	} else {
		t.display.say(line)
	}
}

// Type adds the operators that move the beam (RFC 74).
func (t mathTube) Type(k keyboard.Key) {
	switch k {
	case keyboard.Up, keyboard.Enl:
		k = keyboard.LineUp
	case keyboard.Down, keyboard.Con:
		k = keyboard.LineDown
	case keyboard.RS:
		t.display.print(string(freshLine) + strings.Repeat(string(rune(lineUp)), t.cfg.Scope.Size().Rows))
	}
	t.display.typewrite(k)
}

func (c *Console) clearWorkArea() { c.math = mathematics{Machine: molsf.New(mathTube{c}), user: guest} }

// calculate lends MOLSF the level, which a program may change.
func (c *Console) calculate(do func()) {
	c.math.Level, c.math.Complex = c.level, c.complex
	do()
	c.level, c.complex = c.math.Level, c.math.Complex
}

func (c *Console) running() bool { return c.math.Running() || len(c.math.queued) > 0 }

// strikeInTurn holds a key back while a program runs, unless it is RESET.
func (c *Console) strikeInTurn(k keyboard.Key) {
	switch {
	case !c.running() || k == keyboard.Reset:
		c.strike(k)
	case len(c.math.queued) == maxQueued:
		c.fail("Too many keys are waiting for the program to end. RESET stops it.")
	default:
		c.math.queued = append(c.math.queued, k)
	}
}

// runOn does a share of a program, or of the keys that have waited for one.
func (c *Console) runOn() {
	if !c.running() {
		return
	}
	c.calculate(c.math.Step)
	for n := 0; n < 32 && !c.math.Running() && len(c.math.queued) > 0; n++ {
		k := c.math.queued[0]
		c.math.queued = c.math.queued[1:]
		c.strike(k)
	}
	c.transmit()
	c.nudge()
}

// takenByMOLSF gives MOLSF a key unless it is the console's own, and reports whether that dealt with it.
func (c *Console) takenByMOLSF(k keyboard.Key) bool {
	own := c.level == keyboard.Syst && (k == keyboard.Load || k == keyboard.Store || k == keyboard.Down) || c.level == keyboard.Type && k == keyboard.Sel
	switch {
	case c.system != MOLSF || k == keyboard.Reset || c.query != nil && !k.IsLevel() || own && !c.math.Waiting():
		return false
	case k != keyboard.Syst:
		c.query = nil
		c.calculate(func() { c.math.Strike(k) })
		return true
	}
	if c.calculate(c.math.End); c.math.Running() {
		c.math.queued = append([]keyboard.Key{k}, c.math.queued...)
	}
	return c.math.Running()
}

// KeyHelp says in a sentence what a key does on MOLSF's present level; or "".
func (c *Console) KeyHelp(k keyboard.Key) (help string) {
	if c.system == MOLSF {
		c.calculate(func() { help = c.math.Help(k) })
	}
	return help
}

// Libraries lists what the user has kept with SYST STORE.
func (c *Console) Libraries() []string { return c.files.Names(c.math.user, "*") }

func (c *Console) askLibrary() {
	c.ask(query{mode: AskLibrary, prompt: "STORE ", limit: 16, take: func(name string) bool {
		file := disk.Path{Dir: c.math.user, Name: name}
		switch {
		case System(name).isBuiltIn() || name == "" || strings.Trim(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._") != "":
			c.notify("Give a name of letters and digits, other than NET, MOLSF and COL.")
			return false
		case len(c.Libraries()) >= maxLibraries && len(c.files.Names(file.Dir, name)) == 0:
			c.fail("Nothing is stored: you have %d libraries. Use one of their names, or delete one from the disk.", maxLibraries)
		default:
			if err := c.files.Write(file, c.math.Text(), ""); err != nil {
				c.fail("Nothing is stored: %v.", err)
				return true
			}
			c.math.Stored()
			c.math.library = name
			c.display.say("FILE STORED")
		}
		return true
	}})
}

func (c *Console) loadLibrary(name string) bool {
	file, err := c.files.Read(name, c.math.user)
	if errors.Is(err, disk.ErrNotFound) {
		file, err = c.files.Read(name+".TXT", c.math.user)
	}
	if errors.Is(err, disk.ErrNotFound) {
		c.notify("There is no system %q. Type NET, MOLSF or COL%s.", name, strings.Join(append([]string{""}, c.Libraries()...), ", or "))
		return false
	}
	if err == nil {
		err = c.math.Load(file.Text)
	}
	if err != nil {
		c.fail("%s is not loaded: %v.", name, err)
		return false
	}
	c.math.library = name
	return true
}

func (c *Console) mathState() (state molsf.State) {
	if c.system != MOLSF {
		return molsf.State{Real: c.math.Real()}
	}
	c.calculate(func() { state = c.math.State() })
	return state
}
