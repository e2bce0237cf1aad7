package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

func goTool(env []string, args ...string) ([]byte, error) {
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = slices.Concat(os.Environ(), []string{"CGO_ENABLED=0", "GOAMD64=v1", "GOARM64=v8.0"}, env), os.Stderr
	return cmd.Output()
}

// compile adds a program to files, with its libraries' licences.
func (r release) compile(files tree, name, source, system, arch string) error {
	stage, err := os.MkdirTemp("", "ols-release")
	if err != nil {
		return err
	}
	defer os.RemoveAll(stage)
	env, built := []string{"GOOS=" + system, "GOARCH=" + arch}, filepath.Join(stage, "program")
	if _, err := goTool(env, "build", "-trimpath", "-buildvcs=false", r.linkerFlags(), "-o", built, source); err != nil {
		return err
	}
	files["THIRD-PARTY.txt"], err = licences(env, source)
	return errors.Join(err, files.read(name, built))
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
