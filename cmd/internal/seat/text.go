package seat

import (
	"strings"
	"unicode/utf8"
)

// sentence puts an error in the hint line's style.
func sentence(err error) string {
	text := strings.TrimSuffix(err.Error(), ".")
	if !strings.HasSuffix(text, "?") && !strings.HasSuffix(text, ")") {
		text += "."
	}
	return strings.ToUpper(text[:1]) + text[1:]
}

// Clip shortens text to so many characters, with a sign that it has.
func Clip(text string, room int) string {
	if utf8.RuneCountInString(text) <= room {
		return text
	}
	return string([]rune(text)[:max(0, room-3)]) + "..."
}

// Wrap breaks text into lines at its newlines and at spaces.
func Wrap(text string, room int) (lines []string) {
	for paragraph := range strings.SplitSeq(text, "\n") {
		rest := []rune(paragraph)
		for len(rest) > room {
			cut := room
			for cut > 0 && rest[cut] != ' ' {
				cut--
			}
			if cut == 0 {
				cut = room
			}
			lines = append(lines, string(rest[:cut]))
			for rest = rest[cut:]; len(rest) > 0 && rest[0] == ' '; {
				rest = rest[1:]
			}
		}
		lines = append(lines, string(rest))
	}
	return lines
}
