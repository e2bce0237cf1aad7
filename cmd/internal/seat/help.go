package seat

import (
	"fmt"
	"iter"
	"strings"

	"olstelnet/assets"
	"olstelnet/cmd/internal/suggest"
	"olstelnet/keyboard"
)

// A help is F1. Its list of codes is made from Figure 2.
type help string

// keylessCodes gives the codes that have no key of their own, and the first ways to send each.
func keylessCodes() iter.Seq2[keyboard.Line, string] {
	return func(yield func(keyboard.Line, string) bool) {
		for _, line := range keyboard.Figure2() {
			_, plain := keyboard.Lower(rune(line.Code))
			if !plain && !yield(line, strings.Join(suggest.Words(line.Routes[:min(3, len(line.Routes))]), ", ")) {
				return
			}
		}
	}
}

func newHelp() help {
	var cells []string
	for line, routes := range keylessCodes() {
		cells = append(cells, fmt.Sprintf("  %02X %-4s %-28s", uint8(line.Code), line.Name, routes))
	}
	text, half := assets.Text("help.txt"), (len(cells)+1)/2
	for i, cell := range cells[:half] {
		text += cell + strings.Join(cells[min(len(cells), half+i):min(len(cells), half+i+1)], "") + "\n"
	}
	return help(strings.TrimSuffix(text, "\n"))
}

func (help) kind() PanelKind { return Help }

func (h help) view() Panel { return Panel{Title: "HELP", Text: string(h)} }

func (help) hint() Hint { return Hint{Text: "Down and PgDn show more. Esc goes back to the scope."} }

func (help) takes(p Press) bool { return p.isMove() }
