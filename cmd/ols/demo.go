package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"olstelnet/assets"
	"olstelnet/cmd/internal/script"
	"olstelnet/cmd/internal/seat"
	"olstelnet/cmd/internal/suggest"
	"olstelnet/cmd/internal/textfile"
	"olstelnet/ols/arpanet"
)

var lessons = []string{"tour", "keyboard", "scope", "printer", "handshake", "routing", "logout", "molsf", "rfc525", "errors"}

// codeDemos names a demo for each of the 23 codes.
func codeDemos() (names []string) {
	for _, x := range arpanet.Explanations() {
		names = append(names, demoFor(x))
	}
	return names
}

func demoFor(x arpanet.Explanation) string {
	return strings.ToLower(fmt.Sprint(x.Operation, "-", x.Code))
}

// demoText returns a built-in demo. Each code's demo ends with nothing broken
// and no call open, so that errors can be made of them.
func demoText(name string) string {
	text := assets.Text("demos/" + name + ".ols")
	if name == "errors" {
		for _, part := range codeDemos() {
			text += "\nkeys ERASE\n" + demoText(part)
		}
	}
	return text
}

func demoNames() []string { return slices.Concat(lessons, codeDemos()) }

func demoCommand() *cobra.Command {
	f := screenFlags{consoleFlags: consoleFlags{disk: diskFlag{noDisk}}}
	var printIt bool
	cmd := &cobra.Command{
		Use:   "demo [NAME | FILE]",
		Short: "Play a lesson on the screen, or list the lessons",
		Long: `Play a built-in demo, or a script of your own, on the screen with its captions.
Space pauses, Left steps back, any other key steps on, and Esc hands you the
keyboard.`,
		Example: `  ols demo
  ols demo tour
  ols demo connect-36
  ols demo --print routing > mine.ols`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: cobra.FixedCompletions(demoNames(), cobra.ShellCompDirectiveDefault),
		RunE: action(func(ctx context.Context, cmd *cobra.Command, args []string) error {
			if len(args) == 0 && printIt {
				return usagef("--print needs a demo's name, as in: ols demo --print tour")
			} else if len(args) == 0 {
				return listDemos(cmd.OutOrStdout())
			}
			text, builtIn, err := findDemo(args[0])
			if err != nil {
				return err
			} else if printIt {
				_, err := io.WriteString(cmd.OutOrStdout(), text)
				return err
			}
			// A lesson is written for the built-in hosts, and must not type at a real one.
			sites := arpanet.Figure1()
			if !builtIn || f.file != "" || len(f.bindings) > 0 {
				if sites, err = f.load(); err != nil {
					return err
				}
			}
			sc, err := script.Parse(args[0], text, sites)
			if err != nil {
				return err
			}
			warn(cmd, sc)
			return f.show(ctx, sites, seat.Config{Demo: &sc})
		}),
	}
	cmd.Flags().BoolVar(&printIt, "print", false, "write the script out instead of playing it")
	f.add(cmd)
	f.addTimeout(cmd)
	return cmd
}

func findDemo(word string) (text string, builtIn bool, err error) {
	names := demoNames()
	i, err := suggest.Pick("a demo or a file", word, names)
	if err == nil {
		return demoText(names[i]), true, nil
	}
	if _, statErr := os.Stat(textfile.Path(word)); statErr != nil && !strings.ContainsAny(word, `./\`) {
		return "", false, usageError{err}
	}
	text, err = textfile.ReadFile(word)
	return text, false, err
}

// listDemos takes each demo's description from the comment that it starts with.
func listDemos(w io.Writer) error {
	var rows [][]string
	for _, name := range demoNames() {
		about, _, _ := strings.Cut(demoText(name), "\n")
		rows = append(rows, []string{name, strings.TrimPrefix(about, "# ")})
	}
	return writeTable(w, rows, "Play one with: ols demo tour")
}
