package main

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"olstelnet/cmd/internal/suggest"
	"olstelnet/cmd/internal/textfile"
	"olstelnet/ols"
)

// noDisk is the value of --disk that keeps files in memory.
const noDisk = "none"

// A diskFlag says where what users save is kept.
type diskFlag struct {
	dir string // "" for the folder of the user's own
}

func (f *diskFlag) add(cmd *cobra.Command) {
	shown := cmp.Or(f.dir, "CONFIG/ols/disk")
	cmd.Flags().Var(funcFlag{"DIR", shown, func(text string) error {
		if f.dir = suggest.Unquote(text); f.dir == "" {
			return errors.New("name a folder, or none")
		}
		return nil
	}}, "disk", "the folder for files, mail and programs; none for memory")
}

func (f *diskFlag) open() (ols.Disk, error) {
	dir := textfile.Path(f.dir)
	config, err := os.UserConfigDir()
	switch {
	case strings.EqualFold(dir, noDisk), dir == "" && err != nil:
		return ols.MemoryDisk(), nil
	case dir == "":
		dir, err = filepath.Join(config, "ols", "disk"), nil
	default: // so that a slip shows now, and not at the first save
		err = os.MkdirAll(dir, 0o700)
	}
	var disk ols.Disk
	if err == nil {
		disk, err = ols.OpenDisk(dir)
	}
	if err != nil {
		return nil, usagef("the disk %s: %w. Name another folder with --disk, or use --disk none", dir, err)
	}
	return disk, nil
}
