package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"time"

	"github.com/spf13/cobra"

	"olstelnet/cmd/internal/netaddr"
	"olstelnet/cmd/internal/textfile"
	"olstelnet/ols/telnets"
)

const (
	defaultListen = "127.0.0.1:2323"
	telnetAdvice  = "This port speaks only TLS. Call it as telnets://HOST:PORT.\r\n"
)

// listenFlags are those of every server.
type listenFlags struct {
	address   string
	cert, key string
	tls       *telnets.Server // once loaded; nil for clear text
}

func (f *listenFlags) add(cmd *cobra.Command, usual string) {
	cmd.Flags().StringVar(&f.address, "listen", usual, "the `ADDR` to listen on: HOST:PORT, or a port on loopback")
	cmd.Flags().StringVar(&f.cert, "cert", "", "speak only TLS, with the certificate in this PEM `FILE`")
	cmd.Flags().StringVar(&f.key, "key", "", "the PEM `FILE` of its private key")
}

// loadTLS takes the advice for a caller who does not speak it.
func (f *listenFlags) loadTLS(cmd *cobra.Command, advice string) (err error) {
	switch local, _ := netaddr.Split(f.address); {
	case !cmd.Flags().Changed("cert") && !cmd.Flags().Changed("key") && !local.TLS:
		return nil
	case f.cert == "":
		return usagef("TLS needs a certificate and its key: give --cert FILE --key FILE")
	}
	if f.tls, err = telnets.NewServer(textfile.Path(f.cert), textfile.Path(cmp.Or(f.key, f.cert))); err != nil {
		return usagef("%w\n--cert names the certificate's PEM file, and --key the private key's", err)
	}
	f.tls.Advice = advice
	return nil
}

// listen stays on loopback unless the address names a host, and warns if it leaves it.
func (f *listenFlags) listen(ctx context.Context, cmd *cobra.Command, advice string) (net.Listener, error) {
	local, err := netaddr.ParseLocal(f.address)
	if err != nil {
		return nil, usagef("--listen takes HOST:PORT or a port, such as %s", cmd.Flags().Lookup("listen").DefValue)
	}
	if err := f.loadTLS(cmd, advice); err != nil {
		return nil, err
	}
	endingOf(ctx).signals.Armed()
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", local.String())
	if err != nil {
		return nil, fmt.Errorf("%w; choose another address with --listen", err)
	}
	if addr := listener.Addr().(*net.TCPAddr); !addr.IP.IsLoopback() && f.tls == nil {
		cmd.PrintErrf("ols: warning: %s is open to other machines, and what they send is not encrypted; --cert and --key add TLS\n", addr)
	} else if !addr.IP.IsLoopback() {
		cmd.PrintErrf("ols: warning: %s is open to other machines\n", addr)
	}
	if f.tls == nil {
		return listener, nil
	}
	if err := f.tls.CheckDate(time.Now()); err != nil {
		cmd.PrintErrf("ols: warning: %v, so callers will refuse it\n", err)
	}
	cmd.PrintErrln("ols: callers must speak TLS")
	f.tls.Failed = func(caller net.Addr, err error) {
		if !errors.Is(err, io.EOF) { // browsers open connections that they never use
			cmd.PrintErrf("ols: %v: no TLS handshake: %v\n", caller, err)
		}
	}
	return f.tls.Listen(listener), nil
}
