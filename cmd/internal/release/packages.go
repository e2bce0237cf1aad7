package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// nfpm stays out of go.mod, whose go line it would raise.
const nfpm = "github.com/goreleaser/nfpm/v2/cmd/nfpm@v2.48.0"

// A spec is nfpm's configuration, which may be JSON.
type spec struct {
	Name          string    `json:"name"`
	Arch          string    `json:"arch"`
	Version       string    `json:"version"`
	VersionSchema string    `json:"version_schema"`
	Section       string    `json:"section"`
	Maintainer    string    `json:"maintainer"`
	Description   string    `json:"description"`
	Time          time.Time `json:"mtime"`
	Recommends    []string  `json:"recommends"`
	Contents      []content `json:"contents"`
	RPM           struct {
		BuildHost string `json:"buildhost"`
	} `json:"rpm"`
}

type content struct {
	Source   string `json:"src,omitempty"`
	Path     string `json:"dst"`
	Type     string `json:"type,omitempty"`
	FileInfo struct {
		Mode fs.FileMode `json:"mode"`
	} `json:"file_info"`
}

// A format is a kind of package, by nfpm's name for it.
type format string

const (
	deb format = "deb"
	rpm format = "rpm"
)

const docFolder = "/usr/share/doc/ols"

// pathOf says where a file of the archive is installed, or "" if it is not.
func (f format) pathOf(name string) string {
	path, special := map[string]string{
		"ols":                  "/usr/bin/ols",
		"ols.1":                "/usr/share/man/man1/ols.1.gz",
		"completions/ols.bash": "/usr/share/bash-completion/completions/ols",
		"completions/ols.fish": "/usr/share/fish/vendor_completions.d/ols.fish",
		"completions/_ols":     "/usr/share/zsh/" + map[format]string{deb: "vendor-completions", rpm: "site-functions"}[f] + "/_ols",
		"completions/ols.ps1":  "",
	}[name]
	if special {
		return path
	}
	return docFolder + "/" + name
}

// packageVersion is one that dpkg and rpm both take, and in which 1.0-rc1 comes before 1.0.
func packageVersion(version string) string {
	version = strings.NewReplacer("-", "~", "_", ".").Replace(version)
	if bare := strings.TrimPrefix(version, "v"); bare != "" && bare[0] >= '0' && bare[0] <= '9' {
		return bare
	}
	return "0~" + version
}

func (r release) spec(f format, arch, stage string, files tree) spec {
	s := spec{
		Name: "ols", Arch: arch, Version: packageVersion(r.version), VersionSchema: "none", Section: "net", Time: r.date,
		Maintainer: "The ols project", Recommends: []string{"ca-certificates"},
		Description: "Terminal of UCSB's On-Line System in 1971, with its User TELNET\n" +
			"It has a small simulated ARPANET, serves a class in their browsers,\nand is a telnet client and server with TLS.",
	}
	s.RPM.BuildHost = "localhost"
	add := func(c content, mode fs.FileMode) {
		c.FileInfo.Mode = mode
		s.Contents = append(s.Contents, c)
	}
	for _, folder := range []string{docFolder, docFolder + "/docs"} { // so that they go when it is removed
		add(content{Path: folder, Type: "dir"}, 0o755)
	}
	for _, name := range files.names() {
		if path := f.pathOf(name); path != "" {
			add(content{Source: filepath.ToSlash(filepath.Join(stage, name)), Path: path}, modeOf(name))
		}
	}
	return s
}

// packages adds to made a package of each format, with the files of a Linux archive.
func (r release) packages(made tree, arch string, files tree) error {
	stage, err := os.MkdirTemp("", "ols-release")
	if err != nil {
		return err
	}
	defer os.RemoveAll(stage)
	files = maps.Clone(files)
	files["ols.1"] = gzipped(files["ols.1"])
	if err := files.write(stage); err != nil {
		return err
	}
	for _, f := range []format{deb, rpm} {
		config, _ := json.Marshal(r.spec(f, arch, stage, files)) // it is plain data
		if err := (tree{"nfpm.json": config}).write(stage); err != nil {
			return err
		}
		env := []string{fmt.Sprint("SOURCE_DATE_EPOCH=", r.date.Unix()), "TZ=UTC"}
		_, err := goTool(env, "run", nfpm, "package", "--config", filepath.Join(stage, "nfpm.json"), "--packager", string(f), "--target", stage)
		built, _ := filepath.Glob(filepath.Join(stage, "*."+string(f)))
		if err != nil || len(built) != 1 {
			return errors.Join(fmt.Errorf("nfpm made no .%s", f), err)
		}
		if err := made.read(filepath.Base(built[0]), built[0]); err != nil {
			return err
		}
	}
	return nil
}
