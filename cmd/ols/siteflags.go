package main

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"olstelnet/cmd/internal/sitesfile"
	"olstelnet/cmd/internal/suggest"
	"olstelnet/cmd/internal/textfile"
	"olstelnet/ols/arpanet"
	"olstelnet/ols/telnets"
)

// siteFlags say what the sites are bound to.
type siteFlags struct {
	cmd      *cobra.Command // for warnings
	file     string
	text     string // of that file, once loaded
	ca       string
	bindings []func(*[]arpanet.Site) error
	settings []func(*arpanet.Line) error
}

func (f *siteFlags) add(cmd *cobra.Command) {
	f.cmd = cmd
	cmd.Flags().StringVar(&f.file, "sites", "", "the sites `FILE` (default CONFIG/ols/sites.toml)")
	cmd.Flags().Var(funcFlag{"N[/SOCKET]=HOST:PORT", "", f.bind}, "site", "bind a site to a real host; repeatable")
}

func (f *siteFlags) bind(text string) error {
	where, address, ok := strings.Cut(suggest.Unquote(text), "=")
	site, socketText, hasSocket := strings.Cut(where, "/")
	if !ok {
		return errors.New("write it as N=HOST:PORT, such as 70=localhost:10003")
	}
	number, err := sitesfile.ParseNumber(site)
	socket := arpanet.Logger
	if err == nil && hasSocket {
		socket, err = sitesfile.ParseSocket(socketText)
	}
	if err != nil {
		return err
	}
	f.bindings = append(f.bindings, func(sites *[]arpanet.Site) error {
		return f.bindTo(sitesfile.Entry(sites, number), socket, address)
	})
	_, err = sitesfile.ParseAddress(address, arpanet.Line{})
	return err
}

// bindTo applies the flags' settings first, since tls changes an address's usual port.
func (f *siteFlags) bindTo(site *arpanet.Site, socket arpanet.Socket, address string) error {
	site.Line = f.overridden(site.Line)
	return sitesfile.Bind(site, socket, address)
}

func (f *siteFlags) addSettings(cmd *cobra.Command) {
	for _, s := range sitesfile.Settings() {
		cmd.Flags().Var(funcFlag{strings.Join(s.Words, "|"), strings.Join(s.Words[:min(1, len(s.Words))], ""), func(text string) error {
			if s.Name == sitesfile.CA {
				text = sitesfile.FindCA(text, "")
				f.ca = text
			}
			f.settings = append(f.settings, func(l *arpanet.Line) error { return s.Set(l, text) })
			return s.Set(new(arpanet.Line), text)
		}}, s.Name, s.Help)
		if s.Name != sitesfile.CA {
			completeWith(cmd, s.Name, s.Words)
		}
	}
	tls := cmd.Flags().Lookup(sitesfile.TLS)
	tls.Value, tls.NoOptDefVal = funcFlag{"bool", "false", tls.Value.Set}, "true"
}

// name returns the sites file's name, or "" if there is nowhere for one.
func (f *siteFlags) name() string {
	if dir, err := os.UserConfigDir(); f.file == "" && err == nil {
		return filepath.Join(dir, "ols", "sites.toml")
	}
	return f.file
}

// load returns Figure 1 as the sites file and --site change it.
func (f *siteFlags) load() (sites []arpanet.Site, err error) {
	f.text, err = textfile.ReadFile(f.name())
	if err != nil && (f.file != "" || !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, syscall.ENOTDIR)) {
		return nil, err
	}
	if doubt := textfile.Misread(f.name(), f.text); doubt != nil {
		f.cmd.PrintErrln("ols: warning:", doubt)
	}
	sites, err = sitesfile.Parse(f.name(), f.text)
	for i := 0; err == nil && i < len(f.bindings); i++ {
		err = f.bindings[i](&sites)
	}
	return sites, err
}

// override applies the flags' line settings, which win over the file's.
func (f *siteFlags) override(sites []arpanet.Site) error {
	for i := range sites {
		sites[i].Line = f.overridden(sites[i].Line)
	}
	if f.ca != "" && !slices.ContainsFunc(sites, sitesfile.Encrypts) {
		return usagef("--ca alone encrypts nothing: add --tls, or give a telnets:// address")
	}
	if _, err := telnets.NewClient(f.ca); err != nil {
		return usageError{err}
	}
	return nil
}

func (f *siteFlags) overridden(line arpanet.Line) arpanet.Line {
	for _, set := range f.settings {
		_ = set(&line) // it was checked as the flag was parsed
	}
	return line
}
