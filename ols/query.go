package ols

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"olstelnet/keyboard"
	"olstelnet/ols/arpanet"
)

// A query is a question on the scope, answered by lower keys and RETURN.
type query struct {
	site   arpanet.SiteNumber // that a socket is asked for
	mode   Mode
	prompt string // none for a question that is neither shown nor echoed
	limit  int    // on the answer's length
	take   func(answer string) (ok bool)
	answer []rune
}

func (q *query) echoed() bool { return q.prompt != "" && q.mode != AskID }

func (c *Console) ask(q query) {
	q.answer = nil
	c.query = &q
	if q.prompt != "" {
		c.display.freshLine()
		c.display.print(q.prompt)
	}
}

// askNumber asks until it has a decimal number of at most 32 bits.
func (c *Console) askNumber(mode Mode, prompt, example string, take func(uint32)) {
	c.ask(query{mode: mode, prompt: prompt, limit: 16, take: func(answer string) bool {
		n, err := strconv.ParseUint(answer, 10, 32)
		switch site, named := arpanet.Guess(c.cfg.Network.Sites(), answer); {
		case err == nil:
			take(uint32(n))
		case named && mode == AskSite:
			c.notify("%q is not a number, and OLS knows sites by no other name. Type %d for it.", answer, site.Number)
		case answer == "" || mode == AskID:
			c.notify("A number is needed here, such as %s.", example)
		case strings.Trim(answer, "0123456789") == "":
			c.notify("%s is too large a number: the most is %d.", answer, uint32(math.MaxUint32))
		default:
			c.notify("%q is not a number. Type decimal digits, such as %s.", answer, example)
		}
		return err == nil
	}})
}

func (c *Console) answer(k keyboard.Key) {
	q := c.query
	r, isChar := k.Char()
	switch {
	case k == keyboard.Return:
		c.query = nil
		if q.prompt != "" {
			c.display.freshLine()
		}
		if !q.take(strings.TrimSpace(string(q.answer))) && q.prompt != "" {
			c.ask(*q)
		}
	case k == keyboard.Back && len(q.answer) > 0:
		q.answer = q.answer[:len(q.answer)-1]
		if q.echoed() {
			c.display.print("\b")
		}
	case isChar && len(q.answer) == q.limit:
		c.notify("At most %d characters fit here. BACK corrects, RETURN ends.", q.limit)
	case isChar:
		q.answer = append(q.answer, unicode.ToUpper(r))
		if q.echoed() {
			c.display.typewrite(k)
		}
	}
}
