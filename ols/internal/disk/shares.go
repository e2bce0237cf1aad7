package disk

import "errors"

// The bounds on what users may store at one host.
const (
	MaxFile = 64 << 10

	maxInDir   = 512
	maxByOwner = 1024 // blocks; so that a class behind one address has room beside its greediest member
	block      = 16 << 10
	maxFiles   = 4096
)

var (
	errDirFull  = errors.New("the directory is full: delete a file")
	errShare    = errors.New("your site's share of the disk is full: delete a file")
	errDiskFull = errors.New("the disk is full: delete a file")
	errTooMuch  = errors.New("half of that mailbox is from your site already")
)

// An Owner is whose share of the disk a file takes. Names are free, so it is not a user's name.
type Owner string

// shares is who has written what, since the process started.
type shares struct {
	files   map[string]claim // by stored path
	byOwner map[Owner]int
}

type claim struct {
	owner  Owner
	blocks int
	added  map[Owner]int // bytes, by Append
}

// claimFor returns what a file of that size would take, if its owner has room.
func (s shares) claimFor(path string, size int, by Owner) (claim, error) {
	c, known := s.files[path]
	if !known {
		c = claim{owner: by, added: map[Owner]int{}}
	}
	blocks := max(1, (size+block-1)/block)
	if blocks > c.blocks && s.byOwner[c.owner]+blocks-c.blocks > maxByOwner {
		return c, errShare
	}
	c.blocks = blocks
	return c, nil
}

func (s shares) take(path string, c claim) {
	s.free(path)
	s.files[path] = c
	s.byOwner[c.owner] += c.blocks
}

func (s shares) free(path string) {
	c := s.files[path]
	delete(s.files, path)
	if s.byOwner[c.owner] -= c.blocks; s.byOwner[c.owner] == 0 {
		delete(s.byOwner, c.owner)
	}
}
