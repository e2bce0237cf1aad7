package main

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"olstelnet/cmd/internal/suggest"
	"olstelnet/ols/arpanet"
	"olstelnet/ols/hosts"
	"olstelnet/telnet/telnetd"
)

func serveCommand() *cobra.Command {
	var at listenFlags
	var cfg hosts.Config
	disk := diskFlag{noDisk}
	cmd := &cobra.Command{
		Use:   "serve SITE",
		Short: "Offer one built-in host to any telnet client",
		Long: `Offer one simulated host to any telnet client, so that several people can
share it, LINK and send mail. Files are kept only if --disk names a folder.`,
		Example: `  ols serve 5
  ols serve MIT0 --listen 0.0.0.0:2306
  ols serve 5 --cert cert.pem --key key.pem`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New("serve needs one site, as in: ols serve 5")
			}
			return nil
		},
		RunE: action(func(ctx context.Context, cmd *cobra.Command, args []string) (err error) {
			if cmd.Flags().Changed("callers") && cfg.Callers < 1 {
				return usagef("--callers must be at least 1")
			}
			if cfg.Disk, err = disk.open(); err != nil {
				return err
			}
			defer logInBackground(cmd)()
			set := hosts.New(cfg)
			defer set.Close()
			site, _ := arpanet.Guess(arpanet.Figure1(), suggest.Unquote(args[0]))
			host := set.BySite()[site.Number]
			if host == nil {
				return usagef("%q is not a built-in host: choose from %s", args[0], strings.Join(suggest.Words(slices.Sorted(maps.Keys(set.BySite()))), ", "))
			}
			listener, err := at.listen(ctx, cmd, telnetAdvice)
			if err != nil {
				return err
			}
			cmd.PrintErrf("ols: site %d (%s, simulated) is listening on %s\nols: %s\n", site.Number, site.System, listener.Addr(), site.Note)
			return telnetd.Accept(ctx, listener, host.Serve)
		}),
	}
	at.add(cmd, defaultListen)
	disk.add(cmd)
	cmd.Flags().IntVar(&cfg.Callers, "callers", 0, "the most callers at once (default 64, and 5 at site 3)")
	return cmd
}
