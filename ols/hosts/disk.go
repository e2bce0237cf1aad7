package hosts

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"sync"

	"olstelnet/assets"
)

// The bounds on what users may store at one host.
const (
	maxFiles = 512
	maxFile  = 16 << 10
)

var (
	errDiskFull = errors.New("the disk is full: delete a file")
	errTooLong  = errors.New("the file would be too long")
)

// A path names a file.
type path struct{ dir, name string }

// A disk is a host's files. Those it starts with lie beneath the users' own,
// and show again when one of those is removed.
type disk struct {
	fixed map[path]string

	mu    sync.Mutex
	files map[path]string
}

// newDisk reads an asset in which each file starts with a line "-- DIR/NAME".
func newDisk(asset string) *disk {
	d := &disk{fixed: map[path]string{}, files: map[path]string{}}
	if asset == "" {
		return d
	}
	for _, file := range strings.Split("\n"+assets.Text("hosts/"+asset), "\n-- ")[1:] {
		head, text, _ := strings.Cut(file, "\n")
		dir, name, _ := strings.Cut(head, "/")
		d.fixed[path{dir, name}] = strings.TrimRight(text, "\n") + "\n"
	}
	return d
}

// read returns the file of that name from the first directory that has one.
func (d *disk) read(name string, dirs ...string) (text, dir string, ok bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	for _, dir := range dirs {
		if text, ok := d.files[path{dir, name}]; ok {
			return text, dir, true
		}
		if text, ok := d.fixed[path{dir, name}]; ok {
			return text, dir, true
		}
	}
	return "", "", false
}

func (d *disk) text(dir, name string) string {
	text, _, _ := d.read(name, dir)
	return text
}

func (d *disk) names(dir string) (names []string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	for _, files := range []map[path]string{d.fixed, d.files} {
		for p := range maps.Keys(files) {
			if p.dir == dir {
				names = append(names, p.name)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (d *disk) write(p path, text string) error {
	return d.change(p, func(string) string { return text })
}

func (d *disk) append(p path, text string) error {
	return d.change(p, func(old string) string { return old + text })
}

func (d *disk) change(p path, edit func(string) string) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	old, exists := d.files[p]
	if !exists {
		old = d.fixed[p]
	}
	text := edit(old)
	switch {
	case !exists && len(d.files) == maxFiles:
		return errDiskFull
	case len(text) > maxFile:
		return errTooLong
	}
	d.files[p] = text
	return nil
}

func (d *disk) remove(p path) bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	_, exists := d.files[p]
	delete(d.files, p)
	return exists
}

// mail adds a message to a mailbox, and tells its owner.
func (j *job) mail(box path, text, news string) error {
	head := "From " + j.user + j.m.now().Format(" 01/02/06 1504") + "\n"
	err := j.m.disk.append(box, head+text)
	if err == nil && box.dir != j.user {
		j.m.tellUser(box.dir, news)
	}
	return err
}
