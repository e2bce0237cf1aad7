package script

import (
	"bytes"
	"fmt"
	"image/png"
	"io"
	"io/fs"

	"olstelnet/cmd/internal/roll"
	"olstelnet/cmd/internal/textfile"
	"olstelnet/scope"
	"olstelnet/scope/tube"
)

// A Desk is what stands around a console, for scripts to use.
type Desk struct {
	Roll      roll.Roll
	Ghosts    tube.Ghosts
	SitesFile string // where line save writes

	// Hand, if set, takes each file that a command makes, and no command then reads or writes a path.
	Hand func(name string, content io.WriterTo) error
}

func (d *Desk) save(file string, perm fs.FileMode, content io.WriterTo) error {
	if d.Hand != nil {
		return d.Hand(file, content)
	}
	return textfile.Save(file, perm, content)
}

func (d *Desk) picture(s *scope.Scope, file string) error {
	var data bytes.Buffer
	err := png.Encode(&data, d.Ghosts.Picture(s))
	if err == nil {
		err = d.save(file, 0o666, &data)
	}
	if err != nil {
		return fmt.Errorf("the picture is not saved: %w", err)
	}
	return nil
}

// saveRoll makes a private file, since it holds what was said to a host.
func (d *Desk) saveRoll(file string) error {
	if err := d.save(file, 0o600, &d.Roll); err != nil {
		return fmt.Errorf("the roll is not saved: %w", err)
	}
	return nil
}
