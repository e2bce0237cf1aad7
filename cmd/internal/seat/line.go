package seat

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"olstelnet/cmd/internal/script"
	"olstelnet/cmd/internal/sitesfile"
	"olstelnet/cmd/internal/suggest"
	"olstelnet/keyboard"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
	"olstelnet/scope/tube"
)

// MaxLine bounds the command line, in characters.
const MaxLine = 1000

// A Line is the view of the command line.
type Line struct {
	Text, Help string
	Masked     bool // Text must not be shown
}

// A commandLine is the line that Ctrl-] opens. The front end edits its text.
type commandLine struct{ text string }

func (c *commandLine) view() *Line {
	help := "Key names (ii log), a script command, help or quit. Tab completes, Esc closes."
	if _, words := completions(c.text); c.text != "" && len(words) > 0 {
		help = strings.Join(words, " ")
	}
	return &Line{Text: c.text, Help: help}
}

// types reports whether the line has begun to give lower keys to be struck.
func (c *commandLine) types() bool {
	verb, _, more := strings.Cut(strings.ToLower(strings.TrimLeft(c.text, " ")), " ")
	return more && (verb == "type" || verb == "keys") || strings.ContainsAny(c.text, `"“`) || verb != "" && unicode.IsDigit(rune(verb[0]))
}

// edit takes a new text, or returns why not.
func (c *commandLine) edit(text string) (notice string) {
	if utf8.RuneCountInString(text) > MaxLine {
		return fmt.Sprintf("That is too long: this line takes %d characters. Press Esc, and paste it at the host.", MaxLine)
	}
	c.text = text
	return ""
}

func (c *commandLine) paste(text string) (notice string) {
	if text = strings.Trim(text, "\r"); strings.Contains(text, "\r") {
		return "Nothing was pasted: this line takes one command. Press Esc to paste several lines at the host."
	}
	return c.edit(c.text + text)
}

// ownWords are the line's words that are no part of the script language.
func ownWords() (words []string) {
	for _, f := range functions() {
		if f.word != "" {
			words = append(words, f.word)
		}
	}
	return words
}

// completions returns the word being typed, and the words that it may become.
func completions(text string) (typed string, words []string) {
	before := strings.Fields(strings.ToLower(text) + "x")
	typed, before = strings.TrimSuffix(before[len(before)-1], "x"), before[:len(before)-1]
	keys := strings.Fields(strings.ToLower(strings.Join(keyboard.Names(), " ")))
	switch line := strings.Join(before, " "); {
	case line == "":
		words = slices.Concat(ownWords(), suggest.Words(script.Verbs()), keys)
	case line == "send":
		words = suggest.Words(ols.Commands())
	case line == "fault" || line == "fault mend":
		words = script.FaultWords()
	case line == "ghosts":
		words = suggest.Words(tube.AllGhosts())
	case line == "line":
		words = script.LineWords()
	case before[0] == "line" && len(before) == 2:
		if i := slices.Index(sitesfile.SettingNames(), before[1]); i >= 0 {
			words = sitesfile.Settings()[i].Words
		}
	case before[0] == "keys" || slices.Contains(keys, before[0]):
		words = keys
	}
	slices.Sort(words)
	return typed, slices.DeleteFunc(slices.Compact(words), func(word string) bool { return !strings.HasPrefix(word, typed) })
}

// complete adds as much to the text as all its completions agree on.
func (c *commandLine) complete() {
	typed, words := completions(c.text)
	if len(words) == 0 {
		return
	}
	common := words[0] + " "
	for !strings.HasPrefix(words[len(words)-1]+" ", common) {
		common = common[:len(common)-1]
	}
	c.edit(c.text + common[len(typed):])
}

// parse returns the function or the step that the line asks for, or neither.
// TYPE is both a key and a command: alone or before SEL it is the key.
func (c *commandLine) parse(sites []arpanet.Site, system ols.System) (function, script.Step, error) {
	text, words := c.text, strings.Fields(strings.ToLower(c.text))
	if len(words) == 0 || words[0][0] == '#' {
		return function{}, script.Step{}, nil
	}
	for _, f := range functions() {
		if f.word == words[0] && len(words) == 1 {
			return f, script.Step{}, nil
		}
	}
	isCommand := slices.Contains(script.Verbs(), script.Verb(words[0]))
	if !isCommand || words[0] == "type" && (len(words) == 1 || words[1] == "sel") {
		text = "keys " + text
	}
	step, err := script.ParseLine(text, sites, system)
	if _, first := completions(""); err != nil && !slices.Contains(first, words[0]) && !script.IsKey(words[0]) && unicode.IsLetter([]rune(words[0])[0]) {
		_, err = suggest.Pick("a key or a command", words[0], first)
	}
	return function{}, step, err
}
