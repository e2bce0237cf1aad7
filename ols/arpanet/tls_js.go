package arpanet

import (
	"context"
	"errors"
	"net"
)

// dialTLS keeps crypto/tls out of a page, which can reach no real host.
func dialTLS(context.Context, Dialer, string, string) (net.Conn, error) {
	return nil, errors.New("there is no TLS in WebAssembly")
}
