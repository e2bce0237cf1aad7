package basic

import (
	"slices"
	"strings"
)

// An expr is a compiled expression. One of num and str is nil.
type expr struct {
	num func() float64
	str func() string
}

// A definition is a function of the program's own.
type definition struct {
	parameters []node
	values     *variables // of the parameters
	body       expr
}

func (c *compiler) number(n node) func() float64 {
	e := c.expression(n)
	if e.num == nil {
		fail("A STRING STANDS WHERE A NUMBER MUST")
	}
	return e.num
}

func (c *compiler) string(n node) func() string {
	e := c.expression(n)
	if e.str == nil {
		fail("A NUMBER STANDS WHERE A STRING MUST")
	}
	return e.str
}

func (c *compiler) expression(n node) expr {
	m := c.m
	f, isSupplied := functionNamed(n.token)
	switch {
	case n.kind == number && n.value > infinity:
		return expr{num: func() float64 { return m.fit(n.value) }}
	case n.kind == number:
		x := n.value
		return expr{num: func() float64 { return x }}
	case n.kind == quoted:
		c.notice(n.text)
		return expr{str: func() string { return n.text }}
	case isDefined(n.token):
		return c.call(n)
	case n.kind == name:
		return c.variable(n)
	case isSupplied:
		args, form := c.arguments(n)
		if !slices.Contains(strings.Split(f.takes, "|"), form) {
			fail("WRONG ARGUMENTS FOR %s", f.name)
		}
		return f.make(m, args)
	case len(n.args) == 1:
		return expr{num: unary(n.text, c.number(n.args[0]))}
	}
	left := c.expression(n.args[0])
	if left.str != nil {
		return onStrings(n.token, left.str, c.string(n.args[1]))
	}
	return expr{num: m.binary(n.text, left.num, c.number(n.args[1]))}
}

func (c *compiler) variable(n node) expr {
	if n.args != nil {
		a, index := c.array(n)
		if isString(n.text) {
			return expr{str: func() string { return a.strings[index()] }}
		}
		return expr{num: func() float64 { return a.numbers[index()] }}
	}
	from := c.m.variables
	if d := c.defining; d != nil && slices.ContainsFunc(d.parameters, func(p node) bool { return p.text == n.text }) {
		from = d.values
	}
	if isString(n.text) {
		s := slot(from.strings, n.text)
		return expr{str: func() string { return *s }}
	}
	x := slot(from.numbers, n.text)
	return expr{num: func() float64 { return *x }}
}

func (c *compiler) arguments(n node) (args []expr, form string) {
	for _, arg := range n.args {
		e := c.expression(arg)
		if args = append(args, e); e.num != nil {
			form += "N"
		} else {
			form += "S"
		}
	}
	return args, form
}

func (c *compiler) define(head, body node) {
	if c.definitions[head.text] != nil {
		fail("%s IS DEFINED TWICE", head.text)
	}
	d := &definition{parameters: head.args, values: newVariables()}
	c.defining = d
	defer func() { c.defining = nil }()
	if isString(head.text) {
		d.body.str = c.string(body)
	} else {
		d.body.num = c.number(body)
	}
	c.definitions[head.text] = d
}

// call needs no stack: a function can use only those defined above it, so none calls itself.
func (c *compiler) call(n node) expr {
	d := c.definitions[n.text]
	if d == nil {
		fail("%s IS NOT DEFINED ON AN EARLIER LINE", n.text)
	} else if len(n.args) != len(d.parameters) {
		fail("WRONG NUMBER OF ARGUMENTS FOR %s", n.text)
	}
	bind := c.m.tick // one statement can make more calls than a day has time for
	for i, p := range d.parameters {
		if isString(p.text) {
			bind = binding(slot(d.values.strings, p.text), c.string(n.args[i]), bind)
		} else {
			bind = binding(slot(d.values.numbers, p.text), c.number(n.args[i]), bind)
		}
	}
	if isString(n.text) {
		return expr{str: func() string { bind(); return d.body.str() }}
	}
	return expr{num: func() float64 { bind(); return d.body.num() }}
}

// binding sets no parameter until every argument is worked out, as one of them may call the same function.
func binding[T any](parameter *T, argument func() T, others func()) func() {
	return func() {
		value := argument()
		others()
		*parameter = value
	}
}

func unary(operator string, a func() float64) func() float64 {
	switch operator {
	case "-":
		return func() float64 { return 0 - a() }
	case "NOT":
		return func() float64 { return truth(a() == 0) }
	}
	return a
}

func (m *machine) binary(operator string, a, b func() float64) func() float64 {
	switch operator {
	case "+":
		return func() float64 { return m.fit(a() + b()) }
	case "-":
		return func() float64 { return m.fit(a() - b()) }
	case "*":
		return func() float64 { return m.fit(a() * b()) }
	case "/":
		return func() float64 { return m.divide(a(), b()) }
	case "^":
		return func() float64 { return m.power(a(), b()) }
	case "AND":
		return func() float64 { return truth(a() != 0 && b() != 0) }
	case "OR":
		return func() float64 { return truth(a() != 0 || b() != 0) }
	}
	return relation(operator, a, b)
}

func relation[T float64 | string](operator string, a, b func() T) func() float64 {
	switch operator {
	case "=":
		return func() float64 { return truth(a() == b()) }
	case "<>":
		return func() float64 { return truth(a() != b()) }
	case "<":
		return func() float64 { return truth(a() < b()) }
	case ">":
		return func() float64 { return truth(a() > b()) }
	case "<=":
		return func() float64 { return truth(a() <= b()) }
	}
	return func() float64 { return truth(a() >= b()) }
}

func onStrings(operator token, a, b func() string) expr {
	if operator.is("+") {
		return expr{str: func() string { return short(a() + b()) }}
	} else if levelOf(operator) != levelRelation {
		fail("%v IS NOT FOR STRINGS", operator)
	}
	return expr{num: relation(operator.text, a, b)}
}
