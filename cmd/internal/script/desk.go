package script

import (
	"bytes"
	"fmt"
	"image/png"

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
}

func (d *Desk) picture(s *scope.Scope, file string) error {
	var data bytes.Buffer
	err := png.Encode(&data, d.Ghosts.Picture(s))
	if err == nil {
		err = textfile.Save(file, 0o666, &data)
	}
	if err != nil {
		return fmt.Errorf("the picture is not saved: %w", err)
	}
	return nil
}

// saveRoll makes a private file, since it holds what was said to a host.
func (d *Desk) saveRoll(file string) error {
	if err := textfile.Save(file, 0o600, &d.Roll); err != nil {
		return fmt.Errorf("the roll is not saved: %w", err)
	}
	return nil
}
