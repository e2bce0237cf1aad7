package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const maxStatic = 4_000_000

// staticArchive packs the student's page with a seat in WebAssembly, in place of a server.
func staticArchive(folder string) (name string, data []byte, err error) {
	stage, err := os.MkdirTemp("", "ols-release")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(stage)
	top, env := filepath.Join(stage, folder), []string{"GOOS=js", "GOARCH=wasm"}
	root, rootErr := goTool(nil, "env", "GOROOT")
	notices, noticeErr := licences(env, "./cmd/internal/wasm")
	_, err = goTool(env, "build", "-trimpath", "-ldflags=-s -w", "-o", filepath.Join(top, "web", "ols.wasm"), "./cmd/internal/wasm")
	err = errors.Join(err, rootErr, noticeErr, os.WriteFile(filepath.Join(top, "THIRD-PARTY.txt"), notices, 0o644))
	served, _ := filepath.Glob("assets/web/*.*")
	own, _ := filepath.Glob("assets/web/static/*") // these come later, and so take the place of their namesakes
	for _, file := range slices.Concat(served, own, []string{filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec.js")}) {
		to := filepath.Join(top, "web", filepath.Base(file))
		switch filepath.Base(file) {
		case "web.go", "door.html", "socket.js", "teacher.html", "teacher.css", "teacher.js", "wall.js":
			continue
		case "index.html":
			to = filepath.Join(top, "index.html")
		}
		content, readErr := os.ReadFile(file)
		err = errors.Join(err, readErr, os.WriteFile(to, content, 0o644))
	}
	if err == nil {
		name, data, err = pack(folder, "web", os.DirFS(stage))
	}
	if len(data) > maxStatic {
		err = fmt.Errorf("%s has %d bytes, and may have %d", name, len(data), maxStatic)
	}
	return name, data, err
}
