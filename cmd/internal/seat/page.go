package seat

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"

	"olstelnet/assets"
	"olstelnet/keyboard"
	"olstelnet/ols/arpanet"
	"olstelnet/scope/tube"
)

// pageWords turns what a terminal's user is told into what holds on a page,
// which has buttons for function keys and no flags. Of two phrases that start
// at one place, the earlier here wins.
var pageWords = sync.OnceValue(func() *strings.Replacer {
	pairs := []string{
		"Press F2 (II), then F3 (LOG), to call a distant computer.", "Strike II, then LOG, to call a distant computer.",
		"Or draw a curve: press Ctrl-], type curve, and Enter.", "Click or tap them, or type ii log and Enter. Or type curve, to draw one.",
		"click SYST, or press Ctrl-] and type syst.", "strike SYST.",
		"Ctrl-] roll talk.txt saves it all.", "Save keeps it all.", "Select with the mouse", "Select text",
		"PgUp, PgDn, Home and End move; / searches.", "All the text so far. The browser's Find searches it.",
		"Down and PgDn show more. Esc goes", "Scroll for more. Close, or Esc, goes",
		"Up and Down choose a site; Enter dials it.", "Click a site to dial it, or use Up, Down and Enter.",
		"Enter breaks or mends. Left and Right aim elsewhere, or click on the map.", "Click a fault, or press Enter, to break or mend. Left and Right aim it elsewhere.",
		"═ route, X cut, (NAME) dead, ?NAME? out of reach.", "Click again to mend it.",
		"Keys still work; Up and Down scroll.", "Keys still work.",
		"F5 (ERASE) clears the tube; PgUp opens the roll; --full pause waits.", "ERASE clears the tube, and Roll has all the text.",
		"PgUp opens the roll.", "Roll has all the text.", "PgDn", "Hurry",
		" Then line save keeps the setting for next time.", "", " Ctrl-] line save keeps it.", "",
		", or F10 to quit", "", ", F10 quits", "", " · F10 quits", "", " F10 quits.", "", "F10 quits.", "",
		"Make room, then", "Save its listing, then", "Ctrl-Space will do", "SET will do",
		": Ctrl-] ", " with Command: ", "Ctrl-] ", "Command: ",
		"Click I DEL", "Strike I DEL", "click I DEL", "strike I DEL",
		"F6, then Enter,", "CON, then RETURN,", "F6 Enter", "CON RETURN", "F5, Enter", "ERASE RETURN",
		"Press F6, then Enter,", "Strike CON, then RETURN,", "press F6 and then Enter", "strike CON and then RETURN",
		"This is the network view, F9.", "This is the network view.",
		" The command ols keys prints the whole table.", " Help has the whole table.",
		"a dated text file in the current folder, or the file named by --printer", "a listing, which Save hands to you",
		"ols sites lists them", "Sites lists them", " (--timeout allows longer)", "", ": --sites names the file", "",
	}
	for _, f := range slices.Backward(functions()) { // so F12 comes before F1
		if f.Key < F1 || f.effect != Done {
			continue
		}
		to := strings.ToUpper(f.Label[:1]) + f.Label[1:]
		for _, from := range []string{f.Name + " (" + f.Label + ")", f.Name} {
			pairs = append(pairs, "Press "+from, "Strike "+to, "press "+from, "strike "+to, from, to)
		}
	}
	return strings.NewReplacer(pairs...)
})

// bindAdvice is for the owner of the sites, which a page's user is not.
var bindAdvice = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`; --site \d+=HOST:PORT binds this one|\. To bind it to a real host: ols --site \d+=HOST:PORT`)
})

func reword(text string) string {
	if strings.Contains(text, "--site ") {
		text = strings.TrimSuffix(bindAdvice().ReplaceAllString(text, "."), ".")
		text = strings.TrimSuffix(text, ".") + "."
	}
	return pageWords().Replace(text)
}

// forPage makes a view fit for a page.
func (s *Seat) forPage(v *View) {
	if v.Hint.Next == nil && strings.Contains(v.Hint.Text, "F6, then Enter") {
		v.Hint.Next = keys(keyboard.Con)
	}
	for _, text := range []*string{&v.Hint.Text, &v.Hint.Aside, &v.Notice, &v.Steering} {
		*text = reword(*text)
	}
	v.Struck, s.struck = s.struck, nil
	if v.Tube == nil {
		v.Tube = s.Tube()
	}
	if v.Panel != nil && v.Panel.Network != nil {
		v.Panel.Network.NoTrace = reword(v.Panel.Network.NoTrace)
	}
	if v.Line != nil {
		v.Line.Help = strings.Replace(v.Line.Help, ", help or quit", " or help", 1)
	}
}

// Tube returns that part of the view alone, whether or not a panel covers it. It is valid until the next call, or View.
func (s *Seat) Tube() *tube.Frame {
	s.phosphor.Ghosts = s.cfg.Desk.Ghosts
	return s.phosphor.Look(s.console.Scope(), time.Time{})
}

// opensLine reports whether a key is to open the command line and go into it: a
// page may have no function keys, so where typing does nothing, it names keys.
func (s *Seat) opensLine(p Press) bool {
	return s.cfg.Page && p.Key == Character && !p.Alt && unicode.IsLetter(p.Rune) && s.line == nil && !s.modal() &&
		s.show.player == nil && isDeaf(s.console.Status())
}

// newPageHelp has a line for each paragraph, "# " before a heading, and a tab between a term and its meaning.
func newPageHelp() help {
	text := assets.Text("help-page.txt")
	for line, routes := range keylessCodes() {
		text += fmt.Sprintf("%02X %s\t%s\n", uint8(line.Code), line.Name, routes)
	}
	return help(strings.TrimSuffix(text, "\n"))
}

// Impose is the action of a teacher, whose faults these are now.
type Impose []arpanet.Fault

func (faults Impose) act(s *Seat) Effect {
	s.console.Network().Impose(faults)
	s.Step()
	return Done
}
