package main

import (
	"crypto/x509"
	"net"
	"net/url"
	"os"
	"slices"
	"strconv"
	"strings"

	"olstelnet/cmd/internal/netaddr"
	"olstelnet/cmd/internal/suggest"
	"olstelnet/cmd/internal/web"
)

func parseLink(text string) (*url.URL, error) {
	if text = strings.TrimSpace(suggest.Unquote(text)); text == "" {
		return nil, nil
	}
	link, err := url.Parse(text)
	if err != nil || link.Scheme != "http" && link.Scheme != "https" || link.Hostname() == "" || link.User != nil || strings.ContainsAny(text, "?#") {
		return nil, usagef("--link takes the start of the students' link, such as https://class.example.edu")
	}
	return link, nil
}

// addressOf says where a class is, and lists any further addresses that it could be reached by.
func addressOf(bound *net.TCPAddr, asked string, base *url.URL) (at web.Address, others []string) {
	at = web.Address{Base: base, Local: bound.IP.IsLoopback()}
	local, _ := netaddr.ParseLocal(asked) // it is being listened on
	name, _ := os.Hostname()
	if at.Names = []string{local.Host}; !at.Local && name != "" {
		at.Names = append(at.Names, name, name+".local")
	}
	if base != nil {
		return at, nil
	}
	if bound.IP.IsUnspecified() {
		all := append(ownAddresses(), "127.0.0.1")
		local.Host, others = all[0], all[1:max(1, len(all)-1)]
	}
	local.Port = strconv.Itoa(bound.Port)
	at.Base = &url.URL{Scheme: "http", Host: local.String(), Path: "/"}
	return at, others
}

// ownAddresses lists those that other machines may reach, the likeliest first.
func ownAddresses() []string {
	var likely, unlikely []string
	interfaces, _ := net.Interfaces() // without them the link is for this machine
	for _, in := range interfaces {
		addresses, _ := in.Addrs()
		virtual := in.Flags&net.FlagPointToPoint != 0 || slices.ContainsFunc([]string{"docker", "br-", "bridge", "virbr", "vmnet", "vboxnet", "vEthernet", "VMware"},
			func(prefix string) bool { return strings.HasPrefix(in.Name, prefix) })
		for _, a := range addresses {
			switch ip, _ := a.(*net.IPNet); {
			case ip == nil || in.Flags&net.FlagUp == 0 || !ip.IP.IsGlobalUnicast():
			case ip.IP.To4() != nil && !virtual:
				likely = append(likely, ip.IP.String())
			default:
				unlikely = append(unlikely, ip.IP.String())
			}
		}
	}
	return append(likely, unlikely...)
}

// certify makes the links https, under a name of the certificate's if it can, unless they were given.
func certify(at *web.Address, certificate *x509.Certificate, given bool) error {
	if at.Names = append(at.Names, certificate.DNSNames...); given {
		return nil
	}
	at.Base.Scheme = "https"
	names := append([]string{at.Base.Hostname()}, certificate.DNSNames...)
	for i, name := range names {
		if reaches := i == 0 || at.Local == (name == "localhost"); reaches && !strings.Contains(name, "*") && certificate.VerifyHostname(name) == nil {
			at.Base.Host = net.JoinHostPort(name, at.Base.Port())
			return nil
		}
	}
	return certificate.VerifyHostname(names[0])
}
