// Command ols is a terminal of UCSB's On-Line System in 1971, with its User
// TELNET (RFC 206) and a small ARPANET to call. See README.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"olstelnet/cmd/internal/textfile"
)

// version is set by the release build.
var version = ""

const (
	exitFailed = 1
	exitUsage  = 2 // or a bad file
)

// A failure is an error of a command that was asked for properly.
type failure struct{ error }

func (f failure) Unwrap() error { return f.error }

// A usageError is a mistake in how a command was asked for.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// An exitStatus ends the program with no message.
type exitStatus int

func (e exitStatus) Error() string { return fmt.Sprint("exit status ", int(e)) }

func main() {
	cobra.MousetrapHelpText = "" // or a double click on Windows would be refused
	args := os.Args[1:]
	if isTelnet(os.Args[0]) {
		args = append([]string{"telnet"}, args...)
	}
	os.Exit(execute(newRoot(), args))
}

// isTelnet takes any letter case, as Windows and macOS do in finding a program.
func isTelnet(program string) bool {
	return strings.TrimSuffix(strings.ToLower(filepath.Base(program)), ".exe") == "telnet"
}

func execute(root *cobra.Command, args []string) int {
	end, out := new(ending), &checkedWriter{Writer: root.OutOrStdout()}
	defer end.stop()
	root.SetOut(out)
	root.SetErr(textWriter{root.ErrOrStderr()})
	root.SetArgs(plainArgs(root, args))
	cmd, err := root.ExecuteContextC(context.WithValue(context.Background(), endingKey{}, end))
	if out.err != nil && (err == nil || errors.Is(err, out.err)) { // cobra's own help does not look
		err = failure{out.err}
	}
	var (
		status  exitStatus
		badFile *textfile.Error
		failed  failure
	)
	switch {
	case err == nil:
		return 0
	case errors.As(err, &status):
		return int(status)
	}
	for line := range strings.Lines(strings.TrimSpace(err.Error()) + "\n") {
		if strings.TrimSpace(line) != "" {
			root.PrintErr("ols: ", line)
		}
	}
	switch {
	case errors.As(err, &badFile):
	case errors.As(err, &failed):
		return exitFailed
	default:
		root.PrintErrf("Run '%s --help' for usage.\n", cmd.CommandPath())
	}
	return exitUsage
}

// action makes a command's RunE. Its context ends on a signal to stop, and
// its errors are failures unless they are marked as the user's.
func action(run func(ctx context.Context, cmd *cobra.Command, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		err := run(endingOf(cmd.Context()).watch(cmd.Context()), cmd, args)
		if err == nil || errors.As(err, &usageError{}) {
			return err
		}
		return failure{err}
	}
}

func newRoot() *cobra.Command {
	root := screenCommand()
	root.Version = version
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		root.Version = info.Main.Version
	}
	root.SilenceErrors, root.SilenceUsage = true, true
	root.AddCommand(connectCommand(), runCommand(), demoCommand(), sitesCommand(), keysCommand(), errorsCommand(), webCommand(), serveCommand(), telnetCommand(), telnetdCommand(), manCommand())
	return root
}
