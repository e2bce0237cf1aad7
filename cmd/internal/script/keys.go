package script

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"olstelnet/cmd/internal/suggest"
	"olstelnet/keyboard"
)

// Strokes returns the keys that give text, or what it was before a word processor had it.
func Strokes(text string) (keys []keyboard.Key, err error) {
	for _, r := range keyboard.Plain(text) {
		route, ok := keyboard.Strokes(r)
		if !ok {
			return nil, fmt.Errorf("no OLS key gives %q (%U): write it in plain ASCII", r, r)
		}
		keys = append(keys, route...)
	}
	return keys, nil
}

func (p *parser) keys(text string) (keys []keyboard.Key, err error) {
	comment := false
	for text = strings.TrimSpace(keyboard.Plain(text)); text != ""; text = strings.TrimSpace(text) {
		var word string
		var more []keyboard.Key
		if inner, rest, closed := strings.Cut(text[1:], text[:1]); text[0] == '"' || text[0] == '\'' && closed && isWords(inner) {
			if text = rest; !closed {
				return nil, errors.New(`a quotation is not closed; the key " itself is named QUOTE`)
			}
			more, err = Strokes(inner)
		} else {
			word, text = cutWord(text)
			if comment = comment || word[0] == '#' && (len(keys) > 0 && text != "" || isWords(word)); comment {
				p.warn(`# starts no comment here, so it and what follows are struck. Put a comment on a line of its own, or "#" in quotes`)
			}
			more, err = p.bareWord(word)
		}
		if err != nil && comment {
			return nil, errors.New("# starts no comment after keys: put the comment on a line of its own")
		} else if err != nil {
			return nil, err
		}
		for _, k := range more {
			p.cased, p.last = k == keyboard.Case && !p.cased, k
			p.programming = p.programming || k == keyboard.User || k == keyboard.List
		}
		keys = append(keys, more...)
	}
	return keys, nil
}

// isWords reports whether text starts and ends as quoted words do, and not as two lone keys with others between.
func isWords(text string) bool {
	return strings.ContainsFunc(text, unicode.IsLetter) && text == strings.TrimSpace(text)
}

// isFormula matches letters that stand alone, as the variables of MOLSF do.
var isFormula = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[^A-Za-z]*(?:[A-Za-z](?:[^A-Za-z]+|$))+$`) })

func (p *parser) bareWord(word string) ([]keyboard.Key, error) {
	if p.cased && utf8.RuneCountInString(word) == 1 {
		return Strokes(strings.ToLower(word))
	}
	if k, ok := keyboard.Named(word); ok {
		p.doubt(k)
		return []keyboard.Key{k}, nil
	}
	if !strings.ContainsFunc(word, unicode.IsLetter) || p.programming && isFormula().MatchString(word) {
		return Strokes(word)
	}
	if keys := todaysKey(word); keys != nil {
		return keys, nil
	} else if strings.EqualFold(word, "DELETE") {
		return nil, errors.New("DELETE may be two keys: BACK sends rubout, and DEL is an operator")
	}
	_, err := suggest.Pick("a key", word, keyboard.Names())
	return nil, fmt.Errorf("%w To strike letters, put them in double quotes", err)
}

// doubt warns of a key whose name is that of another on today's keyboard.
func (p *parser) doubt(k keyboard.Key) {
	switch {
	case k == keyboard.Enter && !p.programming:
		p.warn("ENTER is an operator of OLS, and sends nothing. Today's Enter is RETURN")
	case k == keyboard.Escape:
		p.warn("ESCAPE is a key of OLS that sends nothing. NEG, or ESC, sends ESC")
	case k == keyboard.Del && p.last != keyboard.LevelI && !p.programming:
		p.warn("DEL is an operator of OLS, which in TELNET sends CR. BACK sends rubout")
	}
}

// IsKey reports whether a word names keys.
func IsKey(word string) bool {
	_, named := keyboard.Named(word)
	return named || todaysKey(word) != nil
}

// todaysKey returns the keys for a name as today's manuals write it, such as <Esc> or Ctrl-C; or nil.
func todaysKey(word string) []keyboard.Key {
	word = strings.ToUpper(strings.TrimSuffix(word, ","))
	if n := len(word); n > 2 && (word[0] == '<' && word[n-1] == '>' || word[0] == '[' && word[n-1] == ']') {
		word = word[1 : n-1]
	}
	for _, prefix := range []string{"CTRL-", "CTRL+", "CONTROL-", "CONTROL+", "CNTRL-", "CASE-", "^"} {
		if rest, ok := strings.CutPrefix(word, prefix); ok && len(rest) == 1 && rest[0] >= 'A' && rest[0] <= 'Z' {
			return []keyboard.Key{keyboard.Case, keyboard.Key(rest[0] - 'A' + 'a')}
		} else if ok && len(rest) == 1 && rest[0] >= '@' && rest[0] <= '_' {
			route, _ := keyboard.Strokes(rune(rest[0] - '@'))
			return route
		}
	}
	k, ok := map[string]keyboard.Key{
		"ESC": keyboard.Neg, "ALTMODE": keyboard.Neg, "CTRL": keyboard.Case, "CONTROL": keyboard.Case, "CNTRL": keyboard.Case,
		"BACKSPACE": keyboard.Back, "RUBOUT": keyboard.Back, "BS": keyboard.Eval, "CR": keyboard.Return, "RET": keyboard.Return,
		"LF": keyboard.LineDown, "LINEFEED": keyboard.LineDown, "NUL": keyboard.Set, "SPACEBAR": keyboard.Space,
		"ENTER": keyboard.Return, "ESCAPE": keyboard.Neg, // only in brackets do these come here, where they are today's
		"F2": keyboard.LevelII, "F3": keyboard.Log, "F4": keyboard.Case, "F5": keyboard.Erase, "F6": keyboard.Con, "F12": keyboard.Reset,
	}[word]
	if !ok {
		k, ok = keyboard.Named(word)
	}
	if !ok {
		return nil
	}
	return []keyboard.Key{k}
}
