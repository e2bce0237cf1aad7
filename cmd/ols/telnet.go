package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"net"
	"os"
	"os/exec"
	"runtime"

	"github.com/spf13/cobra"

	"olstelnet/cmd/internal/classic"
	"olstelnet/cmd/internal/textfile"
	"olstelnet/ols/telnets"
	"olstelnet/telnet/telnetd"
)

func telnetCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "telnet [flags] [HOST [[-]PORT]]",
		Short: "The classic telnet client, with no scope",
		Long: `A stand-in for BSD telnet. With no host it starts at the telnet> prompt, where
? lists the commands. The binary is this command if it is named telnet.`,
		Example: `  ols telnet localhost 2323
  ols telnet -x --ca cert.pem localhost 2323
  echo systat | ols telnet localhost 2323`,
		DisableFlagParsing: true, // telnet's own rules allow -PORT after the host
		RunE: func(_ *cobra.Command, args []string) error {
			return exitStatus(classic.Main(args, os.Stdin, os.Stdout, os.Stderr))
		},
	}
	cmd.Flags().AddFlagSet(classic.Flags()) // for the help, the manual page and completion
	return cmd
}

func telnetdCommand() *cobra.Command {
	var at listenFlags
	var inetd bool
	server := new(telnetd.Server)
	cmd := &cobra.Command{
		Use:   "telnetd [flags] [-- PROGRAM [ARG...]]",
		Short: "The classic telnet server: a program on a pty for each caller",
		Long: `Run a program, by default login, on a pseudo-terminal for each caller. Anyone
who can reach the address can use the program. Only --cert encrypts.`,
		Example: `  ols telnetd -- bc -l
  ols telnetd --listen 2324 --idle 10m -- python3 game.py`,
		RunE: action(func(ctx context.Context, cmd *cobra.Command, args []string) error {
			if server.Program = args; len(args) == 0 {
				server.Program = []string{"login"}
			}
			switch _, err := exec.LookPath(server.Program[0]); {
			case runtime.GOOS != "linux" && runtime.GOOS != "darwin":
				return errors.New("telnetd needs the pseudo-terminals of Linux or macOS; ols serve works here")
			case err != nil:
				return usagef("%w; name a program after --, as in: ols telnetd -- cat", err)
			case server.Callers < 1 || server.Idle < 0:
				return usagef("--callers must be at least 1, and --idle cannot be negative")
			case inetd && cmd.Flags().Changed("listen"):
				return usagef("--inetd takes its caller from standard input: leave out --listen")
			}
			defer logInBackground(cmd)()
			server.Log = log.New(cmd.ErrOrStderr(), "ols: ", log.LstdFlags)
			if inetd {
				if err := at.loadTLS(cmd, telnetAdvice); err != nil {
					return err
				}
				endingOf(ctx).signals.Armed()
				return serveStandardInput(ctx, server, at.tls)
			}
			listener, err := at.listen(ctx, cmd, telnetAdvice)
			if err != nil {
				return err
			}
			cmd.PrintErrf("ols: %s is listening on %s\n", server.Program[0], listener.Addr())
			if len(args) == 0 && os.Geteuid() != 0 {
				cmd.PrintErrln("ols: warning: login usually needs root; name another program after --")
			}
			return telnetd.Accept(ctx, listener, server.Serve)
		}),
	}
	flags := cmd.Flags()
	flags.SetInterspersed(false)
	at.add(cmd, defaultListen)
	flags.BoolVar(&inetd, "inetd", false, "serve the one caller whose socket is standard input")
	flags.IntVar(&server.Callers, "callers", telnetd.DefaultCallers, "the most callers at once")
	flags.Var((*textfile.Duration)(&server.Idle), "idle", "warn, then log out, a caller who types nothing for this `TIME`")
	return cmd
}

func serveStandardInput(ctx context.Context, server *telnetd.Server, tls *telnets.Server) error {
	conn, err := net.FileConn(os.Stdin)
	if err != nil {
		return usageError{fmt.Errorf("--inetd needs a socket on standard input (%w); use --listen otherwise", err)}
	}
	in, _ := os.Stdin.Stat()
	if out, err := os.Stderr.Stat(); err == nil && os.SameFile(in, out) { // inetd gives the socket as all three
		server.Log = nil
	}
	if tls != nil {
		if conn, err = tls.Handshake(ctx, conn); err != nil && server.Log == nil {
			return exitStatus(exitFailed)
		} else if err != nil {
			return fmt.Errorf("no TLS handshake: %w", err)
		}
	}
	server.Serve(ctx, conn)
	return nil
}
