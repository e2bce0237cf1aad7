package molsf

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"olstelnet/keyboard"
)

// plain writes a number as it is typed, and so that it reads back the same.
func (b bank) plain(z complex128) string {
	text := strconv.FormatFloat(real(z), 'g', -1, 32)
	if b == integers {
		return b.format(z)
	} else if b.isComplex() {
		return text + "," + strconv.FormatFloat(imag(z), 'g', -1, 32)
	}
	return text
}

func (w *workArea) userKeys() []userKey {
	return slices.SortedFunc(maps.Keys(w.programs), func(a, b userKey) int { return cmp.Or(cmp.Compare(a.level, b.level), cmp.Compare(a.key, b.key)) })
}

// Text returns the work area as a file, in the key names of scripts.
func (m *Machine) Text() string {
	var text strings.Builder
	fmt.Fprintf(&text, "# A library of MOLSF\nCTX = %d\n", m.context)
	for _, u := range m.userKeys() {
		var names []string
		for _, k := range m.programs[u] {
			name, last := k.String(), len(names)-1
			if k == keyboard.Space {
				name = `" "`
			}
			if last >= 0 && name[0] == '"' && names[last][0] == '"' {
				names[last] = names[last][:len(names[last])-1] + name[1:]
			} else {
				names = append(names, name)
			}
		}
		fmt.Fprintln(&text, u, "=", strings.Join(names, " "))
	}
	for b := range banks {
		for letter, v := range m.letters[b] {
			if v != nil {
				fmt.Fprintf(&text, "%v %c =", b, 'A'+letter)
				for _, z := range v {
					text.WriteString(" " + b.plain(z))
				}
				text.WriteString("\n")
			}
		}
	}
	return text.String()
}

// Stored says that the text has been kept.
func (m *Machine) Stored() { m.changed = false }

// Load replaces the work area with a file's, unless a line of that is wrong.
func (m *Machine) Load(text string) error {
	w := newWorkArea()
	for i, line := range strings.Split(keyboard.Plain(text), "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		if why := try(func() { m.loadLine(&w, line) }); why != "" {
			return fmt.Errorf("line %d: %s", i+1, why)
		}
	}
	m.Reset()
	m.workArea, m.changed, m.latest = w, false, append(w.userKeys(), userKey{})[0]
	m.setContext(w.context)
	return nil
}

func (m *Machine) loadLine(w *workArea, line string) {
	head, body, _ := strings.Cut(line, "=")
	words := strings.Fields(strings.ToUpper(head))
	switch {
	case len(words) == 1 && words[0] == "CTX":
		if w.context, _ = strconv.Atoi(strings.TrimSpace(body)); w.context < 2 || w.context > maxContext {
			fail("CTX is 2 to %d", maxContext)
		}
		return
	case len(words) == 3 && words[0] == "USER":
		where, keys := parseKeys(words[1]+" "+words[2]), parseKeys(body)
		if len(where) != 2 || where[0] < keyboard.Level0 || where[0] > keyboard.LevelVII || !m.canHold(where[1]) || len(keys) == 0 || len(keys) > maxList {
			fail("a program is USER, a level, an operator key, = and 1 to %d keys", maxList)
		}
		w.programs[userKey{where[0], where[1]}] = keys
		return
	}
	for b := range banks {
		if name, _ := strings.CutPrefix(strings.Join(words, " "), b.String()+" "); len(name) == 1 && len(words) > 1 && name[0] >= 'A' && name[0] <= 'Z' {
			w.letters[b][name[0]-'A'] = b.parseValue(strings.Fields(body))
			return
		}
	}
	fail("a line is as in CTX = 51, USER I SIN = keys, or II REAL X = numbers")
}

func (b bank) parseValue(numbers []string) (v value) {
	if len(numbers) == 0 || len(numbers) > maxContext || !b.isVector() && len(numbers) > 1 {
		fail("a letter of Level II has 1 to %d numbers, and any other has one", maxContext)
	}
	for _, text := range numbers {
		z, ok := b.parseNumber(text)
		if v = append(v, z); !ok {
			fail("%.20q is not a number of %v", text, b)
		}
	}
	return v
}

var keyWord = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`"[^"]*"|\S+`) })

func parseKeys(text string) (keys []keyboard.Key) {
	for _, word := range keyWord().FindAllString(text, -1) {
		k, named := keyboard.Named(word)
		if k == keyboard.Syst || k == keyboard.List || k == keyboard.Reset || k == keyboard.Back {
			fail("a program cannot hold %v", k)
		} else if named && word[0] != '"' {
			keys = append(keys, k)
			continue
		}
		if len(word) > 1 && word[0] == '"' && word[len(word)-1] == '"' {
			word = word[1 : len(word)-1]
		} else if strings.Contains(word, `"`) || len(word) > 1 && strings.ToUpper(word) != strings.ToLower(word) {
			fail("%.20q is not a key: put letters in double quotes", word)
		}
		for _, r := range word {
			k, ok := keyboard.Lower(r)
			if keys = append(keys, k); !ok {
				fail("no key gives %q", r)
			}
		}
	}
	return keys
}
