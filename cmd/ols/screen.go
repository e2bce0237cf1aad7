package main

import (
	"context"
	"errors"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"olstelnet/cmd/internal/netaddr"
	"olstelnet/cmd/internal/seat"
	"olstelnet/cmd/internal/sitesfile"
	"olstelnet/cmd/internal/suggest"
	"olstelnet/cmd/internal/textfile"
	"olstelnet/cmd/internal/tty"
	"olstelnet/cmd/internal/tui"
	"olstelnet/ols/arpanet"
)

// screenFlags are those of every command that shows the screen.
type screenFlags struct {
	consoleFlags
	display tui.Display
	calm    bool
	record  string
}

func (f *screenFlags) add(cmd *cobra.Command) {
	f.consoleFlags.add(cmd, 2400)
	displays := []tui.Display{tui.Auto, tui.Cells, tui.Sixel, tui.Kitty}
	f.display = displays[0]
	addChoice(cmd, "display", "how the tube is drawn", suggest.Words(displays), func(i int) { f.display = displays[i] })
	cmd.Flags().BoolVar(&f.calm, "calm", false, "no flashing")
	cmd.Flags().StringVar(&f.record, "record", "", "record an asciicast in a new `FILE`")
}

func (f *screenFlags) show(ctx context.Context, sites []arpanet.Site, sitting seat.Config) (err error) {
	s, err := f.open(sites)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, s.close()) }()
	cfg := tui.Config{Seat: sitting, Size: f.size, Display: f.display, Problems: s.problems}
	cfg.Seat.Console, cfg.Seat.Calm, cfg.Seat.Timeout, cfg.Seat.Desk = s.config, f.calm, f.timeout, f.desk()
	if f.record = textfile.Path(f.record); f.record != "" {
		file, openErr := os.OpenFile(f.record, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
		if openErr != nil {
			return usagef("--record: %w; name a new file that can be written", openErr)
		}
		defer func() {
			info, statErr := file.Stat()
			if err = errors.Join(err, file.Close()); statErr == nil && info.Size() == 0 { // the screen never showed
				_ = os.Remove(f.record)
			}
		}()
		cfg.Record = file
	}
	rescue := tty.Rescue()
	endingOf(ctx).rescue.Store(&rescue)
	endingOf(ctx).signals.Armed()
	return tui.Run(ctx, cfg)
}

func screenCommand() *cobra.Command {
	var f screenFlags
	cmd := &cobra.Command{
		Use:   "ols",
		Short: "A 1971 terminal of UCSB's On-Line System, with its User TELNET",
		Long: `ols is a terminal of UCSB's On-Line System in 1971: a storage scope, the OLS
keyboard, and the User TELNET of RFC 206. It has a small simulated ARPANET
built in, and it dials real telnet hosts too. The hint line leads the way.`,
		Example: `  ols                          the terminal: press F2 F3 5 Enter 1 Enter
  ols demo tour                watch a short tour
  ols connect 6                dial Multics
  ols connect localhost 2323   dial a real telnet host
  ols web                      serve it to a class's browsers
  ols --scope 1971 --login     the tube's true size, from the log-on`,
		RunE: action(func(ctx context.Context, _ *cobra.Command, _ []string) error {
			sites, err := f.load()
			if err != nil {
				return err
			}
			return f.show(ctx, sites, seat.Config{})
		}),
	}
	f.add(cmd)
	return cmd
}

func connectCommand() *cobra.Command {
	var f screenFlags
	cmd := &cobra.Command{
		Use:   "connect SITE | HOST [PORT]",
		Short: "Show the terminal and dial a site, or any telnet host",
		Long: `Show the terminal and dial at once. SITE is a number or name from ols sites.
Anything else is a real host: HOST PORT, HOST:PORT, telnet://HOST:PORT, or for
TLS telnets://HOST:PORT. The port is 23 unless said, or with TLS 992.`,
		Example: `  ols connect 5
  ols connect MIT0
  ols connect localhost 10003 --return crnul
  ols connect telnets://localhost:2323 --ca cert.pem`,
		Args: cobra.MatchAll(func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("connect needs a site or a host, as in: ols connect 5")
			}
			return nil
		}, cobra.MaximumNArgs(2)),
		RunE: action(func(ctx context.Context, _ *cobra.Command, args []string) error {
			if f.login {
				return usagef("connect dials at once, so it cannot start at the log-on: leave out --login")
			}
			sites, err := f.load()
			if err != nil {
				return err
			}
			dial, err := f.destination(&sites, args)
			if err != nil {
				return usageError{err}
			}
			return f.show(ctx, sites, seat.Config{Dial: &dial})
		}),
	}
	f.add(cmd)
	cmd.Flags().Lookup("text").DefValue = "modern for a HOST, 1971 for a SITE"
	return cmd
}

// destination finds what connect is to dial. A host that is no site becomes
// one, under the highest number that is free, unless line save has kept it.
func (f *siteFlags) destination(sites *[]arpanet.Site, args []string) (dial seat.Dial, err error) {
	args[0] = suggest.Unquote(args[0])
	site, known := arpanet.Find(*sites, args[0])
	numeric := strings.Trim(args[0], "0123456789") == ""
	switch {
	case numeric && !known:
		return dial, errors.New("there is no site " + strconv.Quote(args[0]) + ": ols sites lists them, and --site adds one")
	case numeric && len(args) == 2:
		socket, err := sitesfile.ParseSocket(args[1])
		return seat.Dial{Site: site.Number, Socket: socket}, err
	case known && len(args) == 1:
		return seat.DialOf(site), nil
	}
	address := strings.Join(args, " ")
	asked, err := netaddr.Parse(address, f.overridden(arpanet.Line{}).TLS)
	if err != nil {
		return dial, err
	}
	for i, saved := range *sites {
		if saved.Name == "" && saved.Alias == "" && strings.TrimPrefix(saved.Addresses[arpanet.Logger], arpanet.Telnets) == asked.String() && sitesfile.Sets(f.text, saved.Number, "text") {
			if (*sites)[i].Alias = asked.Host; asked.TLS { // however it was saved
				saved.Addresses[arpanet.Logger] = arpanet.Telnets + asked.String()
			}
			return seat.DialOf(saved), nil
		}
	}
	for number := 255; number > 0; number-- {
		if _, taken := arpanet.Find(*sites, strconv.Itoa(number)); !taken {
			added := sitesfile.Entry(sites, arpanet.SiteNumber(number))
			added.Alias, added.Line.Text = asked.Host, arpanet.TextModern
			err := f.bindTo(added, arpanet.Logger, address)
			return seat.DialOf(*added), err
		}
	}
	return dial, errors.New("all 255 site numbers are taken: remove one from the sites file")
}
