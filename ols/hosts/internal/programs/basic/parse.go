package basic

import (
	"cmp"
	"slices"
	"strings"
)

// A node is a parsed expression.
type node struct {
	token        // a constant, a name, an operator or a supplied function
	args  []node // operands, arguments or subscripts
}

// A statement is a parsed one. Which of its fields are used goes by its verb.
type statement struct {
	verb    string
	args    []node
	targets []lineNumber
	data    []datum
}

type parser struct {
	tokens     []token
	statements []statement
	open       int // IFs that an ELSE may yet belong to
}

// parseLine reads a line, without its number, by whole words if it can, and otherwise as crunched.
func parseLine(text string) (statements []statement, first fault) {
	for _, crunched := range []bool{looksCrunched(text), !looksCrunched(text)} {
		var p parser
		f := try(func() {
			p.tokens = scan(text, crunched)
			p.line()
		})
		if f == "" {
			return p.statements, ""
		}
		first = cmp.Or(first, f)
	}
	return nil, first
}

// looksCrunched is for a statement such as IFA=BTHEN10, which by whole words would be an assignment.
func looksCrunched(text string) bool {
	return slices.ContainsFunc(strings.Split(strings.ToUpper(text), ":"), func(s string) bool {
		word := leadingKeyword(strings.TrimSpace(s))
		rest := strings.TrimPrefix(strings.TrimSpace(s), word)
		return (word == "IF" || word == "FOR" || word == "LET") && rest != "" && isLetter(rest[0])
	})
}

func (p *parser) peek() token { return p.tokens[0] }

func (p *parser) take() token {
	t := p.tokens[0]
	if t.kind != endOfLine {
		p.tokens = p.tokens[1:]
	}
	return t
}

func (p *parser) takes(word string) bool { return p.peek().is(word) && p.take().is(word) }

func (p *parser) need(word string) {
	if !p.takes(word) {
		fail(`EXPECTED "%s" BUT FOUND %v`, word, p.peek())
	}
}

func (p *parser) atEnd() bool {
	return p.peek().kind == endOfLine || p.peek().is(":") || p.peek().is("ELSE")
}

func (p *parser) add(verb string, args ...node) {
	p.statements = append(p.statements, statement{verb: verb, args: args})
}

func (p *parser) last() *statement { return &p.statements[len(p.statements)-1] }

func (p *parser) line() {
	for p.peek().kind != endOfLine {
		switch {
		case p.takes(":"):
		case p.open > 0 && p.takes("ELSE"):
			p.open--
			p.add("ELSE")
			p.branch()
		case p.takes("IF"):
			p.open++
			if p.add("IF", p.expression()); !p.peek().is("GOTO") && !p.peek().is("GO") {
				p.need("THEN")
			}
			p.branch()
		default:
			if p.statement(); !p.atEnd() {
				fail("DID NOT EXPECT %v", p.peek())
			}
		}
	}
}

// branch takes the line number that may stand for a GOTO after THEN or ELSE.
func (p *parser) branch() {
	if p.peek().kind == number {
		p.tokens = append([]token{{kind: keyword, text: "GOTO"}}, p.tokens...)
	} else if p.peek().kind == endOfLine {
		fail("A LINE NUMBER OR STATEMENT IS MISSING")
	}
}

func (p *parser) statement() {
	if p.peek().kind == name && !slices.ContainsFunc(p.tokens, func(t token) bool { return t.is("=") }) {
		fail("%v IS NOT A STATEMENT", p.peek())
	} else if p.takes("LET") || p.peek().kind == name {
		target := p.variable()
		p.need("=")
		p.add("LET", target, p.expression())
		return
	}
	switch verb := p.verb(); verb {
	case "END", "STOP", "RETURN", "RANDOMIZE":
		p.add(verb)
	case "GOTO", "GOSUB", "RESTORE":
		if p.add(verb); verb != "RESTORE" || !p.atEnd() {
			p.target()
		}
	case "ON":
		p.on()
	case "FOR":
		p.loop()
	case "NEXT":
		p.next()
	case "READ", "DIM":
		p.add(verb, p.list(p.variable)...)
	case "INPUT":
		p.input()
	case "PRINT":
		p.print()
	case "DATA":
		p.add(verb)
		p.last().data = parseData(p.take().text)
	case "DEF":
		p.definition()
	case "OPTION":
		p.need("BASE")
		if p.add(verb, node{token: p.take()}); p.last().args[0].kind != number || p.last().args[0].text != "0" && p.last().args[0].text != "1" {
			fail("OPTION BASE TAKES 0 OR 1")
		}
	default:
		fail(`"%.20s" IS NOT A STATEMENT`, verb)
	}
}

func (p *parser) verb() string {
	switch t := p.take(); {
	case t.kind != keyword:
		fail("DID NOT EXPECT %v", t)
	case t.is("RANDOM"):
		return "RANDOMIZE"
	case !t.is("GO"):
		return t.text
	case p.takes("SUB"):
		return "GOSUB"
	}
	p.need("TO")
	return "GOTO"
}

func (p *parser) target() node {
	t := p.take()
	n, ok := parseLineNumber(t.text)
	if t.kind != number || !ok {
		fail("EXPECTED A LINE NUMBER BUT FOUND %v", t)
	}
	p.last().targets = append(p.last().targets, n)
	return node{token: t}
}

func (p *parser) list(item func() node) []node {
	nodes := []node{item()}
	for p.takes(",") {
		nodes = append(nodes, item())
	}
	return nodes
}

func (p *parser) on() {
	index, verb := p.expression(), "GOTO"
	if !p.takes("THEN") {
		verb = p.verb()
	}
	if verb != "GOTO" && verb != "GOSUB" {
		fail("ON NEEDS GOTO OR GOSUB")
	}
	p.add("ON "+verb, index)
	p.list(p.target)
}

func (p *parser) loop() {
	control, step := p.control(), node{token: token{kind: number, value: 1}}
	p.need("=")
	first := p.expression()
	p.need("TO")
	limit := p.expression()
	if p.takes("STEP") {
		step = p.expression()
	}
	p.add("FOR", control, first, limit, step)
}

func (p *parser) next() {
	if p.atEnd() {
		p.add("NEXT")
		return
	}
	for _, control := range p.list(p.control) {
		p.add("NEXT", control)
	}
}

func (p *parser) control() node {
	v := p.variable()
	if v.args != nil || isString(v.text) {
		fail("A LOOP NEEDS A SIMPLE NUMERIC VARIABLE")
	}
	return v
}

func (p *parser) input() {
	prompt := node{token: token{kind: quoted}}
	if p.peek().kind == quoted {
		if prompt.token = p.take(); !p.takes(",") {
			p.need(";")
		}
	}
	p.add("INPUT", append([]node{prompt}, p.list(p.variable)...)...)
}

// print gives its items and separators as one list. A separator may be left out beside a quoted string.
func (p *parser) print() {
	var items []node
	for parted := true; !p.atEnd(); {
		switch t := p.peek(); {
		case t.is(",") || t.is(";"):
			items, parted = append(items, node{token: p.take()}), true
		case !parted && t.kind != quoted && items[len(items)-1].kind != quoted:
			fail("A COMMA OR SEMICOLON IS MISSING BEFORE %v", t)
		case t.is("TAB") || t.is("SPC"):
			items, parted = append(items, node{p.take(), []node{p.parenthesis()}}), false
		default:
			items, parted = append(items, p.expression()), false
		}
	}
	p.add("PRINT", items...)
}

func (p *parser) definition() {
	head := p.operand()
	if !isDefined(head.token) {
		fail("A FUNCTION'S NAME IS FN AND A LETTER")
	}
	if slices.ContainsFunc(head.args, func(n node) bool { return n.kind != name || n.args != nil || isDefined(n.token) }) {
		fail("A PARAMETER MUST BE A SIMPLE VARIABLE")
	}
	p.need("=")
	p.add("DEF", head, p.expression())
}

func isString(name string) bool { return strings.HasSuffix(name, "$") }

func isDefined(t token) bool {
	return t.kind == name && strings.HasPrefix(t.text, "FN") && len(t.text) > 2
}

func (p *parser) variable() node {
	if t := p.peek(); t.kind != name || isDefined(t) {
		fail("EXPECTED A VARIABLE BUT FOUND %v", t)
	}
	return p.operand()
}

// The levels of precedence, the loosest first. All go from left to right.
const (
	levelOr = iota
	levelAnd
	levelNot
	levelRelation
	levelSum
	levelProduct
	levelSign
	levelPower
)

func levelOf(t token) int {
	for level, operators := range []string{levelOr: "OR", levelAnd: "AND", levelRelation: "= <> < > <= >=", levelSum: "+ -", levelProduct: "* /", levelPower: "^"} {
		if slices.ContainsFunc(strings.Fields(operators), t.is) {
			return level
		}
	}
	return -1
}

func (p *parser) expression() node { return p.from(levelOr) }

// from reads an expression that has no looser operator than those of a level.
func (p *parser) from(level int) (n node) {
	switch t := p.peek(); {
	case t.is("NOT"):
		n = node{p.take(), []node{p.from(max(level, levelNot))}}
	case t.is("-") || t.is("+"):
		n = node{p.take(), []node{p.from(max(level, levelSign))}}
	default:
		n = p.operand()
	}
	for levelOf(p.peek()) >= level {
		operator := p.take()
		n = node{operator, []node{n, p.from(levelOf(operator) + 1)}}
	}
	return n
}

func (p *parser) parenthesis() node {
	p.need("(")
	n := p.expression()
	p.need(")")
	return n
}

func (p *parser) operand() node {
	if p.peek().is("(") {
		return p.parenthesis()
	}
	n := node{token: p.take()}
	if _, isFunction := functionNamed(n.token); n.kind == name || isFunction {
		if p.takes("(") {
			n.args = p.list(p.expression)
			p.need(")")
		}
	} else if n.kind != number && n.kind != quoted {
		fail("EXPECTED A VALUE BUT FOUND %v", n.token)
	}
	return n
}

func functionNamed(t token) (function, bool) {
	for _, f := range &supplied {
		if t.is(f.name) {
			return f, true
		}
	}
	return function{}, false
}
