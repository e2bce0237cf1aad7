package telnets

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"
)

// An Error is why TLS could not be begun. Nothing of the user's has been sent.
type Error struct {
	cause, cure string
	err         error
}

func (e *Error) Error() string { return e.cause + " " + e.cure }

// Unwrap returns the error of crypto/tls, or of the system.
func (e *Error) Unwrap() error { return e.err }

// Explain says which check failed, and what cures that, each in a sentence.
func (e *Error) Explain() (cause, cure string) { return e.cause, e.cure }

func explain(err error, ca string) *Error {
	var (
		unverified *tls.CertificateVerificationError
		misnamed   x509.HostnameError
		invalid    x509.CertificateInvalidError
	)
	trust := "If you trust it, name its PEM file or its signer's with --ca or the setting ca."
	if ca != "" {
		trust = "The ca file has neither it nor its signer: name one that has."
	}
	e := &Error{err: err}
	switch {
	case errors.As(err, &misnamed):
		e.cause = fmt.Sprintf("The host's certificate is for %s, not for the name %+q.", namesOf(misnamed.Certificate), misnamed.Host)
		e.cure = "Call it by a name that it has, or have it made again: no ca cures this."
	case errors.As(err, &invalid) && invalid.Reason == x509.Expired && invalid.Cert != nil:
		e.cause = "The host's certificate " + outOfDate(invalid.Cert, time.Now()) + "."
		e.cure = "Check this machine's clock, or have it renewed: no ca cures this."
	case errors.As(err, new(x509.UnknownAuthorityError)), errors.As(err, new(x509.SystemRootsError)):
		e.cause, e.cure = "The host's certificate is signed by an unknown authority, so it is not trusted.", trust
	case errors.As(err, &unverified): // as macOS's own verifier puts most failures
		e.cause, e.cure = "The host's certificate is not trusted: "+strings.TrimPrefix(unverified.Err.Error(), "x509: ")+".", trust
	case errors.As(err, new(tls.RecordHeaderError)):
		e.cause, e.cure = "The host does not speak TLS on that port, so nothing was sent.", "Call its TLS port, usually 992."
	case errors.Is(err, os.ErrDeadlineExceeded):
		e.cause, e.cure = fmt.Sprintf("The host did not answer the TLS handshake within %v.", handshakeWait), "Is that its TLS port? It is usually 992."
	default:
		e.cause, e.cure = "The TLS handshake failed: "+err.Error()+".", "The port must speak TLS 1.2 or later."
	}
	return e
}

func namesOf(c *x509.Certificate) string {
	if c == nil {
		return "another name"
	}
	names := slices.Clone(c.DNSNames)
	for _, ip := range c.IPAddresses {
		names = append(names, ip.String())
	}
	if len(names) == 0 {
		return "no host (it lacks a subjectAltName)"
	}
	const most = 3
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, fmt.Sprintf("%+.64q", name))
	}
	if len(names) > most {
		quoted = append(quoted, fmt.Sprint(len(names)-most, " more"))
	}
	return strings.Join(quoted, ", ")
}

func outOfDate(c *x509.Certificate, now time.Time) string {
	const layout = "2006-01-02 15:04 MST"
	if now.Before(c.NotBefore) {
		return "is not valid until " + c.NotBefore.Format(layout)
	}
	return "expired on " + c.NotAfter.Format(layout)
}
