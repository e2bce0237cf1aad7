package classic

import (
	"fmt"
	"maps"
	"slices"
)

func (c *client) environWords() []word {
	e := c.env
	taking := func(n int, name, help string, act func(args []string)) word {
		return word{name, help, func(args []string) error {
			if len(args) != n {
				return said(fmt.Sprintf("Need %d argument(s) to 'environ %s' command.  'environ ?' for help.", n, name))
			}
			act(args)
			return nil
		}}
	}
	return []word{
		taking(2, "define", "NAME VALUE: define and export a variable", func(args []string) { e.define(args[0], args[1]) }),
		taking(1, "undefine", "NAME: remove a variable", func(args []string) { delete(e.values, args[0]) }),
		taking(1, "export", "NAME: let a variable be sent", func(args []string) { e.exported[args[0]] = true }),
		taking(1, "unexport", "NAME: never send a variable", func(args []string) { delete(e.exported, args[0]) }),
		taking(0, "list", "list the variables; only those marked * are ever sent", func([]string) {
			for _, name := range slices.Sorted(maps.Keys(e.values)) {
				c.term.printf("%s %-20s %s\n", either(e.exported[name], "*", " "), name, e.values[name])
			}
		}),
	}
}
