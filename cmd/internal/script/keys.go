package script

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"olstelnet/cmd/internal/suggest"
	"olstelnet/keyboard"
)

// Strokes returns the keys that give text.
func Strokes(text string) (keys []keyboard.Key, err error) {
	for _, r := range text {
		route, ok := keyboard.Strokes(r)
		if !ok {
			return nil, fmt.Errorf("no OLS key gives %q (%U): write it in plain ASCII", r, r)
		}
		keys = append(keys, route...)
	}
	return keys, nil
}

// straighten undoes what a word processor does to double quotes.
var straighten = strings.NewReplacer("“", `"`, "”", `"`)

func (p *parser) keys(text string) (keys []keyboard.Key, err error) {
	for text = strings.TrimSpace(straighten.Replace(text)); text != ""; text = strings.TrimSpace(text) {
		var word string
		var more []keyboard.Key
		if text[0] == '"' {
			var closed bool
			if word, text, closed = strings.Cut(text[1:], `"`); !closed {
				return nil, errors.New(`a quotation is not closed; the key " itself is named QUOTE`)
			}
			more, err = Strokes(word)
		} else {
			word, text = cutWord(text)
			more, err = p.bareWord(word)
		}
		if err != nil {
			return nil, err
		}
		for _, k := range more {
			p.cased = k == keyboard.Case && !p.cased
		}
		keys = append(keys, more...)
	}
	return keys, nil
}

func (p *parser) bareWord(word string) ([]keyboard.Key, error) {
	single := utf8.RuneCountInString(word) == 1
	if p.cased && single {
		return Strokes(strings.ToLower(word))
	}
	if k, ok := keyboard.Named(word); ok {
		return []keyboard.Key{k}, nil
	}
	if !strings.ContainsFunc(word, unicode.IsLetter) {
		return Strokes(word)
	}
	_, err := suggest.Pick("a key", word, keyboard.Names())
	return nil, fmt.Errorf("%w To strike letters, put them in double quotes", err)
}
