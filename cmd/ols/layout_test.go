package main

import (
	"go/build"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const root = "../../"

// imports returns what a package of ours imports, itself or through others of ours.
func imports(t *testing.T, dir string) (all []string) {
	pkg, err := build.ImportDir(root+dir, 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range pkg.Imports {
		if ours, ok := strings.CutPrefix(path, "olstelnet/"); ok {
			all = append(all, imports(t, ours)...)
		}
	}
	return append(all, pkg.Imports...)
}

func TestPackagesKeepToTheArchitecture(t *testing.T) {
	for dir, banned := range map[string]string{
		"keyboard": "^olstelnet", "scope": "^olstelnet", "telnet": "^olstelnet",
		"cmd/internal/seat": "tcell|tview", "cmd/internal/page": "tcell|tview|^net/http",
		"ols/internal/molsf": "^(os|net|io)$", "ols/hosts": "^os/exec$",
	} {
		if i := slices.IndexFunc(imports(t, dir), regexp.MustCompile(banned).MatchString); i >= 0 {
			t.Errorf("%s depends on %s", dir, imports(t, dir)[i])
		}
	}
}

// sources returns the Go files below a folder that are, or are not, tests.
func sources(dir string, tests bool) (text string) {
	_ = filepath.WalkDir(root+dir, func(path string, _ fs.DirEntry, _ error) error {
		if strings.HasSuffix(path, ".go") && strings.HasSuffix(path, "_test.go") == tests {
			text += readFile(path)
		}
		return nil
	})
	return text
}

func TestHostsOpenNoFileOrAddressOfTheirOwn(t *testing.T) {
	code := sources("ols/hosts", false)
	if found := regexp.MustCompile(`"(os|syscall)"|net\.(Dial|Listen)|Addresses`).FindString(code); found != "" || code == "" {
		t.Errorf("the hosts use %q", found)
	}
}

// Each row of docs/limits.md names its tests in a comment.
func TestEveryLimitNamesATest(t *testing.T) {
	tests, name := sources("", true), regexp.MustCompile(`Test\w+`)
	_, table, found := strings.Cut(readFile(root+"docs/limits.md"), "|---|\n")
	if !found {
		t.Fatal("there is no table")
	}
	for row := range strings.Lines(table) {
		names := name.FindAllString(row, -1)
		if row[0] == '|' && (names == nil || slices.ContainsFunc(names, func(n string) bool { return !strings.Contains(tests, "func "+n+"(") })) {
			t.Errorf("no such test: %s", row)
		}
	}
}
