package classic

import (
	"fmt"
	"slices"
	"strings"
)

// A word is a command, or an argument of one.
type word struct {
	name, help string
	run        func(args []string) error
}

// lookup finds a word by any abbreviation that fits no other. The owner is
// the command that the word is an argument of, if any.
func lookup(words []word, owner, text string) (word, error) {
	var found []word
	for _, w := range words {
		if strings.EqualFold(w.name, text) {
			return w, nil
		} else if strings.HasPrefix(w.name, strings.ToLower(text)) {
			found = append(found, w)
		}
	}
	// A word with no help is one that is not built, and gives way to one that is.
	if built := slices.DeleteFunc(slices.Clone(found), func(w word) bool { return w.help == "" }); len(built) == 1 {
		found = built
	}
	switch {
	case len(found) == 1:
		return found[0], nil
	case owner == "":
		return word{}, said(either(len(found) == 0, "?Invalid command", "?Ambiguous command"))
	}
	return word{}, said(fmt.Sprintf("'%s': %s argument ('%s ?' for help).", text, either(len(found) == 0, "unknown", "ambiguous"), owner))
}

// said is an error in telnet's own words, which scripts may be waiting for.
type said string

func (s said) Error() string { return string(s) }

func notBuilt(name, what string) word {
	return word{name: name, run: func([]string) error { return said("?" + what + " is not built into this telnet.") }}
}

// alwaysOff is notBuilt for a command that is content to turn off what is off already.
func alwaysOff(name, what string, off ...string) word {
	return word{name: name, run: func(args []string) error {
		if turnsOff(args, off...) {
			return nil
		}
		return notBuilt(name, what).run(args)
	}}
}

// turnsOff reports whether the first argument is one of those words, or three letters or more of it.
func turnsOff(args []string, off ...string) bool {
	return len(args) > 0 && len(args[0]) > 2 && slices.ContainsFunc(off, func(w string) bool { return strings.HasPrefix(w, strings.ToLower(args[0])) })
}
