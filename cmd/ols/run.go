package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"olstelnet/cmd/internal/netaddr"
	"olstelnet/cmd/internal/script"
	"olstelnet/cmd/internal/suggest"
	"olstelnet/cmd/internal/textfile"
	"olstelnet/ols"
)

func runCommand() *cobra.Command {
	f := consoleFlags{disk: diskFlag{noDisk}}
	cmd := &cobra.Command{
		Use:   "run [SCRIPT]",
		Short: "Play a script with no screen",
		Long: `Play a script with no screen; - or nothing reads standard input. Its commands,
one a line: ` + strings.Join(suggest.Words(script.Verbs()), " ") + ".",
		Example: `  printf 'keys II LOG 5 RETURN 1 RETURN\nwait @\nshow\n' | ols run
  ols demo --print tour | ols run`,
		Args: cobra.MaximumNArgs(1),
		RunE: action(func(ctx context.Context, cmd *cobra.Command, args []string) error {
			sites, err := f.load()
			if err != nil {
				return err
			}
			name, text, err := readScript(ctx, cmd, args)
			if err != nil {
				return err
			}
			sc, err := script.Parse(name, text, sites)
			if err != nil {
				return err
			}
			warn(cmd, sc)
			s, err := f.open(sites)
			if err != nil {
				return err
			}
			return errors.Join(play(ctx, cmd, script.Player{Script: sc, Desk: f.desk(), Timeout: f.timeout}, s.config), s.close())
		}),
	}
	f.add(cmd, 0)
	f.addTimeout(cmd)
	return cmd
}

func warn(cmd *cobra.Command, sc script.Script) {
	for _, warning := range sc.Warnings {
		cmd.PrintErrln("ols: warning:", warning)
	}
}

// readScript gives way to a signal, since standard input may never end.
func readScript(ctx context.Context, cmd *cobra.Command, args []string) (name, text string, err error) {
	if len(args) > 0 && args[0] != "-" {
		text, err = textfile.ReadFile(args[0])
		return args[0], text, err
	}
	const stdin = "standard input"
	done := make(chan error, 1)
	var read string
	go func() {
		var err error
		read, err = textfile.Read(stdin, cmd.InOrStdin())
		done <- err
	}()
	select {
	case err = <-done:
		return stdin, read, err
	case <-ctx.Done():
		return stdin, "", context.Cause(ctx)
	}
}

func play(ctx context.Context, cmd *cobra.Command, p script.Player, cfg ols.Config) (err error) {
	var outErr error
	failed := false
	p.Written = new(script.Written)
	cfg.Written = p.Written.Add
	if slices.ContainsFunc(p.Script.Steps, func(step script.Step) bool { return step.Verb == script.Roll }) {
		cfg.Paper = p.Desk.Roll.Add
	}
	cfg.Notify = func(n ols.Notice) {
		cmd.PrintErrln("ols:", n.Text)
		failed = failed || n.Failure
	}
	endingOf(ctx).signals.Armed()
	p.Console = ols.New(cfg)
	p.Strike = p.Console.Strike
	showOn := func(w io.Writer) error {
		_, err := fmt.Fprintln(w, strings.Join(cfg.Scope.Lines(), "\n"))
		return err
	}
	p.Perform = func(step script.Step) {
		if step.Verb == script.Say {
			cmd.PrintErrln(step.Text)
		} else if step.Verb == script.Show && outErr == nil {
			outErr = showOn(cmd.OutOrStdout())
		} else if step.Shows != "" && outErr == nil {
			_, outErr = fmt.Fprintln(cmd.OutOrStdout(), step.Shows)
		}
	}
	if err = p.Run(ctx); errors.As(err, new(*script.StepError)) {
		_ = showOn(cmd.ErrOrStderr())
		if e := p.Console.Status().Err; e != nil && e.Err != nil {
			cmd.PrintErrf("ols: %v: %v\n", e, e.Err)
			if advice := netaddr.Advice(e.Err); advice != "" {
				cmd.PrintErrln("ols:", advice)
			}
		}
	}
	p.Console.Close(ctx)
	if err = errors.Join(err, outErr); err == nil && failed {
		return exitStatus(exitFailed)
	}
	return err
}
