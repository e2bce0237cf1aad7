// Package telnets is TELNET inside TLS from the first byte, as on port 992.
// A client always verifies the host's certificate and its name.
package telnets

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"net"
	"net/netip"
	"time"
)

// handshakeWait is how long either end has to answer.
const handshakeWait = 10 * time.Second

// A Client begins TLS on connections to hosts.
type Client struct {
	ca    string
	roots *x509.CertPool
}

// NewClient trusts the certificates in the file ca, or if that is empty the system's. Its error is an [*Error].
func NewClient(ca string) (Client, error) {
	if ca == "" {
		return Client{}, nil
	}
	certificates, _, err := readPEM(ca)
	if err == nil && len(certificates) == 0 {
		err = errNoCertificate
	}
	if err != nil {
		return Client{}, &Error{"The ca file " + ca + " cannot be used: " + err.Error() + ".", "Name a PEM file of the certificates to trust.", err}
	}
	c := Client{ca, x509.NewCertPool()}
	for _, certificate := range certificates {
		c.roots.AddCert(certificate)
	}
	return c, nil
}

// Handshake returns the encrypted connection. Otherwise it closes conn, and its error is an [*Error].
func (c Client) Handshake(ctx context.Context, conn net.Conn, host string) (net.Conn, error) {
	if ip, err := netip.ParseAddr(host); err == nil {
		host = ip.WithZone("").String() // a zone is this machine's own, and on no certificate
	}
	secure, err := handshake(ctx, tls.Client(conn, &tls.Config{ServerName: host, RootCAs: c.roots}))
	if err != nil {
		_ = conn.Close()
		return nil, explain(err, c.ca)
	}
	return secure, nil
}

func handshake(ctx context.Context, conn *tls.Conn) (net.Conn, error) {
	_ = conn.SetDeadline(time.Now().Add(handshakeWait)) // it fails only for a connection that is closed
	if err := conn.HandshakeContext(ctx); err != nil {
		return nil, err
	}
	return encrypted{conn}, conn.SetDeadline(time.Time{})
}

type encrypted struct{ *tls.Conn }

// Close does not wait long for a peer that has stopped reading to take TLS's farewell.
func (c encrypted) Close() error {
	defer time.AfterFunc(100*time.Millisecond, func() { _ = c.NetConn().Close() }).Stop()
	return c.Conn.Close()
}

// Describe names a connection's version of TLS and its cipher, or returns "" if it is not encrypted.
func Describe(conn net.Conn) string {
	c, ok := conn.(encrypted)
	if !ok {
		return ""
	}
	state := c.ConnectionState()
	return tls.VersionName(state.Version) + ", " + tls.CipherSuiteName(state.CipherSuite)
}
