package basic

import (
	"math"
	"strings"
)

// A function is one that BASIC supplies.
type function struct {
	name  string
	takes string // the forms of its arguments, with N for a number and S for a string
	make  func(m *machine, args []expr) expr
}

func numeric(name string, f func(float64) float64) function {
	return function{name, "N", func(m *machine, args []expr) expr {
		x := args[0].num
		return expr{num: func() float64 { return m.fit(f(x())) }}
	}}
}

func ofString(name string, f func(m *machine, s string) float64) function {
	return function{name, "S", func(m *machine, args []expr) expr {
		return expr{num: func() float64 { return f(m, args[0].str()) }}
	}}
}

func toString(name string, f func(float64) string) function {
	return function{name, "N", func(_ *machine, args []expr) expr {
		return expr{str: func() string { return f(args[0].num()) }}
	}}
}

func part(name, takes string, f func(s string, a, b int) string) function {
	return function{name, takes, func(_ *machine, args []expr) expr {
		return expr{str: func() string {
			s, a, b := args[0].str(), round(args[1].num()), maxString
			if len(args) > 2 {
				b = round(args[2].num())
			}
			if a < 0 || b < 0 || a == 0 && name == "MID$" {
				fail("%s OF A PLACE OR LENGTH THAT IS TOO SMALL", name)
			}
			return f(s, a, b)
		}}
	}}
}

var supplied = [...]function{
	numeric("ABS", math.Abs), numeric("ATN", math.Atan), numeric("COS", math.Cos), numeric("EXP", math.Exp),
	numeric("INT", math.Floor), numeric("SIN", math.Sin), numeric("TAN", math.Tan), numeric("SGN", sign),
	numeric("LOG", func(x float64) float64 {
		if x <= 0 {
			fail("LOG OF ZERO OR A NEGATIVE NUMBER")
		}
		return math.Log(x)
	}),
	numeric("SQR", func(x float64) float64 {
		if x < 0 {
			fail("SQR OF A NEGATIVE NUMBER")
		}
		return math.Sqrt(x)
	}),
	{"RND", "|N", func(m *machine, _ []expr) expr { return expr{num: func() float64 { return m.random.Float64() }} }},
	ofString("LEN", func(_ *machine, s string) float64 { return float64(len(s)) }),
	ofString("ASC", func(_ *machine, s string) float64 {
		if s == "" {
			fail("ASC OF AN EMPTY STRING")
		}
		return float64(s[0])
	}),
	ofString("VAL", func(m *machine, s string) float64 {
		x, _ := leadingNumber(strings.TrimSpace(s))
		return m.fit(x)
	}),
	toString("STR$", format),
	toString("CHR$", func(x float64) string {
		if x < 0 || x >= 256 {
			fail("CHR$ OF A NUMBER OUTSIDE 0 TO 255")
		}
		return string([]byte{byte(x)})
	}),
	toString("SPACE$", func(x float64) string { return short(strings.Repeat(" ", min(max(round(x), 0), maxString+1))) }),
	part("LEFT$", "SN", func(s string, n, _ int) string { return s[:min(n, len(s))] }),
	part("RIGHT$", "SN", func(s string, n, _ int) string { return s[max(len(s)-n, 0):] }),
	part("MID$", "SN|SNN", func(s string, from, n int) string { return s[min(from-1, len(s)):min(from-1+n, len(s))] }),
	{"INSTR", "SS|NSS", instr},
}

func sign(x float64) float64 { return truth(x < 0) - truth(x > 0) }

func short(s string) string {
	if len(s) > maxString {
		fail("A STRING IS OVER %d CHARACTERS", maxString)
	}
	return s
}

func instr(_ *machine, args []expr) expr {
	return expr{num: func() float64 {
		from := 1
		if len(args) == 3 {
			from = max(round(args[0].num()), 1)
		}
		if s := args[len(args)-2].str(); from <= len(s)+1 {
			if i := strings.Index(s[from-1:], args[len(args)-1].str()); i >= 0 {
				return float64(from + i)
			}
		}
		return 0
	}}
}
