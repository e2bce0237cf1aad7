//go:build !js

package arpanet

import (
	"context"
	"net"

	"olstelnet/ols/telnets"
)

func dialTLS(ctx context.Context, dial Dialer, address, ca string) (net.Conn, error) {
	client, err := telnets.NewClient(ca)
	if err != nil {
		return nil, err
	}
	conn, err := dial(ctx, address)
	if err != nil {
		return nil, err
	}
	host, _, _ := net.SplitHostPort(address) // with no name the handshake fails
	return client.Handshake(ctx, conn, host)
}
