package basic

import (
	"math"
	"strings"
)

// variables are a program's. They outlast its run, for a statement typed without a line number.
type variables struct {
	numbers map[string]*float64
	strings map[string]*string
	arrays  map[string]*array
	base    int
	cells   int // in all arrays
	bytes   int // in all strings
}

func newVariables() *variables {
	return &variables{numbers: map[string]*float64{}, strings: map[string]*string{}, arrays: map[string]*array{}}
}

func slot[T any](slots map[string]*T, name string) *T {
	if slots[name] == nil {
		slots[name] = new(T)
	}
	return slots[name]
}

// store counts the string against the bound, and copies it, lest a part keep all of a long one alive.
func (v *variables) store(place *string, s string) {
	if v.bytes+len(s)-len(*place) > maxStrings {
		fail("OUT OF ROOM FOR STRINGS")
	}
	v.bytes += len(s) - len(*place)
	*place = strings.Clone(s)
}

const (
	maxRank      = 3
	defaultBound = 10
)

type array struct {
	name    string
	rank    int
	base    int
	extent  [maxRank]int // all 0 until a DIM with a variable bound is run
	numbers []float64
	strings []string
}

func (v *variables) allocate(a *array, bounds []int) {
	size, extent := 1, [maxRank]int{}
	for i, bound := range bounds {
		if bound < v.base {
			fail("A BOUND OF %s IS BELOW %d", a.name, v.base)
		}
		extent[i] = bound - v.base + 1
		if float64(size)*float64(extent[i]) > float64(maxCells-v.cells) {
			fail("%s IS TOO LARGE: ALL ARRAYS TOGETHER HOLD %d ITEMS", a.name, maxCells)
		}
		size *= extent[i]
	}
	if a.base, a.extent, v.cells = v.base, extent, v.cells+size; isString(a.name) {
		a.strings = make([]string, size)
	} else {
		a.numbers = make([]float64, size)
	}
}

func (a *array) offset(dimension int, subscript float64) int {
	i := round(subscript) - a.base
	if uint(i) >= uint(a.extent[dimension]) {
		a.outOfRange(dimension, subscript)
	}
	return i
}

func (a *array) outOfRange(dimension int, subscript float64) {
	if a.extent[0] == 0 {
		fail("%s IS USED BEFORE ITS DIM HAS BEEN RUN", a.name)
	}
	fail("SUBSCRIPT %s OF %s IS OUT OF RANGE (%d TO %d)", strings.TrimSpace(format(math.Floor(subscript+0.5))), a.name, a.base, a.base+a.extent[dimension]-1)
}

// array returns the array that a node refers to, declaring it if need be, and the place of the element.
func (c *compiler) array(n node) (a *array, index func() int) {
	if a = c.m.arrays[n.text]; a == nil {
		a = c.declare(n)
		c.m.allocate(a, []int{defaultBound, defaultBound, defaultBound}[:a.rank])
	}
	if a.rank != len(n.args) {
		fail("%s HAS ANOTHER NUMBER OF SUBSCRIPTS ELSEWHERE", n.text)
	}
	first := c.number(n.args[0])
	index = func() int { return a.offset(0, first()) }
	for d := 1; d < a.rank; d++ {
		outer, subscript := index, c.number(n.args[d])
		index = func() int { return outer()*a.extent[d] + a.offset(d, subscript()) }
	}
	return a, index
}

func (c *compiler) declare(n node) *array {
	switch {
	case len(n.args) == 0 || len(n.args) > maxRank:
		fail("AN ARRAY HAS 1 TO %d SUBSCRIPTS", maxRank)
	case c.m.arrays[n.text] != nil:
		fail("DIM %s MUST COME ONCE, BEFORE ANY USE OF IT", n.text)
	}
	c.m.arrays[n.text] = &array{name: n.text, rank: len(n.args)}
	return c.m.arrays[n.text]
}

// dim is a declaration if its bounds are constants, and otherwise takes effect when it is run.
func (c *compiler) dim(n node) {
	a, constant := c.declare(n), true
	var bounds []func() float64
	for _, bound := range n.args {
		bounds, constant = append(bounds, c.number(bound)), constant && bound.kind == number && bound.value <= infinity
	}
	allocate := func() {
		if a.extent[0] != 0 {
			fail("DIM %s IS RUN TWICE", a.name)
		}
		var values []int
		for _, bound := range bounds {
			values = append(values, round(bound()))
		}
		c.m.allocate(a, values)
	}
	if constant {
		allocate()
	} else {
		c.do(allocate)
	}
}

// A place is where a value can be put. One of its functions is nil.
type place struct {
	num func() *float64
	str func() *string
}

func (c *compiler) place(n node) place {
	switch {
	case n.args == nil && isString(n.text):
		s := slot(c.m.strings, n.text)
		return place{str: func() *string { return s }}
	case n.args == nil:
		x := slot(c.m.numbers, n.text)
		return place{num: func() *float64 { return x }}
	}
	a, index := c.array(n)
	if isString(n.text) {
		return place{str: func() *string { return &a.strings[index()] }}
	}
	return place{num: func() *float64 { return &a.numbers[index()] }}
}
