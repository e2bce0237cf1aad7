package netaddr

import (
	"net"
	"strings"
	"testing"
)

func TestEveryWayToWriteAnAddress(t *testing.T) {
	for want, texts := range map[string][]string{
		"my-host:2323": {
			"my-host 2323", "my-host:2323", " my-host: 2323 ", "my-host :2323", "telnet://my-host:2323", "TELNET://my-host:2323/", "<telnet://me:sesame@my-host:2323/>",
			"me@my-host:2323", "me@my-host 2323", "telnet://my-host 2323", "“my–host:2323”", "'my-host\u00a02323'", "my-host：2323\u200b",
		},
		"my-host:23": {"my-host", "telnet://my-host", "telnet://my-host/", "my-host telnet"},
		"[::1]:23":   {"::1", "[::1]", "[::1]:23", "::1 23", "[::1] 23", "telnet://[::1]/"},
	} {
		for _, text := range texts {
			if a, err := Parse(text, false); a.String() != want || err != nil {
				t.Errorf("%q gives %v, %v", text, a, err)
			}
		}
	}
	for text, want := range map[string]string{
		"ssh://a": "does not speak ssh", "a:1 2": "two ports", "telnet://me:sesame@a/b": "not an address", "a:b:c": "not an address", "a 0": "from 1 to 65535", "": "not an address",
	} {
		if _, err := Parse(text, false); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "sesame") {
			t.Errorf("%q: %v, want %q", text, err, want)
		}
	}
}

func TestAnAddressToListenOn(t *testing.T) {
	for text, want := range map[string]string{"0": "127.0.0.1:0", ":telnet": "127.0.0.1:23", "::1 7": "[::1]:7", "telnet://localhost:7/": "localhost:7", "localhost": "", "": ""} {
		if a, err := ParseLocal(text); (err != nil) != (want == "") || err == nil && a.String() != want {
			t.Errorf("%q gives %v, %v", text, a, err)
		}
	}
}

func TestANicknameThatDoesNotResolveNamesItsSite(t *testing.T) {
	for name, want := range map[string]string{"multics": "site 6 ", "BBN": "site 5 ", "its": "site 70 ", "tenex": "site 5 ", "harvard": "site 9 ", "mit0": "site 6 ", "example": ""} {
		if got := Advice(&net.OpError{Err: &net.DNSError{Name: name}}); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: %q", name, got)
		}
	}
}

func TestTLSHasItsOwnPort(t *testing.T) {
	for _, tt := range []struct {
		text string
		tls  bool
		want Address
	}{
		{"TELNETS://a/", false, Address{Host: "a", Port: "992", TLS: true}},
		{"telnets://me@[::1] 23", false, Address{Host: "::1", Port: "23", User: "me", TLS: true}},
		{"a", true, Address{Host: "a", Port: "992"}},
		{"a:992", false, Address{Host: "a", Port: "992"}},
	} {
		if got, err := Parse(tt.text, tt.tls); got != tt.want || err != nil {
			t.Errorf("%s: %+v, %v", tt.text, got, err)
		}
	}
}
