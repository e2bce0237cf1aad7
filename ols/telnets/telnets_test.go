package telnets

import (
	"context"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"io"
	"math/big"
	"net"
	"net/netip"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"go.uber.org/goleak"
	"golang.org/x/text/encoding/unicode"

	"olstelnet/telnet"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func save(t *testing.T, text string) string {
	file := must(os.Create(filepath.Join(t.TempDir(), "file")))
	defer file.Close()
	must(file.WriteString(text))
	return file.Name()
}

// selfSigned returns a certificate for the name host, and its key.
func selfSigned() (cert, key string) {
	public, private, _ := ed25519.GenerateKey(nil)
	template := &x509.Certificate{SerialNumber: big.NewInt(1), DNSNames: []string{"host"}, NotAfter: time.Now().AddDate(1, 0, 0)}
	return string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: must(x509.CreateCertificate(rand.Reader, template, template, public, private))})),
		string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: must(x509.MarshalPKCS8PrivateKey(private))}))
}

func pair(t *testing.T) (*Server, Client) {
	cert, key := selfSigned()
	return must(NewServer(save(t, cert), save(t, key))), must(NewClient(save(t, cert)))
}

func connect(t *testing.T, s *Server, c Client) (near, far net.Conn) {
	a, b := net.Pipe()
	served := make(chan net.Conn)
	go func() { served <- must(s.Handshake(t.Context(), b)) }()
	return must(c.Handshake(t.Context(), a, "host")), <-served
}

func TestFilesAreReadAsPeopleSaveThem(t *testing.T) {
	cert, key := selfSigned()
	for name, change := range map[string]func(string) string{
		"BOM and CRLF": func(s string) string { return "\ufeff" + strings.ReplaceAll(s, "\n", "\r\n") },
		"UTF-16": func(s string) string {
			return must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(s))
		},
		"pasted": func(s string) string { return "Here it is:\n\n  " + strings.ReplaceAll(s, "\n", " \n\n  ") },
		"dashes": strings.NewReplacer("-----", "——-", "BEGIN ", "Begin ").Replace,
	} {
		both := save(t, change(key+cert))
		_, serverErr := NewServer(both, both)
		if _, err := NewClient(both); err != nil || serverErr != nil {
			t.Errorf("%s: %v, %v", name, err, serverErr)
		}
	}
	der, _ := pem.Decode([]byte(cert))
	if _, err := NewClient(save(t, string(der.Bytes))); err != nil {
		t.Error(err)
	}
}

func TestBadFilesAreRefusedWithTheCause(t *testing.T) {
	cert, key := selfSigned()
	_, otherKey := selfSigned()
	for want, files := range map[string][2]string{
		"no certificate": {key, cert}, "no private key": {cert, cert}, "not the key": {cert, otherKey}, "cut short": {cert[:200], key},
		"pass phrase": {cert, strings.ReplaceAll(key, "PRIVATE", "ENCRYPTED PRIVATE")}, "1 MiB": {cert + strings.Repeat("\n", maxFile), key},
	} {
		if _, err := NewServer(save(t, files[0]), save(t, files[1])); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", want, err)
		}
	}
	for _, ca := range []string{save(t, ""), save(t, key), t.TempDir(), filepath.Join(t.TempDir(), "missing")} {
		if _, err := NewClient(ca); !errors.As(err, new(*Error)) || !strings.Contains(err.Error(), ca) {
			t.Errorf("%s: %v", ca, err)
		}
	}
}

func TestASynchNeedsNoUrgentData(t *testing.T) {
	s, c := pair(t)
	near, far := connect(t, s, c)
	user, host := telnet.NewConn(near, telnet.Config{}), telnet.NewConn(far, telnet.Config{Server: true})
	defer user.Close()
	defer host.Close()
	for from, to := range map[*telnet.Conn]*telnet.Conn{user: host, host: user} {
		from.SendSynch()
		if first := must(to.ReadEvent()); first.Kind != telnet.Synch || must(to.ReadEvent()).Command != telnet.DM {
			t.Errorf("it came as %+v", first)
		}
	}
}

func TestStalledHandshakesAreBoundedAndKeepNobodyOut(t *testing.T) {
	s, c := pair(t)
	l := s.listen(must(net.Listen("tcp", "127.0.0.1:0")), 2)
	defer l.Close()
	var conns []net.Conn
	for range 3 {
		conns = append(conns, must(net.Dial("tcp", l.Addr().String())))
		defer conns[len(conns)-1].Close()
	}
	_ = conns[0].SetDeadline(time.Now().Add(handshakeWait / 2))
	if _, err := conns[0].Read(make([]byte, 1)); !errors.Is(err, io.EOF) {
		t.Errorf("the oldest has %v", err)
	}
	must(c.Handshake(t.Context(), conns[2], "host"))
	conn := must(l.Accept())
	defer conn.Close()
	if conn.RemoteAddr().String() != conns[2].LocalAddr().String() {
		t.Error("a stalled caller was let in")
	}
}

func TestOneSourcesHandshakesEvictOnlyItsOwn(t *testing.T) {
	p := porch{most: 3}
	var entered []context.Context
	for _, from := range []string{"192.0.2.1/32", "192.0.2.2/32", "192.0.2.2/32", "192.0.2.2/32", "192.0.2.2/32"} {
		ctx, _ := p.enter(t.Context(), telnet.Source(netip.MustParsePrefix(from)))
		entered = append(entered, ctx)
	}
	for i, ctx := range entered {
		if (ctx.Err() != nil) != (i == 1 || i == 2) {
			t.Errorf("caller %d: %v", i, ctx.Err())
		}
	}
}

// macOS's verifier gives most of its reasons as plain text, and Windows's gives no certificate with some.
func TestOtherSystemsRefusalsAreExplained(t *testing.T) {
	for _, err := range []error{errors.New("x509: “host” certificate is not standards compliant"), x509.UnknownAuthorityError{}, x509.CertificateInvalidError{Reason: x509.Expired}} {
		if cause, cure := explain(&tls.CertificateVerificationError{Err: err}, "").Explain(); !strings.Contains(cause, "not trusted") || !strings.Contains(cure, "--ca") {
			t.Error(cause, cure)
		}
	}
}
