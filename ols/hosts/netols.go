package hosts

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"olstelnet/keyboard"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
	"olstelnet/ols/hosts/internal/kit"
	"olstelnet/scope"
)

// ucsb is NETOLS, the Server TELNET of RFC 216, in front of a console of our own.
func ucsb() kit.System {
	return kit.System{Site: arpanet.UCSB, Callers: 5, Timeout: "WORK AREAS PURGED", Session: netolsSession}
}

type netols struct {
	job      *kit.Job
	console  *ols.Console
	names    kit.Commands // of the keys and of NETOLS's own commands, in collating order
	erasures int

	prefix     byte
	naming     bool // the prefix has been typed
	name       string
	newPrefix  bool // PREFIX waits for its character
	shift      bool
	fullDuplex bool
}

// onTeletype is Figure 5 of RFC 216, for the glyphs that ASCII lacks.
var onTeletype = func() *strings.Replacer {
	pairs := []string{"⊕", "(+)", "⊖", "(-)", "⊙", "(*)", "⊘", "(/)", "¢", "C\b|", "¬", "~", "↓", "(CR)"}
	for digit := range keyboard.Key(10) {
		pairs = append(pairs, (keyboard.S0 + digit).Cap(), string('0'+rune(digit))+"\b_")
	}
	return strings.NewReplacer(pairs...)
}()

func netolsSession(j *kit.Job) {
	// OLS does what echoing there is, so the caller's TELNET must do none (section IX).
	j.SetFullDuplex(true)
	n := &netols{job: j, prefix: ';'}
	n.define()
	var notices []string
	n.console = ols.New(ols.Config{
		Scope:   scope.New(scope.Size{Cols: 72, Rows: 18}, scope.Overprint),
		Network: arpanet.New(arpanet.Config{Hosts: j.Hosts()}),
		Clock:   j.Machine().Clock(),
		Login:   true,
		Disk:    j.Machine().Disk().As(j.Owner()), NumbersOnly: true,
		Written: func(text []byte) { j.Print(onTeletype.Replace(string(text))) },
		Notify:  func(notice ols.Notice) { notices = append(notices, notice.Text) },
	})
	defer n.console.Close(context.Background())
	for !j.Over() {
		switch k, ok := j.Key(n.console.Wake()); {
		case !ok:
			j.Resume()
		case k == kit.WakeKey:
			if !n.console.Status().Math.Running || j.Compute() {
				n.console.Step()
			}
		case k < 0x80:
			n.take(byte(k))
		}
		if erasures := n.console.Scope().Erasures(); erasures != n.erasures {
			n.erasures = erasures
			j.Print("\a")
		}
		for _, text := range notices { // a teletype has no hint line
			j.Print("(" + kit.Printable(kit.Upper(text)) + ") ")
		}
		notices = nil
	}
}

func (n *netols) define() {
	keys := map[string]keyboard.Key{"*": keyboard.Mult, "+": keyboard.Add, "-": keyboard.Subtract, ".": keyboard.Return, "/": keyboard.Div}
	for level := range keyboard.Key(8) {
		keys[string('0'+rune(level))] = keyboard.Level0 + level
	}
	notInFigure3 := []string{"CLR", "DWN", "QUOTE", "SEL", "SPACE", "TAB"}
	for _, name := range keyboard.Names() {
		if k, _ := keyboard.Named(name); (k < keyboard.Level0 || k > keyboard.LevelVII) && !slices.Contains(notInFigure3, name) {
			keys[name] = k
		}
	}
	for name, k := range keys {
		n.names = append(n.names, kit.Command{Name: name, Run: func(*kit.Job, []string) { n.console.Strike(k) }})
	}
	for name, run := range map[string]func(){
		"HELP": n.help, "STATE": n.state, "LOGOUT": n.logout,
		"PREFIX": func() { n.newPrefix = true },
		"SHIFT":  func() { n.shift = true }, "UNSHIFT": func() { n.shift = false },
		"FULLDUPLEX": func() { n.fullDuplex = true }, "HALFDUPLEX": func() { n.fullDuplex = false },
	} {
		n.names = append(n.names, kit.Command{Name: name, Run: func(*kit.Job, []string) { run() }})
	}
	slices.SortFunc(n.names, func(a, b kit.Command) int { return strings.Compare(a.Name, b.Name) })
}

// take acts on one character from the caller (section VI).
func (n *netols) take(b byte) {
	if b == 0 || b == '\n' {
		return
	}
	if n.fullDuplex {
		n.job.Print(strings.ReplaceAll(string(b), "\r", "\n"))
	}
	k, mapped := n.lowerKey(b)
	switch {
	case n.newPrefix && mapped:
		n.prefix, n.newPrefix = b, false
	case b == n.prefix && (!n.naming || n.name != ""):
		n.naming, n.name = true, ""
	case n.naming && b != n.prefix:
		n.spell(b)
	case mapped:
		n.naming = false
		n.console.Strike(k)
	default:
		n.job.Print("?")
	}
}

// lowerKey is Figure 2 of RFC 216. A capital is the plain, Latin key and a
// small letter is the shifted, Greek one, until SHIFT swaps them.
func (n *netols) lowerKey(b byte) (keyboard.Key, bool) {
	if k, ok := map[byte]keyboard.Key{'\t': keyboard.Tab, '~': keyboard.Not, '\b': keyboard.Back, 0x7F: keyboard.Back, '\r': keyboard.Return}[b]; ok {
		return k, true
	}
	if unicode.IsLetter(rune(b)) && !n.shift {
		b ^= 'a' - 'A'
	}
	return keyboard.Lower(rune(b))
}

// spell takes the next character of a key's name.
func (n *netols) spell(b byte) {
	c, unique := n.names.Find(n.name, true)
	longer := n.name + strings.ToUpper(string(b))
	switch {
	case b == '\r':
		n.naming, n.name = false, ""
	case b == ' ' && unique:
		n.naming, n.name = false, ""
		c.Run(n.job, nil)
	case (b == '?' || b == 0x1B) && unique:
		n.job.Print(c.Name[len(n.name):])
		n.name = c.Name
	case b == '?' || b == 0x1B:
		n.job.Print("\a")
	case slices.ContainsFunc(n.names, func(c kit.Command) bool { return strings.HasPrefix(c.Name, longer) }):
		n.name = longer
	default:
		n.job.Print("?")
	}
}

func (n *netols) help() {
	var names []string
	for _, c := range n.names {
		names = append(names, c.Name)
	}
	n.job.List("\n" + kit.Wrap(strings.Join(names, " ")))
}

func (n *netols) state() {
	duplex := map[bool]string{false: "HALFDUPLEX", true: "FULLDUPLEX"}[n.fullDuplex]
	n.job.Say("\nPREFIX IS %c\n%s\nSHIFT IS %s", n.prefix, duplex, map[bool]string{false: "OFF", true: "ON"}[n.shift])
}

func (n *netols) logout() {
	if n.console.Status().Mode != ols.LoggedOff {
		n.console.Strike(keyboard.Syst, keyboard.Down)
	}
	n.job.Quit()
}
