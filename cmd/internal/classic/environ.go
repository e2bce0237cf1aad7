package classic

import (
	"fmt"
	"maps"
	"os"
	"os/user"
	"slices"
	"strings"
)

// The codes of NEW-ENVIRON (RFC 1572).
const (
	envVar = iota
	envValue
	envEsc
	envUserVar
)

const maxEnvironAnswer = 16 << 10

// An environment is the variables that NEW-ENVIRON knows of. Only an
// exported one ever leaves, even when the host asks for another by name.
type environment struct {
	values   map[string]string
	exported map[string]bool
}

func newEnvironment() environment {
	e := environment{map[string]string{}, map[string]bool{"DISPLAY": true, "PRINTER": true}}
	for _, v := range os.Environ() {
		name, value, _ := strings.Cut(v, "=")
		e.values[name] = value
	}
	if display := strings.TrimPrefix(e.values["DISPLAY"], "unix"); strings.HasPrefix(display, ":") {
		host, _ := os.Hostname()
		e.values["DISPLAY"] = host + display // as the far host must name it
	}
	return e
}

func (e environment) get(name string) (string, bool) {
	if value, ok := e.values[name]; ok && e.exported[name] {
		return value, true
	}
	return "", false
}

func (e environment) define(name, value string) { e.values[name], e.exported[name] = value, true }

func (e environment) logIn(name string) {
	if me, err := user.Current(); name == "" && err == nil {
		name = me.Username
	}
	e.define("USER", name)
}

func kindOf(name string) byte {
	if slices.Contains([]string{"USER", "JOB", "ACCT", "PRINTER", "SYSTEMTYPE", "DISPLAY"}, name) {
		return envVar
	}
	return envUserVar
}

// answer gives the IS for the list in a SEND.
func (e environment) answer(request []byte) []byte {
	if len(request) == 0 {
		request = []byte{envVar, envUserVar}
	}
	answer := []byte{subIs}
	add := func(kind byte, name string) {
		answer = appendEnvText(append(answer, kind), name)
		if value, ok := e.get(name); ok {
			answer = appendEnvText(append(answer, envValue), value)
		}
	}
	for len(request) > 0 && len(answer) < maxEnvironAnswer {
		kind := request[0]
		var name []byte
		for request = request[1:]; len(request) > 0 && request[0] != envVar && request[0] != envUserVar; request = request[1:] {
			if request[0] == envEsc && len(request) > 1 {
				request = request[1:]
			}
			name = append(name, request[0])
		}
		if len(name) > 0 {
			add(kind, string(name))
			continue
		}
		for _, name := range slices.Sorted(maps.Keys(e.exported)) {
			if _, ok := e.get(name); ok && kindOf(name) == kind {
				add(kind, name)
			}
		}
	}
	return answer
}

func appendEnvText(dst []byte, text string) []byte {
	for _, b := range []byte(text) {
		if b <= envUserVar {
			dst = append(dst, envEsc)
		}
		dst = append(dst, b)
	}
	return dst
}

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
				c.printf("%s %-20s %s\n", either(e.exported[name], "*", " "), name, e.values[name])
			}
		}),
	}
}
