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

// Fit sets text in at most so many lines, and never ends it in mid-sentence: it leaves out
// whole sentences from the end. If even the first is too long, it gives nothing.
func Fit(text string, cols, rows int) []string {
	for end := min(len(text), (cols+1)*rows*utf8.UTFMax); end > 0; end-- {
		if end == len(text) || text[end] == '\n' || end > 1 && text[end] == ' ' && !strings.Contains(" .", text[end-2:end-1]) && strings.Contains(".?!", text[end-1:end]) {
			if lines := Wrap(text[:end], cols); len(lines) <= rows {
				return lines
			}
		}
	}
	return nil
}

// Squeeze is Fit for a text that must be shown: a first sentence that is too long loses its middle.
func Squeeze(text string, cols, rows int) []string {
	lines, all := Fit(text, cols, rows), []rune(text)
	for half := min(len(all), cols*rows) / 2; lines == nil && half > 0; half = half * 9 / 10 {
		lines = Fit(string(all[:half])+" ... "+string(all[len(all)-half:]), cols, rows)
	}
	return lines
}
