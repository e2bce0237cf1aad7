package script

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"olstelnet/cmd/internal/suggest"
	"olstelnet/keyboard"
	"olstelnet/ols/arpanet"
)

// FaultWords lists the words that may follow "fault".
func FaultWords() (words []string) {
	for _, info := range arpanet.Causes() {
		words = append(words, string(info.Cause))
	}
	return append(words, "mend")
}

// fault reads [mend] CAUSE [TARGET…], or mend alone.
func (p *parser) fault(words []string) (f arpanet.Fault, mend bool, err error) {
	if mend = strings.EqualFold(words[0], "mend"); mend {
		if words = words[1:]; len(words) == 0 {
			return f, true, nil
		}
	}
	i, err := suggest.Pick("a fault", words[0], FaultWords())
	if err != nil {
		return f, mend, err
	}
	info, _ := arpanet.Cause(FaultWords()[i]).Info()
	f.Cause, words = info.Cause, words[1:]
	if info.Target == arpanet.OnCircuit { // as the map and the trace write one
		words = strings.FieldsFunc(keyboard.Plain(strings.Join(words, " ")), func(r rune) bool { return strings.ContainsRune(" -,", r) })
	}
	switch {
	case info.Cause == "" || mend && !info.Lasting:
		err = fmt.Errorf("%s is over at once, so there is nothing to mend", FaultWords()[i])
	case info.Target == arpanet.OnSite && len(words) > 0:
		site, ok := arpanet.Guess(p.sites, keyboard.Plain(suggest.Unquote(strings.Join(words, " "))))
		if f.Site = site.Number; !ok {
			err = fmt.Errorf("%q is not a site: ols sites lists them", suggest.Clip(strings.Join(words, " ")))
		}
	case info.Target == arpanet.OnIMP && len(words) == 1:
		f.IMP, err = parseIMP(words[0])
	case info.Target == arpanet.OnCircuit && len(words) == 2:
		f.Circuit, err = parseCircuit(words[0], words[1])
	case info.Target == arpanet.OnIMP:
		err = fmt.Errorf("%s takes one IMP, as in: fault %[1]s RAND", f.Cause)
	case info.Target == arpanet.OnCircuit:
		err = fmt.Errorf("%s takes the IMPs at the line's ends, as in: fault %[1]s UCSB UCLA", f.Cause)
	case len(words) > 0:
		err = fmt.Errorf("%s takes nothing after it", f.Cause)
	}
	return f, mend, err
}

func parseIMP(word string) (arpanet.IMP, error) {
	imps := arpanet.IMPs()
	if n, err := strconv.Atoi(word); err == nil && n >= 1 && n <= len(imps) {
		return imps[n-1], nil
	}
	i, err := suggest.Pick("an IMP's name, nor a number from 1 to 17", word, suggest.Words(imps))
	return imps[i], err
}

func parseCircuit(from, to string) (arpanet.Circuit, error) {
	a, err := parseIMP(from)
	if err != nil {
		return arpanet.Circuit{}, err
	}
	b, err := parseIMP(to)
	neighbours := slices.DeleteFunc(arpanet.IMPs(), func(i arpanet.IMP) bool { return !slices.Contains(arpanet.Circuits(), arpanet.Between(a, i)) })
	if err == nil && !slices.Contains(neighbours, b) {
		err = fmt.Errorf("no line joins %v and %v; those of %[1]v go to %[3]s", a, b, strings.Join(suggest.Words(neighbours), ", "))
	}
	return arpanet.Between(a, b), err
}
