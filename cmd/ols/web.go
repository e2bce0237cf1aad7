package main

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"net"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/pkg/browser"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"olstelnet/cmd/internal/page"
	"olstelnet/cmd/internal/web"
	"olstelnet/ols"
)

const (
	webListen = "127.0.0.1:1971"
	webAdvice = "HTTP/1.0 400 Bad Request\r\nContent-Type: text/plain\r\n\r\nThe link to this class starts with https://\n"
)

type webFlags struct {
	consoleFlags
	at           listenFlags
	link         string
	seats        int
	calm, noOpen bool
}

func webCommand() *cobra.Command {
	f := webFlags{consoleFlags: consoleFlags{disk: diskFlag{noDisk}}}
	cmd := &cobra.Command{
		Use:   "web",
		Short: "Give a class the terminal in their browsers",
		Long: `Serve the terminal to browsers, on one set of simulated hosts. It prints the
students' link and then the teacher's. Seats reach no real host but those of
--site and --sites, and files are kept only if --disk names a folder.`,
		Example: `  ols web                                      try it on this machine
  ols web --listen 0.0.0.0:1971 --disk class   for a class`,
		Args: cobra.NoArgs,
		RunE: action(func(ctx context.Context, cmd *cobra.Command, _ []string) error { return f.serve(ctx, cmd) }),
	}
	flags := cmd.Flags()
	f.at.add(cmd, webListen)
	flags.StringVar(&f.link, "link", "", "the `URL` that students reach this server by, if not its address")
	flags.IntVar(&f.seats, "seats", web.DefaultSeats, "the most seats at once")
	flags.BoolVar(&f.noOpen, "no-open", false, "do not open the teacher's page")
	flags.BoolVar(&f.calm, "calm", false, "no flashing")
	f.addShared(cmd, 2400)
	flags.Lookup("sites").Usage = "a sites `FILE` for the class"
	return cmd
}

func (f *webFlags) serve(ctx context.Context, cmd *cobra.Command) error {
	cfg, err := f.class()
	if err != nil {
		return err
	}
	base, err := parseLink(f.link)
	if err != nil {
		return err
	}
	defer logInBackground(cmd)()
	listener, err := f.at.listen(ctx, cmd, webAdvice)
	if err != nil {
		return err
	}
	defer listener.Close()
	at, others := addressOf(listener.Addr().(*net.TCPAddr), f.at.address, base)
	if f.at.tls != nil {
		if err := certify(&at, f.at.tls.Certificate(), base != nil); err != nil {
			cmd.PrintErrf("ols: warning: browsers will refuse the links (%v): give the server's name with --link\n", err)
		}
	}
	cfg.Log = func(text string) { cmd.PrintErrln("ols:", text) }
	class := web.NewClass(cfg)
	defer class.Close()
	server := web.NewServer(class, at)
	students, teachers := server.Links()
	if _, err := fmt.Fprintf(cmd.OutOrStdout(), "%s\n%s\n", students, teachers); err != nil {
		return err
	}
	cmd.PrintErrln("ols: the first link is the students'. The second is the teacher's: keep it to yourself. Ctrl-C ends the class.")
	if at.Local && base == nil {
		cmd.PrintErrln("ols: only this machine can open them. For a class, add --listen 0.0.0.0:1971")
	} else if len(others) > 0 {
		cmd.PrintErrf("ols: if students cannot reach that address, this machine also has %s: name one with --listen\n", strings.Join(others, ", "))
	}
	for _, site := range cfg.Sites {
		for _, socket := range slices.Sorted(maps.Keys(site.Addresses)) {
			cmd.PrintErrf("ols: seats can call the real host %s, as site %d\n", site.Addresses[socket], site.Number)
		}
	}
	if !f.noOpen && term.IsTerminal(int(os.Stdout.Fd())) && onDesktop(runtime.GOOS, os.Getenv) {
		browser.Stdout, browser.Stderr = nil, nil
		go func() {
			if err := browser.OpenURL(teachers); err != nil {
				cmd.PrintErrf("ols: no browser opened (%v): open the teacher's link yourself\n", err)
			}
		}()
	}
	return server.Serve(ctx, class.Limit(listener))
}

// class leaves out the teacher's own sites file, unless it is named: it is not there for students.
func (f *webFlags) class() (cfg web.Config, err error) {
	if f.seats < 1 || f.seats > maxSeats {
		return cfg, usagef("--seats takes a number from 1 to %d", maxSeats)
	}
	f.file = cmp.Or(f.file, os.DevNull)
	if cfg.Sites, err = f.load(); err != nil {
		return cfg, err
	}
	if err := f.override(cfg.Sites); err != nil {
		return cfg, err
	}
	disk, err := f.disk.open()
	cfg.Seats, cfg.Seat = f.seats, page.Config{Console: ols.Config{Disk: disk, Login: f.login}, Size: f.size, Full: f.full, Ghosts: f.ghosts, Baud: f.baud, Calm: f.calm}
	return cfg, err
}

const maxSeats = 2000

// onDesktop reports whether a browser that is opened would be in front of the user.
func onDesktop(system string, getenv func(string) string) bool {
	return getenv("SSH_CONNECTION") == "" && (system == "darwin" || system == "windows" || getenv("DISPLAY")+getenv("WAYLAND_DISPLAY") != "")
}
