package sitesfile

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"olstelnet/ols/arpanet"
	"olstelnet/telnet"
)

func TestEveryWayToWriteASite(t *testing.T) {
	want := arpanet.Line{Protocol: telnet.RFC158, Return: telnet.CRNUL, Echo: arpanet.EchoLocal, Text: arpanet.TextModern, Location: "Lab", Pace: 20 * time.Millisecond}
	const settings = "number = 70\nname = 'MyITS'\naddress = 'localhost:10003'\nprotocol = 1971\nreturn = 'crnul'\necho = 'local'\ntext = 'modern'\nlocation = 'Lab'\npace = '20ms'\n"
	for _, text := range []string{
		"[[site]]\n" + settings + "sockets = { 7 = '::1' }",
		"# mine\n\n[[Site]] # one\n" + strings.NewReplacer("number", "Number", "crnul", "CRNUL", "70", `"70"`, "ms", " MS").Replace(settings) + "SOCKETS.7 = '[::1]:telnet'",
		"[[site]]\n" + settings + "[site.sockets]\n7 = '[::1]:23'\n[[site]]\nnumber = 200",
		"[[site]] # it’s mine\n" + strings.NewReplacer("'localhost:10003'", "“telnet://me@localhost:10003/”", "'MyITS'", "‘MyITS’", "20ms", "20 milliseconds").Replace(settings) + "sockets = { 7 = '::1 23' }",
		"site = [{" + strings.ReplaceAll(settings, "\n", ", ") + "sockets = { 7 = '[::1]' }}]",
	} {
		sites, err := Parse("f", text)
		site, _ := arpanet.Find(sites, "myits")
		if err != nil || site.Name != "MIT1" || site.Line != want || fmt.Sprint(site.Addresses) != "map[1:localhost:10003 7:[::1]:23]" {
			t.Errorf("%s\ngives %+v, %v", text, site, err)
		}
	}
}

func TestAccentSavedApartFromItsLetter(t *testing.T) {
	sites, err := Parse("f", "[[site]]\nnumber = 200\nname = 'Zu\u0308rich'")
	if _, found := arpanet.Find(sites, "zürich"); !found {
		t.Error("not found:", err)
	}
}

func TestMistakes(t *testing.T) {
	const site = "[[site]]\nnumber = 70\n"
	for text, want := range map[string]string{
		site + "adress = 'a:1'":                     `3: "adress" is not a key of [[site]]; did you mean address?`,
		site + "return = 'crnull'":                  "3: \"crnull\" is not a value of return; did you mean crnul?",
		site + "\n" + site:                          "5: site 70 is already on line 2",
		site + "Number = 71":                        `3: "number" is already set on line 2`,
		site + "address = localhost:23":             "3: this is not TOML",
		site + "address = \"a:1":                    "3: this is not TOML",
		site + "address =":                          "3: this is not TOML",
		site + "address = 'a:0'":                    "3: \"a:0\" is not an address",
		site + "address = 'ssh://a'":                "3: ols does not speak ssh",
		site + "address = 'a'\nport = 7":            `4: "port" is not a key of [[site]]; the host and its port go in address = "HOST:PORT"`,
		site + "host = 'a:7'":                       `3: "host" is not a key of [[site]]; the host and its port go in address`,
		"[[site]]\nnumber = 'its'":                  `2: "its" is not a site number: give 70`,
		site + "address = 10003":                    "3: \"10003\" is not an address",
		site + "address = ['a']":                    "3: \"site.address\" takes one",
		site + "address = 'a'\nsockets = {1 = 'b'}": "4: socket 1 is bound twice",
		site + "sockets = {x = 'b'}":                "3: \"x\" is not a socket",
		site + "sockets = 'b'":                      "3: only sockets is a table",
		site + "name = 'bbn0'":                      "3: bbn0 is already the name of site 5",
		site + "name = '[red]'":                     "3: \"[red]\" is not a name",
		site + "pace = 20":                          "3: \"20\" is not a pace",
		site + "location = 'Zürich'":                "3: a location is",
		"[[site]]\nnumber = 256":                    "2: \"256\" is not a site number",
		"[[site]]\nnumbr = 7":                       "2: \"numbr\" is not a key of [[site]]; did you mean number?",
		"\n[[site]]\nname = 'a'":                    "2: this [[site]] has no number",
		"[[sites]]":                                 "1: \"sites\" is not a table; did you mean site?",
		"[site]":                                    "1: each site starts with the line [[site]]",
		"number = 70":                               "1: \"number\" stands outside any site",
	} {
		if _, err := Parse("f", text); err == nil || !strings.HasPrefix(err.Error(), "f:"+want) {
			t.Errorf("%q:\n got %v\nwant f:%s", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("[[site]]\nnumber = 70\nname = \"A\"\nsockets = { 7 = 'a:7' }\npace = '1s'\n")
	f.Fuzz(func(t *testing.T, text string) {
		if sites, err := Parse("f", text); err == nil && (len(sites) < 21 || len(sites) > 255) || err != nil && strings.HasPrefix(err.Error(), "f: ") {
			t.Fatalf("%d sites, or an error with no line: %v", len(sites), err)
		}
	})
}

func TestSaveChangesOnlyWhatItMust(t *testing.T) {
	call := &arpanet.Call{Site: arpanet.Site{Number: 70}, Socket: 1, Address: "a:1", Line: arpanet.Line{Echo: arpanet.EchoRemote, Location: `"B"`}}
	const added = "address = \"a:1\"\necho = \"remote\"\nlocation = \"\\\"B\\\"\"\n"
	for _, tt := range [][2]string{
		{"", "[[site]]\nnumber = 70\n" + added},
		{"# mine\n[[site]]\nnumber = 9", "# mine\n[[site]]\nnumber = 9\n\n[[site]]\nnumber = 70\n" + added},
		{"[[site]]\nnumber = 70 # ITS\n[site.sockets]\n7 = 'b'\n# next\n[[site]]\nnumber = 9\n",
			"[[site]]\nnumber = 70 # ITS\n" + added + "[site.sockets]\n7 = 'b'\n# next\n[[site]]\nnumber = 9\n"},
		{"[[Site]]\n  ECHO='local' # why\n  Text = 1971\n  protocol = 1971\n  address = 'c'\n  number = 70",
			"[[Site]]\n  ECHO=\"remote\" # why\n  Text = 1971\n  protocol = \"telnet\"\n  address = 'c'\n  number = 70\n  location = \"\\\"B\\\"\"\n"},
		{"site = [{number = 70, location = '''\nA'''}]", `site = [{number = 70, location = "\"B\"", address = "a:1", echo = "remote"}]`},
	} {
		name := filepath.Join(t.TempDir(), "new", "sites.toml")
		if tt[0] != "" {
			_ = os.Mkdir(filepath.Dir(name), 0o700)
			_ = os.WriteFile(name, []byte(tt[0]), 0o600)
		}
		err := Save(name, call)
		if got, _ := os.ReadFile(name); string(got) != tt[1] || err != nil {
			t.Errorf("%q became\n%q, want\n%q: %v", tt[0], got, tt[1], err)
		}
	}
}

func TestEverySettingReadsBackAsItShows(t *testing.T) {
	for _, s := range Settings() {
		for _, word := range s.Words {
			var line arpanet.Line
			if err := s.Set(&line, word); err != nil || s.Get(line) != word || s.Get(arpanet.Line{}) != s.Words[0] {
				t.Errorf("%s %s shows as %s: %v", s.Name, word, s.Get(line), err)
			}
		}
	}
}

func BenchmarkSockets(b *testing.B) {
	for _, n := range []int{3000, 30_000} {
		var text strings.Builder
		text.WriteString("[[site]]\nnumber = 70\n[site.sockets]\n")
		for i := range n {
			fmt.Fprintf(&text, "%d = 'localhost:7'\n", i)
		}
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				if _, err := Parse("f", text.String()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestAWindowsPathInDoubleQuotesGetsItsCure(t *testing.T) {
	for _, path := range []string{`C:\Users\me\ca.pem`, `C:\temp\new.pem`, `C:\certs\ca.pem`, `C:\users\a`, `C:\xy\a`} {
		if _, err := Parse("f", "[[site]]\nnumber = 5\ntls = true\nca = \""+path+`"`); err == nil || !strings.Contains(err.Error(), ":4: ") || !strings.Contains(err.Error(), "single quotes") {
			t.Errorf("%s: %v", path, err)
		}
	}
}
