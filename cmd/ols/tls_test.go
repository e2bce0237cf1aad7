//go:build linux

package main

import (
	"cmp"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"fmt"
	"io"
	"math/big"
	"net"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"olstelnet/cmd/internal/web"
)

// An identity is a self-signed certificate and its key, in files.
type identity struct{ cert, key string }

// newIdentity is for 127.0.0.1, but for what change does.
func newIdentity(t testing.TB, change func(*x509.Certificate)) identity {
	key, _ := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	template := &x509.Certificate{
		SerialNumber: big.NewInt(1), Subject: pkix.Name{CommonName: "127.0.0.1"}, IPAddresses: []net.IP{{127, 0, 0, 1}},
		NotBefore: time.Now().Add(-time.Hour), NotAfter: time.Now().Add(time.Hour),
	}
	if change != nil {
		change(template)
	}
	der, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	if err != nil {
		t.Fatal(err)
	}
	keyDER, _ := x509.MarshalPKCS8PrivateKey(key)
	return identity{
		writeFile(t, "cert.pem", string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: der}))),
		writeFile(t, "key.pem", string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: keyDER}))),
	}
}

func (id identity) serving(args ...string) []string {
	return append([]string{"--cert", id.cert, "--key", id.key}, args...)
}

// classicSays runs ols telnet on a pipe, and returns all that it printed.
func classicSays(input string, args ...string) (status int, text string) {
	cmd := exec.Command(binary, append([]string{"telnet"}, args...)...)
	cmd.Stdin = strings.NewReader(input)
	out, _ := cmd.CombinedOutput()
	return cmd.ProcessState.ExitCode(), string(out)
}

func TestEveryWayToAskForTLS(t *testing.T) {
	t.Parallel()
	id := newIdentity(t, nil)
	address := "127.0.0.1:" + daemon(t, "serve", id.serving("6")...)
	sites := func(lines string) string {
		name := filepath.Join(filepath.Dir(id.cert), rand.Text())
		_ = os.WriteFile(name, fmt.Appendf(nil, "[[site]]\nnumber = 5\nca = 'cert.pem'\n"+lines, address), 0o600)
		return "--sites=" + name
	}
	for _, flags := range [][]string{
		{"--site=5=" + address, "--tls", "--ca", id.cert},
		{"--site=5=telnets://" + address, "--tls=false", "--ca", id.cert},
		{sites("address = '%s'\ntls = true")},
		{sites("address = 'TELNETS://%s/'")},
	} {
		if got := runOLS(dial5+"wait Multics\nline", append([]string{"run"}, flags...)...).mustPass(t); !strings.Contains(got.stdout, "tls true, ca "+id.cert) {
			t.Errorf("%v: %s", flags, got.stdout)
		}
	}
	for input, args := range map[string]string{"": "-x " + address, "\n": "--tls " + address, "\n\n": "telnets://" + address, "open -x " + address + "\n": ""} {
		_, got := classicSays(input+"\x1dstatus\n", append(strings.Fields(args), "--ca", id.cert, "--linger", "300ms")...)
		if strings.Count(got, "Encrypted by TLS 1.3") != 2 {
			t.Errorf("%q %s: %s", input, args, got)
		}
	}
}

func TestTheFrameAndStatusSayWhetherACallIsEncrypted(t *testing.T) {
	id := newIdentity(t, nil)
	secure, open := daemon(t, "serve", id.serving("5")...), daemon(t, "serve", "5")
	x := screen(t, "connect", "telnets://127.0.0.1:"+secure, "--ca", id.cert, "--site", "9=127.0.0.1:"+open)
	x.sees("BBN-TENEX").sees("255/1 · TLS").sees("Encrypted by TLS").send("\x1dline tls false\r").sees("always called by TLS")
	x.send("\x1dcon return ii log 9 return 1 return\r").sees("9/1 · not encrypted").sees("Not encrypted")
	x.send("\x1dline tls true\r").sees("This call is not encrypted").sees("9/1 · not encrypted")
	x.send("\x1dcon return ii log 9 return 1 return\r").sees("CONNECT ERROR - CODE = 60").sees("does not speak TLS").send(f10).ends(0)
	if _, got := classicSays("\x1dstatus\n", "--linger", "1ms", "127.0.0.1", open); !strings.Contains(got, "Not encrypted.") {
		t.Error(got)
	}
}

func TestAWrongCertificateIsRefusedWithItsCause(t *testing.T) {
	t.Parallel()
	other := newIdentity(t, nil)
	for _, tt := range []struct {
		change func(*x509.Certificate)
		ca     string // "own" for the host's
		want   string
	}{
		{nil, "", "unknown authority, so it is not trusted. If you trust it, name its PEM file or its signer's with --ca"},
		{nil, other.cert, "The ca file has neither"},
		{func(c *x509.Certificate) { c.IPAddresses, c.DNSNames = nil, []string{"far.example"} }, "own", `is for "far.example", not for the name "127.0.0.1"`},
		{func(c *x509.Certificate) { c.IPAddresses = nil }, "own", "lacks a subjectAltName"},
		{func(c *x509.Certificate) { c.NotAfter = time.Now().Add(-time.Minute) }, "own", "expired on"},
		{func(c *x509.Certificate) { c.NotBefore = time.Now().Add(time.Minute) }, "own", "not valid until"},
		{func(c *x509.Certificate) { c.ExtKeyUsage = []x509.ExtKeyUsage{x509.ExtKeyUsageClientAuth} }, "own", "incompatible key usage"},
	} {
		id := newIdentity(t, tt.change)
		pair, _ := tls.LoadX509KeyPair(id.cert, id.key)
		heard := make(chan string, 9)
		address := "telnets://127.0.0.1:" + host(t, func(conn *net.TCPConn) {
			text, _ := io.ReadAll(tls.Server(conn, &tls.Config{Certificates: []tls.Certificate{pair}}))
			rest, _ := io.ReadAll(conn)
			heard <- string(text) + string(rest)
		})
		ca := "--ca=" + cmp.Or(map[string]string{"own": id.cert}[tt.ca], tt.ca)
		scope := runOLS(`keys II LOG 5 RETURN 1 RETURN "secret"`+"\nwait never", "run", "--site=5="+address, ca)
		status, said := classicSays("secret\n", address, ca)
		if scope.status != 1 || !strings.Contains(scope.stderr, tt.want) || status != 1 || !strings.Contains(said, tt.want) || strings.Contains(said, "Connected") {
			t.Errorf("want %s:\n%s\n%s", tt.want, scope.stderr, said)
		}
		if sent := <-heard + <-heard; strings.Contains(sent, "secret") || len(heard) > 0 {
			t.Errorf("the host got %q, and %d more calls", sent, len(heard))
		}
	}
}

func TestTLSFlagsThatWouldLeaveClearTextAreRefused(t *testing.T) {
	id := newIdentity(t, nil)
	for args, want := range map[string]string{
		"run --ca " + id.cert: "add --tls", "run --tls --ca " + id.key: "no certificate", "web --listen 0 --ca " + id.cert: "add --tls",
		"serve 5 --listen 0 --key " + id.key: "--cert FILE", "serve 5 --listen 0 --cert=": "--cert FILE", "web --listen 0 --cert " + id.cert: "no private key",
		"telnetd --listen telnets://127.0.0.1:0 cat":                                        "--cert FILE",
		"sites --sites " + writeFile(t, "sites.toml", "[[site]]\nnumber = 5\nca = 'a.pem'"): ":3: ca alone",
	} {
		if got := runOLS("", strings.Fields(args)...); got.status != exitUsage || !strings.Contains(got.stderr, want) {
			t.Errorf("%s: %+v", args, got)
		}
	}
	if status, got := classicSays("", "--ca", id.cert, "127.0.0.1", host(t, func(*net.TCPConn) { t.Error("it called") })); status != 1 || !strings.Contains(got, "add -x") {
		t.Error(got)
	}
}

func TestTLSIsSavedAndShown(t *testing.T) {
	t.Parallel()
	id := newIdentity(t, nil)
	address := "127.0.0.1:" + daemon(t, "serve", id.serving("5")...)
	for before, flags := range map[string]string{
		"": "--site=5=telnets://" + address, "# none\n": "--tls --site=5=" + address,
		"[[site]]\nnumber = 5\ntls = false # for now\naddress = '" + address + "'\n": "--tls",
	} {
		name := writeFile(t, "sites.toml", before)
		runOLS(dial5+"wait @\nline save", append(strings.Fields(flags), "run", "--sites", name, "--ca", id.cert)...).mustPass(t)
		runOLS(dial5+"wait BBN-TENEX 1.26", "run", "--sites", name).mustPass(t)
		if got := runOLS("", "sites", "--sites", name).stdout; !strings.Contains(got, " telnets://"+address) {
			t.Errorf("%s\n%s", readFile(name), got)
		}
	}
	name := writeFile(t, "sites.toml", "[[site]]\nnumber = 5\naddress = 'a.example'\nTLS = true\n")
	if got := runOLS("", "sites", "--sites", name).stdout; !strings.Contains(got, "telnets://a.example:992") {
		t.Error(got)
	}
}

func TestASavedClearCallDoesNotUndoTelnets(t *testing.T) {
	port := daemon(t, "serve", "5")
	sites := writeFile(t, "sites.toml", "[[site]]\nnumber = 255\ntext = 'modern'\naddress = '127.0.0.1:"+port+"'\n")
	screen(t, "connect", "telnets://127.0.0.1:"+port, "--sites", sites).sees("does not speak TLS").send(f10).ends(0)
}

func TestAStalledHandshakeHoldsNoLine(t *testing.T) {
	t.Parallel()
	id := newIdentity(t, nil)
	for server, args := range map[string][]string{"serve": {"5"}, "telnetd": {"--", "sh", "-c", "echo TENEX; cat"}} {
		address := "127.0.0.1:" + daemon(t, server, append(id.serving("--callers", "1"), args...)...)
		for _, sent := range []string{"", "\x16\x03", "hello\r\n"} {
			conn, err := net.Dial("tcp", address)
			if err != nil {
				t.Fatal(err)
			}
			defer conn.Close()
			if _, _ = io.WriteString(conn, sent); sent == "hello\r\n" {
				if told, _ := io.ReadAll(conn); string(told) != telnetAdvice {
					t.Errorf("a caller in the clear got %q", told)
				}
			}
		}
		runOLS(dial5+"wait TENEX", "run", "--site=5=telnets://"+address, "--ca", id.cert).mustPass(t)
	}
}

func TestASynchStopsAFloodInsideTLS(t *testing.T) {
	t.Parallel()
	id := newIdentity(t, nil)
	port := daemon(t, "telnetd", id.serving("--", writeScript(t, `trap 'echo STOPPED' INT; echo BEGUN; seq 9999; read a; read a`))...)
	// At this pace the text would take half an hour.
	runOLS(dial5+"wait BEGUN\nwait 3\nsend ip\nwait STOPPED", "run", "--baud=300", "--site=5=telnets://127.0.0.1:"+port, "--ca", id.cert).mustPass(t)
}

func TestOpenSSLCallsEveryServer(t *testing.T) {
	t.Parallel()
	id := newIdentity(t, nil)
	call := func(port string) *terminal {
		return start(t, nil, need(t, "openssl"), "s_client", "-quiet", "-verify_return_error", "-verify_ip", "127.0.0.1", "-CAfile", id.cert, "-connect", "127.0.0.1:"+port)
	}
	call(daemon(t, "serve", id.serving("5")...)).expect("@").send("daytime\r").expect("OCT-71")
	call(daemon(t, "telnetd", id.serving(program(t))...)).expect("ready").send("one\r").expect("got 1:one.")
	call(inetd(t, append([]string{binary, "telnetd", "--inetd"}, id.serving(program(t))...)...)).expect("ready").send("one\r").expect("got 1:one.")
	link, _ := url.Parse(startClass(t, nil, id.serving("--listen", "0")...).students)
	call(link.Port()).send("GET " + link.Path + " HTTP/1.0\rHost: " + link.Host + "\r\r").expect("student.js")
	if link.Scheme != "https" || !strings.Contains(fetch(t, new(http.Transport), "http://"+link.Host), "https://") {
		t.Errorf("the link is %v", link)
	}
}

func TestTheLinksTakeANameOfTheCertificate(t *testing.T) {
	certificate := &x509.Certificate{DNSNames: []string{"*.school.example", "localhost", "class.example"}, IPAddresses: []net.IP{{192, 0, 2, 1}}}
	for host, want := range map[string]string{"192.0.2.1": "192.0.2.1", "192.0.2.2": "class.example", "127.0.0.1": "localhost", "a.school.example": "a.school.example"} {
		at := web.Address{Base: &url.URL{Host: host + ":1"}, Local: host == "127.0.0.1"}
		if err := certify(&at, certificate, false); err != nil || at.Base.String() != "https://"+want+":1" {
			t.Errorf("%s: %v, %v", host, at.Base, err)
		}
	}
}

func stunnel(t *testing.T, port int, id identity, rest string) string {
	conf := fmt.Sprintf("foreground = quiet\nsyslog = no\npid =\n[telnets]\naccept = 127.0.0.1:%d\ncert = %s\nkey = %s\n%s\n", port, id.cert, id.key, rest)
	return listener(t, port, need(t, "stunnel4"), writeFile(t, "stunnel.conf", conf))
}

// It has a network of its own, for port 992.
func TestClientsCallStunnelAndOpenSSL(t *testing.T) {
	if openssl := need(t, "openssl"); isolated(t) {
		id := newIdentity(t, nil)
		stunnel(t, 992, id, "connect = 127.0.0.1:"+inetutilsServer(t))
		x := start(t, nil, binary, "connect", "telnets://127.0.0.1", "--ca", id.cert).sees("READY ON DUMB").sees("> ")
		x.send("one\r").sees("GOT 1:ONE.").send("\x1dsend synch\r\x1dsend ip\r").sees("CAUGHT").send("two\r").sees("GOT 2:TWO.").send(f10).ends(0)
		x = start(t, nil, binary, "telnet", "-x", "--ca", id.cert, "127.0.0.1").expect("ready on xterm").expect("> ")
		x.send("one\r").expect("got 1:one.").send("bye\r").ends(0)

		serve := append([]string{openssl, "s_server", "-rev", "-cert", id.cert, "-key", id.key}, "-accept")
		address := "telnets://127.0.0.1:" + listener(t, 993, append(serve, "127.0.0.1:993")...)
		runOLS(dial5+`keys "drawer" RETURN`+"\nwait reward", "run", "--site=5="+address, "--ca", id.cert).mustPass(t)
		start(t, nil, binary, "telnet", address, "--ca", id.cert).expect("Escape").send("drawer\r").expect("reward")
		address = "telnets://127.0.0.1:" + listener(t, 994, append(serve, "127.0.0.1:994", "-Verify", "1")...)
		start(t, nil, binary, "telnet", address, "--ca", id.cert).expect("certificate required")
	}
}

func TestDebianTelnetCallsThroughStunnel(t *testing.T) {
	if client := need(t, "inetutils-telnet"); isolated(t) {
		id := newIdentity(t, nil)
		port := stunnel(t, 2323, id, "client = yes\nverifyPeer = yes\nCAfile = "+id.cert+"\nconnect = 127.0.0.1:"+daemon(t, "telnetd", id.serving(program(t))...))
		start(t, nil, client, "127.0.0.1", port).expect("ready on xterm").awaitCanonical(false).send("one\r").expect("got 1:one.").send("\x03").expect("caught")
	}
}

func TestSkeyReadsItsPassPhraseUnseen(t *testing.T) {
	t.Parallel()
	x := start(t, nil, binary, "telnet").expect("telnet> ")
	x.send("skey 99 TeSt\r").expect("pass phrase: ").send("qq\x15This is a qq \x17testé\x7f.\r").expect("NOTE OUT IBIS SINK NAVE MODE\r\n")
	x.send("skey 99 TeSt\r").expect("pass phrase: ").send("qq\x03").expect("telnet> ")
	x.send("skey 99 TeSt\r").expect("pass phrase: ").send(strings.Repeat("q", 4097)).expect("longer than 4096").expect("telnet> ").send("quit\r").ends(0)
	if out := x.output.String(); strings.Contains(out, "qq") || strings.Contains(out, "This is") {
		t.Errorf("it showed: %q", out)
	}
}
