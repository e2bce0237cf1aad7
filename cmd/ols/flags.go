package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"olstelnet/cmd/internal/script"
	"olstelnet/cmd/internal/suggest"
	"olstelnet/cmd/internal/textfile"
	"olstelnet/keyboard"
	"olstelnet/scope"
	"olstelnet/scope/tube"
)

// A funcFlag is a flag that a function checks and stores as it is parsed.
type funcFlag struct {
	form  string // of its value, for the help
	shown string // as the default
	set   func(string) error
}

func (f funcFlag) String() string        { return f.shown }
func (f funcFlag) Set(text string) error { return f.set(text) }
func (f funcFlag) Type() string          { return f.form }

func addChoice(cmd *cobra.Command, name, help string, words []string, set func(int)) {
	cmd.Flags().Var(funcFlag{strings.Join(words, "|"), words[0], func(text string) error {
		i, err := suggest.Pick("a value of --"+name, text, words)
		set(i)
		return err
	}}, name, help)
	completeWith(cmd, name, words)
}

func completeWith(cmd *cobra.Command, flag string, words []string) {
	// It fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

// consoleFlags are those of every command that has a console.
type consoleFlags struct {
	siteFlags
	size           scope.Size // zero for fit
	full           scope.Full
	ghosts         tube.Ghosts
	baud           int
	login          bool
	disk           diskFlag
	printer, trace string
	timeout        time.Duration
}

const maxBaud = 100_000_000

func (f *consoleFlags) add(cmd *cobra.Command, baud int) {
	f.addShared(cmd, baud)
	cmd.Flags().StringVar(&f.printer, "printer", "", "the printer's `FILE` (default a new dated one)")
	cmd.Flags().StringVar(&f.trace, "trace", "", "log negotiation and the NCP to `FILE`")
}

// addShared adds those that many consoles can share.
func (f *consoleFlags) addShared(cmd *cobra.Command, baud int) {
	flags := cmd.Flags()
	flags.SortFlags = false
	f.baud, f.timeout = baud, 10*time.Second
	flags.Var(funcFlag{"fit|1971|COLSxROWS", "fit", f.setSize}, "scope", "the scope's size, strip included")
	completeWith(cmd, "scope", []string{"fit", "1971"})
	addChoice(cmd, "full", "at the bottom line", []string{"overprint", "pause", "erase"},
		func(i int) { f.full = []scope.Full{scope.Overprint, scope.Pause, scope.AutoErase}[i] })
	addChoice(cmd, "ghosts", "how overprinted marks are drawn", suggest.Words(tube.AllGhosts()), func(i int) { f.ghosts = tube.AllGhosts()[i] })
	flags.Var(funcFlag{"N", strconv.Itoa(baud), func(text string) (err error) {
		if f.baud, err = strconv.Atoi(strings.TrimSpace(suggest.Unquote(text))); err != nil || f.baud < 0 || f.baud > maxBaud {
			return fmt.Errorf("give bits a second up to %d, such as 300 or 9600, or 0 for no pacing", maxBaud)
		}
		return nil
	}}, "baud", "the pace of a host's text; 0 for none")
	flags.BoolVar(&f.login, "login", false, "start at the log-on dialogue")
	f.siteFlags.add(cmd)
	f.addSettings(cmd)
	f.disk.add(cmd)
}

func (f *consoleFlags) desk() *script.Desk {
	return &script.Desk{Ghosts: f.ghosts, SitesFile: f.name()}
}

func (f *consoleFlags) addTimeout(cmd *cobra.Command) {
	cmd.Flags().Var(funcFlag{"TIME", f.timeout.String(), func(text string) (err error) {
		if f.timeout, err = textfile.ParseDuration(text); err != nil || f.timeout <= 0 {
			return errors.New("give a time with its unit, such as 30s")
		}
		return nil
	}}, "timeout", "the longest that a wait may take")
}

func (f *consoleFlags) setSize(text string) error {
	text = strings.ToLower(strings.ReplaceAll(keyboard.Plain(suggest.Unquote(text)), " ", ""))
	if i := slices.Index([]string{"fit", "1971"}, text); i >= 0 {
		f.size = []scope.Size{{}, {Cols: 25, Rows: 18}}[i]
		return nil
	}
	cols, rows, _ := strings.Cut(text, "x")
	f.size.Cols, _ = strconv.Atoi(cols)
	f.size.Rows, _ = strconv.Atoi(rows)
	if s := f.size; s.Cols < scope.MinCols || s.Cols > scope.MaxCols || s.Rows < scope.MinRows || s.Rows > scope.MaxRows {
		return fmt.Errorf("give fit, 1971, or COLSxROWS from %dx%d to %dx%d", scope.MinCols, scope.MinRows, scope.MaxCols, scope.MaxRows)
	}
	return nil
}

// plainArgs gives back the two hyphens of a flag that a word processor has made a dash of.
func plainArgs(root *cobra.Command, args []string) []string {
	args = slices.Clone(args)
	cmd, _, _ := root.Find(args)
	for i, arg := range args {
		name, _, _ := strings.Cut(strings.TrimLeft(keyboard.Plain(arg), "-"), "=")
		_, value, hasValue := strings.Cut(arg, "=")
		switch _, err := os.Lstat(arg); {
		case arg == "--":
			return args
		case err == nil || strings.HasPrefix(arg, "-") || !strings.HasPrefix(keyboard.Plain(arg), "-"):
		case len(name) == 1 && cmd.Flags().ShorthandLookup(name) != nil:
			args[i] = "-" + name
		case cmd.Flags().Lookup(name) != nil && hasValue:
			args[i] = "--" + name + "=" + value
		case cmd.Flags().Lookup(name) != nil || name == "help":
			args[i] = "--" + name
		}
	}
	return args
}
