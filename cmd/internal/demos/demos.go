// Package demos is the built-in demos: the lessons, and one for each error code.
package demos

import (
	"fmt"
	"slices"
	"strings"

	"olstelnet/assets"
	"olstelnet/ols/arpanet"
)

// Lessons names the demos that are not of one code.
func Lessons() []string {
	return []string{"tour", "keyboard", "scope", "printer", "handshake", "routing", "logout", "molsf", "rfc525", "errors"}
}

func ofCodes() (names []string) {
	for _, x := range arpanet.Explanations() {
		names = append(names, For(x))
	}
	return names
}

// Names names them all.
func Names() []string { return slices.Concat(Lessons(), ofCodes()) }

// For names the demo of a code.
func For(x arpanet.Explanation) string { return strings.ToLower(fmt.Sprint(x.Operation, "-", x.Code)) }

// Text returns the script of one of [Names]. Each code's demo ends with nothing broken
// and no call open, so that errors can be made of them.
func Text(name string) string {
	text := assets.Text("demos/" + name + ".ols")
	if name == "errors" {
		for _, part := range ofCodes() {
			text += "\nkeys ERASE\n" + Text(part)
		}
	}
	return text
}

// About describes a demo, by the comment that it starts with.
func About(name string) string {
	about, _, _ := strings.Cut(assets.Text("demos/"+name+".ols"), "\n")
	return strings.TrimPrefix(about, "# ")
}
