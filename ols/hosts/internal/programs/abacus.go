package programs

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"olstelnet/ols/hosts/internal/kit"
)

var (
	abacusToken     = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[0-9.]+|[A-Z]+|\S`) })
	abacusFunctions = map[string]func(float64) float64{
		"SQRT": math.Sqrt, "SIN": math.Sin, "COS": math.Cos, "LOG": math.Log, "EXP": math.Exp,
	}
)

// A sum is an arithmetic expression being read. The length of a line bounds its depth.
type sum struct {
	tokens    []string
	variables map[string]float64
	err       error
}

func evaluate(text string, variables map[string]float64) (float64, error) {
	s := &sum{tokens: abacusToken().FindAllString(text, -1), variables: variables}
	x := s.terms()
	if len(s.tokens) > 0 {
		s.fail("I DID NOT EXPECT " + s.tokens[0])
	}
	if math.IsNaN(x) || math.IsInf(x, 0) {
		s.fail("THAT HAS NO ANSWER")
	}
	return x, s.err
}

func (s *sum) fail(why string) {
	if s.err == nil {
		s.err = errors.New(why)
	}
}

func (s *sum) take(token string) bool {
	ok := kit.Arg(s.tokens, 0) == token
	if ok {
		s.tokens = s.tokens[1:]
	}
	return ok
}

func (s *sum) terms() float64 {
	for x := s.factors(); ; {
		switch {
		case s.take("+"):
			x += s.factors()
		case s.take("-"):
			x -= s.factors()
		default:
			return x
		}
	}
}

func (s *sum) factors() float64 {
	for x := s.power(); ; {
		switch {
		case s.take("*"):
			x *= s.power()
		case s.take("/"):
			x /= s.power()
		default:
			return x
		}
	}
}

func (s *sum) power() float64 {
	if s.take("-") {
		return -s.power()
	}
	x := s.operand()
	if s.take("^") {
		return math.Pow(x, s.power())
	}
	return x
}

func (s *sum) operand() float64 {
	if len(s.tokens) == 0 {
		s.fail("A NUMBER IS MISSING")
		return 0
	}
	token := s.tokens[0]
	s.take(token)
	if f := abacusFunctions[token]; f != nil {
		return f(s.operand())
	}
	if token == "(" {
		x := s.terms()
		if !s.take(")") {
			s.fail("A ) IS MISSING")
		}
		return x
	}
	x, known := s.variables[token]
	if number, err := strconv.ParseFloat(token, 64); err == nil {
		return number
	} else if !known {
		s.fail("I DO NOT KNOW " + token)
	}
	return x
}

func number(x float64) string { return fmt.Sprintf("%.10G", x) }

// Abacus is a calculator.
func Abacus(j *kit.Job) {
	j.List("TYPE A SUM WITH + - * / ^ ( ) SQRT SIN COS LOG EXP OR PI.\n" +
		"A=2^10 KEEPS A RESULT UNDER A LETTER. ANS IS THE LAST ONE. X LEAVES.")
	variables := map[string]float64{"PI": math.Pi, "ANS": 0}
	for line, ok := AskInSEX(j, "="); ok; line, ok = AskInSEX(j, "=") {
		name, text, keep := strings.Cut(kit.Upper(line), "=")
		if name = kit.Upper(name); !keep {
			name, text = "ANS", name
		}
		x, err := evaluate(text, variables)
		switch {
		case kit.Upper(line) == "":
		case keep && (len(name) != 1 || name[0] < 'A' || name[0] > 'Z'):
			j.Say("? ONLY A LETTER CAN KEEP A RESULT")
		case err != nil:
			j.Say("? %v", err)
		default:
			variables[name], variables["ANS"] = x, x
			j.Say("  %s", number(x))
		}
	}
}
