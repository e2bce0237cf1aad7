package telnets

import (
	"bytes"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"

	"olstelnet/keyboard"
	"olstelnet/ols/plaintext"
)

const maxFile = 1 << 20

var errNoCertificate = errors.New("it has no certificate, which begins -----BEGIN CERTIFICATE-----")

// readPEM returns a file's certificates and its first private key, if any. It also takes certificates in DER, as Windows exports them.
func readPEM(name string) (certificates []*x509.Certificate, key *pem.Block, err error) {
	data, err := readFile(name)
	if err != nil {
		return nil, nil, err
	}
	if certificates, err = x509.ParseCertificates(data); err == nil {
		return certificates, nil, nil
	}
	certificates = nil
	text, _ := plaintext.Decode(data) // what is not text has no block
	whole := tidy(text)
	for block, rest := pem.Decode(whole); block != nil; block, rest = pem.Decode(rest) {
		if block.Type == "CERTIFICATE" {
			if certificate, err := x509.ParseCertificate(block.Bytes); err == nil { // a system's bundle may have some that Go cannot read
				certificates = append(certificates, certificate)
			}
		} else if key == nil && strings.HasSuffix(block.Type, "PRIVATE KEY") {
			key = block
		}
	}
	if len(certificates) == 0 && bytes.Contains(whole, []byte("BEGIN CERTIFICATE-")) {
		return nil, nil, errors.New("its certificate is damaged, or cut short")
	}
	return certificates, key, nil
}

func readFile(name string) ([]byte, error) {
	var data []byte
	file, err := os.Open(name)
	if err == nil {
		defer file.Close()
		data, err = io.ReadAll(io.LimitReader(file, maxFile+1))
	}
	var path *fs.PathError
	if errors.As(err, &path) {
		return nil, path.Err // the caller names the file
	} else if len(data) > maxFile {
		return nil, errors.New("it is longer than 1 MiB")
	}
	return data, err
}

// tidy undoes what pasting does to PEM: indents, blank lines, and a word processor's dashes.
func tidy(text string) (tidied []byte) {
	for line := range strings.Lines(keyboard.Plain(text)) {
		line = strings.TrimSpace(line)
		words := strings.ToUpper(strings.Trim(line, "- "))
		if strings.HasPrefix(line, "-") && (strings.HasPrefix(words, "BEGIN ") || strings.HasPrefix(words, "END ")) {
			line = "-----" + words + "-----"
		}
		if line != "" {
			tidied = append(append(tidied, line...), '\n')
		}
	}
	return tidied
}
