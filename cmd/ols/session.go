package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"

	"olstelnet/cmd/internal/textfile"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
	"olstelnet/ols/hosts"
	"olstelnet/scope"
)

// A session is all that a console needs around it.
type session struct {
	config   ols.Config
	hosts    *hosts.Set
	trace    *os.File
	traceErr error      // the first; the network calls writeTrace one entry at a time
	problems chan error // told of it too
}

func (f *consoleFlags) open(sites []arpanet.Site) (*session, error) {
	if err := f.override(sites); err != nil {
		return nil, err
	}
	disk, err := f.disk.open()
	if err != nil {
		return nil, err
	}
	s := &session{problems: make(chan error, 1)}
	network := arpanet.Config{Sites: sites}
	if f.trace != "" {
		if s.trace, err = appendTo(f.trace, 0); err != nil {
			return nil, usagef("--trace: %w; name a file that can be written", err)
		}
		network.Trace = s.writeTrace
	}
	s.hosts = hosts.New(hosts.Config{Disk: disk})
	network.Hosts = s.hosts.BySite()
	s.config = ols.Config{
		Scope:   scope.New(cmp.Or(f.size, scope.Size{Cols: 80, Rows: 24}), f.full),
		Network: arpanet.New(network), Baud: f.baud, Login: f.login, Disk: disk, Printer: f.openPrinter,
	}
	return s, nil
}

// close is for after the console is closed.
func (s *session) close() error {
	s.hosts.Close()
	if s.trace == nil {
		return nil
	}
	return cmp.Or(s.traceErr, s.trace.Close())
}

func (s *session) writeTrace(e arpanet.Entry) {
	if s.traceErr != nil {
		return
	}
	if _, err := fmt.Fprintln(s.trace, e.Time.Format("15:04:05.000"), e); err != nil {
		s.traceErr = fmt.Errorf("the trace stopped: %w", err)
		s.problems <- s.traceErr
	}
}

// appendTo makes a file private, since it may hold what was said to a host.
func appendTo(name string, flag int) (*os.File, error) {
	return os.OpenFile(textfile.Path(name), os.O_WRONLY|os.O_CREATE|os.O_APPEND|flag, 0o600)
}

// openPrinter makes one dated file a run, the first time that it is selected.
func (f *consoleFlags) openPrinter() (io.WriteCloser, string, error) {
	name, flag := f.printer, 0
	stem := time.Now().Format("ols-printer-2006-01-02-150405")
	if name == "" {
		name, flag = stem+".txt", os.O_EXCL
	}
	for n := 2; ; n++ {
		file, err := appendTo(name, flag)
		if err == nil {
			f.printer = name
			return file, name, nil
		} else if !errors.Is(err, fs.ErrExist) {
			return nil, "", err
		}
		name = fmt.Sprintf("%s-%d.txt", stem, n)
	}
}
