package main

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"olstelnet/cmd/internal/sitesfile"
)

// These hold the two promises of docs/architecture.md, by testdata/released.

func TestReleasedTranscripts(t *testing.T) { replay(t, testdata(t, "released/*/transcripts/*.ols")) }

func TestReleasedDemos(t *testing.T) {
	for _, file := range testdata(t, "released/*/demos/*.ols") {
		t.Run(filepath.Base(file), func(t *testing.T) {
			t.Parallel()
			runOLS("", "run", file, "--printer", filepath.Join(t.TempDir(), "printer.txt")).mustPass(t)
			runOLS("", "demo", "--print", strings.TrimSuffix(filepath.Base(file), ".ols")).mustPass(t)
		})
	}
}

func TestReleasedSitesFiles(t *testing.T) {
	for _, file := range testdata(t, "released/*/sites.toml") {
		var was, now []map[string]any
		_ = json.Unmarshal([]byte(readFile(filepath.Join(file, "../sites.json"))), &was)
		_ = json.Unmarshal([]byte(runOLS("", "sites", "--json", "--sites", file).mustPass(t).stdout), &now)
		if len(was) == 0 || len(now) != len(was) {
			t.Fatalf("%d sites became %d", len(was), len(now))
		}
		for i, site := range was {
			for key, value := range site {
				if _, kept := now[i][key]; !kept || key != "note" && !reflect.DeepEqual(now[i][key], value) { // a note is advice
					t.Errorf("site %v: %s was %v, and is %v", site["number"], key, value, now[i][key])
				}
			}
		}
		sites, _ := sitesfile.Parse(file, readFile(file))
		lines := ""
		for _, site := range sites {
			if l := site.Line; len(site.Addresses) > 0 {
				lines += fmt.Sprintf("%d %d %q %d %d %q %v\n", site.Number, l.Protocol, l.Return, l.Echo, l.Text, l.Location, l.Pace)
			}
		}
		if want := readFile(filepath.Join(file, "../lines.txt")); lines != want {
			t.Errorf("the line settings are\n%swant\n%s", lines, want)
		}
	}
}

func TestReleasedFlags(t *testing.T) {
	for _, file := range testdata(t, "released/*/flags.tsv") {
		for _, row := range strings.Split(strings.TrimSpace(readFile(file)), "\n")[1:] {
			field := strings.Split(row, "\t")
			cmd, rest, err := newRoot().Find(strings.Fields(field[0]))
			if err != nil || len(rest) > 0 {
				t.Fatalf("ols %s is gone", field[0])
			}
			cmd.InitDefaultHelpFlag()
			flag := cmd.Flags().Lookup(field[1])
			if flag == nil || field[2] != "" && flag.Shorthand != field[2] || !slices.Contains(strings.Split(flag.DefValue, " "), field[3]) {
				t.Fatalf("%q is now %+v", row, flag)
			}
			for value := range strings.SplitSeq(field[4], "|") {
				if err := flag.Value.Set(value); err != nil {
					t.Errorf("ols %s --%s %s: %v", field[0], flag.Name, value, err)
				}
			}
		}
	}
}
