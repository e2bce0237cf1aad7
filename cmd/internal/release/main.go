// Command release builds the archives to hand out. Run it from the top of the checkout:
//
//	go run ./cmd/internal/release VERSION [TARGET…]
//
// A target is web, or such as linux/amd64. With none it builds them all.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const out = "dist"

func main() {
	log.SetFlags(0)
	if len(os.Args) < 2 || !regexp.MustCompile(`^\w[\w.+-]*$`).MatchString(os.Args[1]) {
		log.Fatal("usage: go run ./cmd/internal/release VERSION [TARGET…], such as 1.0.0 web linux/amd64")
	}
	if err := release(os.Args[1], os.Args[2:]); err != nil {
		log.Fatal("release: ", err)
	}
}

func release(version string, targets []string) error {
	if len(targets) == 0 {
		targets = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64", "web"}
	}
	if err := os.MkdirAll(out, 0o755); err != nil {
		return err
	}
	stamp := "-ldflags=-s -w -X main.version=" + version
	common := map[string][]byte{}
	for name, args := range map[string]string{
		"ols.1": "man", "completions/ols.bash": "completion bash", "completions/_ols": "completion zsh",
		"completions/ols.fish": "completion fish", "completions/ols.ps1": "completion powershell",
	} {
		var err error
		if common[name], err = goTool(nil, append([]string{"run", stamp, "./cmd/ols"}, strings.Fields(args)...)...); err != nil {
			return err
		}
	}
	var sums strings.Builder
	for _, target := range targets {
		var name string
		var data []byte
		var err error
		if system, arch, _ := strings.Cut(target, "/"); target == "web" {
			name, data, err = staticArchive("ols-" + version + "-web")
		} else {
			name, data, err = archive(fmt.Sprintf("ols-%s-%s-%s", version, system, arch), system, arch, stamp, common)
		}
		if err == nil {
			err = os.WriteFile(filepath.Join(out, name), data, 0o644)
		}
		if err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(data), name)
		log.Print(filepath.Join(out, name))
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), []byte(sums.String()), 0o644)
}

func goTool(env []string, args ...string) ([]byte, error) {
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = append(append(os.Environ(), "CGO_ENABLED=0"), env...), os.Stderr
	return cmd.Output()
}

// archive lays out one platform's folder, and packs it.
func archive(folder, system, arch, stamp string, common map[string][]byte) (name string, data []byte, err error) {
	stage, err := os.MkdirTemp("", "ols-release")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(stage)
	top, env := filepath.Join(stage, folder), []string{"GOOS=" + system, "GOARCH=" + arch}
	readme, readErr := os.ReadFile("README.md")
	notices, noticeErr := licences(env, "./cmd/ols")
	err = errors.Join(readErr, noticeErr, os.CopyFS(filepath.Join(top, "docs"), os.DirFS("docs")), os.Mkdir(filepath.Join(top, "completions"), 0o755))
	for _, files := range []map[string][]byte{common, {"README.md": readme, "THIRD-PARTY.txt": notices}} {
		for name, data := range files {
			err = errors.Join(err, os.WriteFile(filepath.Join(top, name), data, 0o644))
		}
	}
	if err == nil {
		_, err = goTool(env, "build", "-trimpath", stamp, "-o", top, "./cmd/ols")
	}
	if err != nil {
		return "", nil, err
	}
	return pack(folder, system, os.DirFS(stage))
}

func pack(folder, system string, files fs.FS) (name string, data []byte, err error) {
	var packed bytes.Buffer
	if system == "windows" {
		w := zip.NewWriter(&packed)
		err = errors.Join(w.AddFS(files), w.Close())
		return folder + ".zip", packed.Bytes(), err
	}
	zipped := gzip.NewWriter(&packed)
	w := tar.NewWriter(zipped)
	err = errors.Join(w.AddFS(files), w.Close(), zipped.Close())
	return folder + ".tar.gz", packed.Bytes(), err
}

// licences gathers the notices that the linked libraries ask to travel with a binary.
func licences(env []string, program string) (text []byte, err error) {
	list, err := goTool(env, "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{else}}Go {{.Root}}{{end}}", program)
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(string(list)))) {
		module, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		files, _ := filepath.Glob(filepath.Join(dir, "[LN][IiO][CcT][EeI]*")) // LICENSE, License and NOTICE
		for _, file := range files {
			data, readErr := os.ReadFile(file)
			text, err = fmt.Appendf(text, "==== %s\n\n%s\n", module, data), errors.Join(err, readErr)
		}
	}
	return text, err
}
