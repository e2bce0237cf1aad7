package main

import (
	"context"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"olstelnet/cmd/internal/demos"
	"olstelnet/cmd/internal/script"
	"olstelnet/cmd/internal/seat"
	"olstelnet/cmd/internal/suggest"
	"olstelnet/cmd/internal/textfile"
	"olstelnet/ols/arpanet"
)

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
		ValidArgsFunction: cobra.FixedCompletions(demos.Names(), cobra.ShellCompDirectiveDefault),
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
	names := demos.Names()
	i, err := suggest.Pick("a demo or a file", word, names)
	if err == nil {
		return demos.Text(names[i]), true, nil
	}
	if _, statErr := os.Stat(textfile.Path(word)); statErr != nil && !strings.ContainsAny(word, `./\`) {
		return "", false, usageError{err}
	}
	text, err = textfile.ReadFile(word)
	return text, false, err
}

func listDemos(w io.Writer) error {
	var rows [][]string
	for _, name := range demos.Names() {
		rows = append(rows, []string{name, demos.About(name)})
	}
	return writeTable(w, rows, "Play one with: ols demo tour")
}
