package classic

import (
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

func newEnvironment(variables []string) environment {
	e := environment{map[string]string{}, map[string]bool{"DISPLAY": true, "PRINTER": true}}
	for _, v := range variables {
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
		name = withoutDomain(me.Username)
	}
	e.define("USER", name)
}

// withoutDomain is for Windows, which gives DOMAIN\name.
func withoutDomain(user string) string { return user[strings.LastIndexByte(user, '\\')+1:] }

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
