package tui

import (
	"image"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/gdamore/tcell/v2"
	"github.com/rivo/tview"

	"olstelnet/cmd/internal/script"
	"olstelnet/cmd/internal/suggest"
	"olstelnet/keyboard"
	"olstelnet/ols"
)

const maxCommand = 1000

// A commandLine is the line that Ctrl-] opens.
type commandLine struct{ field *tview.InputField }

// ownWords are the line's words that are no part of the script language,
// and the keys that they stand in for.
var ownWords = map[string]tcell.Key{
	"help": tcell.KeyF1, "sites": tcell.KeyF7, "faults": tcell.KeyF8, "network": tcell.KeyF9,
	"quit": tcell.KeyF10, "hurry": tcell.KeyPgDn, "suspend": tcell.KeyNUL,
}

func newCommandLine(u *ui) *commandLine {
	field := tview.NewInputField().SetLabel("keys> ").SetLabelStyle(u.theme.hint).SetFieldStyle(u.theme.plain).
		SetAcceptanceFunc(tview.InputFieldMaxLength(maxCommand))
	field.Focus(func(tview.Primitive) {})
	// It is drawn once now, since tview cannot move the cursor in a field of no size.
	line := &commandLine{field}
	line.draw(u, image.Rect(0, 0, minWidth, hintRows))
	return line
}

func (c *commandLine) draw(u *ui, area image.Rectangle) {
	place(c.field, image.Rect(area.Min.X, area.Min.Y, area.Max.X, area.Min.Y+1)).Draw(&u.canvas)
	help := "Key names (ii log), a script command, help or quit. Tab completes, Esc closes."
	if _, words := completions(c.field.GetText()); c.field.GetText() != "" && len(words) > 0 {
		help = strings.Join(words, " ")
	}
	style := u.theme.faint
	if u.notice != "" {
		help, style = u.notice, u.theme.notice
	}
	u.canvas.text(area.Min.X, area.Min.Y+1, clip(help, area.Dx()), style)
}

func (c *commandLine) paste(text string) {
	first, _, _ := strings.Cut(text, "\r")
	c.field.SetText(clip(c.field.GetText()+first, maxCommand))
}

func (c *commandLine) key(u *ui, ev *tcell.EventKey) {
	switch text := c.field.GetText(); {
	case ev.Key() == tcell.KeyEscape || isControlC(ev):
		u.line = nil
	case ev.Key() == tcell.KeyTab:
		c.field.SetText(complete(text))
	case ev.Key() == tcell.KeyEnter:
		u.line = nil
		if err := u.obey(text); err != nil {
			u.line, u.notice = c, sentence(err) // the line stays, to be corrected
		}
	default:
		pass(c.field, ev)
	}
}

// completions returns the word being typed, and the words that it may become.
func completions(text string) (typed string, words []string) {
	before := strings.Fields(strings.ToLower(text) + "x")
	typed, before = strings.TrimSuffix(before[len(before)-1], "x"), before[:len(before)-1]
	keys := strings.Fields(strings.ToLower(strings.Join(keyboard.Names(), " ")))
	switch line := strings.Join(before, " "); {
	case line == "":
		words = slices.Concat(slices.Collect(maps.Keys(ownWords)), suggest.Words(script.Verbs()), keys)
	case line == "send":
		words = suggest.Words(ols.Commands())
	case line == "fault" || line == "fault mend":
		words = script.FaultWords()
	case before[0] == "keys" || slices.Contains(keys, before[0]):
		words = keys
	}
	slices.Sort(words)
	return typed, slices.DeleteFunc(slices.Compact(words), func(word string) bool { return !strings.HasPrefix(word, typed) })
}

// complete adds as much to text as all its completions agree on.
func complete(text string) string {
	typed, words := completions(text)
	if len(words) == 0 {
		return text
	}
	common := words[0] + " "
	for !strings.HasPrefix(words[len(words)-1]+" ", common) {
		common = common[:len(common)-1]
	}
	return text + common[len(typed):]
}

// obey does what a line says. TYPE is both a key and a command: alone or
// before SEL it is the key.
func (u *ui) obey(text string) error {
	words := strings.Fields(strings.ToLower(text))
	if len(words) == 0 || words[0][0] == '#' {
		return nil
	}
	if key, ok := ownWords[words[0]]; ok && len(words) == 1 {
		if !u.functionKey(key) {
			u.suspend()
		}
		return nil
	}
	isCommand := slices.Contains(script.Verbs(), script.Verb(words[0]))
	if !isCommand || words[0] == "type" && (len(words) == 1 || words[1] == "sel") {
		text = "keys " + text
	}
	step, err := script.ParseLine(text, u.console.Network().Sites())
	if _, first := completions(""); err != nil && !slices.Contains(first, words[0]) && unicode.IsLetter([]rune(words[0])[0]) {
		_, err = suggest.Pick("a key or a command", words[0], first)
	}
	if err != nil {
		return err
	}
	if len(step.Keys) > 0 {
		u.userStrikes(step.Keys...)
	} else {
		u.show.start(u, script.Script{Steps: []script.Step{step}}, false)
	}
	return nil
}
