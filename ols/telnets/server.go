package telnets

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"strings"
	"time"
)

// A Server begins TLS on callers' connections. Its fields must not change once it serves.
type Server struct {
	// Advice is sent in the clear to a caller who does not begin TLS, before it is hung up on.
	Advice string
	// Failed, if set, is told of each handshake that fails.
	Failed func(caller net.Addr, err error)

	config *tls.Config
}

// NewServer reads a certificate, with any chain after it, and its private key. They may be in one file.
func NewServer(certFile, keyFile string) (*Server, error) {
	chain, _, err := readPEM(certFile)
	if err == nil && len(chain) == 0 {
		err = errNoCertificate
	}
	if err != nil {
		return nil, fmt.Errorf("the certificate's file %s cannot be used: %w", certFile, err)
	}
	var chainPEM []byte
	for _, c := range chain {
		chainPEM = append(chainPEM, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: c.Raw})...)
	}
	var pair tls.Certificate
	_, key, err := readPEM(keyFile)
	switch {
	case err != nil:
	case key == nil:
		err = errors.New("it has no private key in PEM")
	case strings.Contains(key.Type+key.Headers["Proc-Type"], "ENCRYPTED"):
		err = errors.New("it has a pass phrase, which openssl pkey -in OLD -out NEW takes off")
	default:
		if pair, err = tls.X509KeyPair(chainPEM, pem.EncodeToMemory(key)); err != nil {
			err = fmt.Errorf("it is not the key of the first certificate in %s (%w)", certFile, err)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("the key's file %s cannot be used: %w", keyFile, err)
	}
	pair.Leaf = chain[0]
	return &Server{config: &tls.Config{Certificates: []tls.Certificate{pair}}}, nil
}

// Certificate returns the server's own.
func (s *Server) Certificate() *x509.Certificate { return s.config.Certificates[0].Leaf }

// CheckDate says why callers would refuse the certificate at that time, if they would.
func (s *Server) CheckDate(now time.Time) error {
	if c := s.Certificate(); now.Before(c.NotBefore) || now.After(c.NotAfter) {
		return errors.New("the certificate " + outOfDate(c, now))
	}
	return nil
}

// Handshake returns the encrypted connection. Otherwise it closes conn.
func (s *Server) Handshake(ctx context.Context, conn net.Conn) (net.Conn, error) {
	secure, err := handshake(ctx, tls.Server(conn, s.config))
	if err == nil {
		return secure, nil
	}
	defer conn.Close()
	if s.Failed != nil && ctx.Err() == nil {
		s.Failed(conn.RemoteAddr(), err)
	}
	if errors.As(err, new(tls.RecordHeaderError)) || errors.Is(err, os.ErrDeadlineExceeded) {
		defer context.AfterFunc(ctx, func() { _ = conn.Close() })()
		_ = conn.SetDeadline(time.Now().Add(adviceWait))
		_, _ = io.WriteString(conn, s.Advice)
		_, _ = io.Copy(io.Discard, conn) // closing on unread input would reset the connection, and lose the advice
	}
	return nil, err
}

const adviceWait = 250 * time.Millisecond
