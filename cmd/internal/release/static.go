package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

const maxStatic = 4_000_000

// staticArchive adds to made the student's page with a seat in WebAssembly, in place of a server.
func (r release) staticArchive(made tree) error {
	files := tree{}
	root, err := goTool(nil, "env", "GOROOT")
	err = errors.Join(err, r.compile(files, "web/ols.wasm", "./cmd/internal/wasm", "js", "wasm"))
	served, _ := filepath.Glob("assets/web/*.*")
	own, _ := filepath.Glob("assets/web/static/*") // these come later, and so take the place of their namesakes
	for _, file := range slices.Concat(served, own, []string{filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec.js")}) {
		switch name := filepath.Base(file); name {
		case "web.go", "door.html", "socket.js", "teacher.html", "teacher.css", "teacher.js", "wall.js":
		case "index.html":
			err = errors.Join(err, files.read(name, file))
		default:
			err = errors.Join(err, files.read("web/"+name, file))
		}
	}
	if err != nil {
		return err
	}
	folder := "ols-" + r.version + "-web"
	packed, err := r.tar(folder, files)
	if made[folder+".tar.gz"] = packed; len(packed) > maxStatic {
		return fmt.Errorf("the archive has %d bytes, and may have %d", len(packed), maxStatic)
	}
	return err
}
