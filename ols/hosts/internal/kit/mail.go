package kit

import (
	"net/netip"

	"olstelnet/ols/internal/disk"
)

// Mail adds a message to a mailbox, and tells its owner.
func (j *Job) Mail(box disk.Path, text, news string) error {
	head := "From " + j.who.User + j.m.Now().Format(" 01/02/06 1504") + "\n"
	err := j.m.Disk().Append(box, head+text, j.Owner())
	if err == nil && box.Dir != j.who.User {
		j.tellUser(box.Dir, news)
	}
	return err
}

// Owner returns whose share of the disk the job uses.
func (j *Job) Owner() disk.Owner { return disk.Owner(netip.Prefix(j.source).String()) }
