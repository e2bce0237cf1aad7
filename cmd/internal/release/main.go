// Command release builds the archives and packages to hand out. Run it from the top of the checkout:
//
//	go run ./cmd/internal/release VERSION [TARGET…]
//
// A target is web, or such as linux/amd64. With none it builds them all.
// Two builds of one commit, by one version of Go, are the same to the byte.
package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
)

const out = "dist"

func main() {
	log.SetFlags(0)
	if len(os.Args) < 2 || !regexp.MustCompile(`^\w[\w.+-]*$`).MatchString(os.Args[1]) {
		log.Fatal("usage: go run ./cmd/internal/release VERSION [TARGET…], such as 1.0.0 web linux/amd64")
	}
	if err := (release{os.Args[1], commitTime()}).build(os.Args[2:]); err != nil {
		log.Fatal("release: ", err)
	}
}

// A release is all that goes into its files besides the source.
type release struct {
	version string
	date    time.Time // of every file
}

// commitTime gives way to SOURCE_DATE_EPOCH, and outside a checkout is the earliest that a zip can hold.
func commitTime() time.Time {
	logged, _ := exec.Command("git", "log", "-1", "--no-show-signature", "--format=%ct").Output()
	for _, text := range []string{os.Getenv("SOURCE_DATE_EPOCH"), string(logged)} {
		if seconds, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64); err == nil {
			return time.Unix(seconds, 0).UTC()
		}
	}
	return time.Date(1980, 1, 2, 0, 0, 0, 0, time.UTC)
}

// A tree is files by their names, with slashes.
type tree map[string][]byte

func (t tree) names() []string { return slices.Sorted(maps.Keys(t)) }

func (t tree) read(name, from string) (err error) {
	t[name], err = os.ReadFile(from)
	return err
}

func (r release) build(targets []string) error {
	if len(targets) == 0 {
		targets = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64", "web"}
	}
	made, manuals := tree{}, sync.OnceValues(r.manuals)
	for _, target := range targets {
		var err error
		if system, arch, _ := strings.Cut(target, "/"); target == "web" {
			err = r.staticArchive(made)
		} else {
			err = r.platform(made, system, arch, manuals)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
	}
	var sums []byte
	for _, name := range made.names() {
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(made[name]), name)
		log.Print(filepath.Join(out, name))
	}
	made["SHA256SUMS"] = sums
	return made.write(out)
}

func (t tree) write(folder string) (err error) {
	for name, data := range t {
		name = filepath.Join(folder, name)
		err = errors.Join(err, os.MkdirAll(filepath.Dir(name), 0o755), os.WriteFile(name, data, 0o644))
	}
	return err
}

func (r release) linkerFlags() string { return "-ldflags=-s -w -X main.version=" + r.version }

// manuals returns what is the same on every platform.
func (r release) manuals() (files tree, err error) {
	files = tree{}
	for name, args := range map[string]string{
		"ols.1": "man", "completions/ols.bash": "completion bash", "completions/_ols": "completion zsh",
		"completions/ols.fish": "completion fish", "completions/ols.ps1": "completion powershell",
	} {
		if files[name], err = goTool(nil, append([]string{"run", r.linkerFlags(), "./cmd/ols"}, strings.Fields(args)...)...); err != nil {
			return nil, err
		}
	}
	pages, _ := fs.Glob(os.DirFS("."), "docs/*.md")
	pictures, _ := fs.Glob(os.DirFS("."), "docs/*.png")
	for _, name := range slices.Concat(pages, pictures, []string{"README.md"}) {
		err = errors.Join(err, files.read(name, name))
	}
	return files, err
}

// platform adds one platform's archive to made, and for Linux its packages.
func (r release) platform(made tree, system, arch string, manuals func() (tree, error)) error {
	files, err := manuals()
	if err != nil {
		return err
	}
	files = maps.Clone(files)
	program := "ols"
	if system == "windows" {
		program += ".exe"
	}
	if err := r.compile(files, program, "./cmd/ols", system, arch); err != nil {
		return err
	}
	switch folder := fmt.Sprintf("ols-%s-%s-%s", r.version, system, arch); system {
	case "windows":
		made[folder+".zip"], err = r.zip(folder, files)
	default:
		made[folder+".tar.gz"], err = r.tar(folder, files)
	}
	if system == "linux" && err == nil {
		return r.packages(made, arch, files)
	}
	return err
}
