// Package disk is the files that users keep.
package disk

import (
	"errors"
	"maps"
	"slices"
	"sync"
)

// The bounds on what users may store at one host.
const (
	maxFiles = 512
	MaxFile  = 16 << 10
)

var (
	errDiskFull = errors.New("the disk is full: delete a file")
	errTooLong  = errors.New("the file would be too long")
)

// A Path names a file.
type Path struct{ Dir, Name string }

// A Disk is a host's files. Those it starts with lie beneath the users' own,
// and show again when one of those is removed.
type Disk struct {
	fixed map[Path]string

	mu    sync.Mutex
	files map[Path]string
}

// New returns a disk that holds only the given files, which it keeps and never changes.
func New(fixed map[Path]string) *Disk { return &Disk{fixed: fixed, files: map[Path]string{}} }

// Read returns the file of that name from the first directory that has one.
func (d *Disk) Read(name string, dirs ...string) (text, dir string, ok bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	for _, dir := range dirs {
		if text, ok := d.files[Path{dir, name}]; ok {
			return text, dir, true
		}
		if text, ok := d.fixed[Path{dir, name}]; ok {
			return text, dir, true
		}
	}
	return "", "", false
}

// Text returns a file, or "".
func (d *Disk) Text(dir, name string) string {
	text, _, _ := d.Read(name, dir)
	return text
}

// Names lists a directory in order.
func (d *Disk) Names(dir string) (names []string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	for _, files := range []map[Path]string{d.fixed, d.files} {
		for p := range maps.Keys(files) {
			if p.Dir == dir {
				names = append(names, p.Name)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Write makes or replaces a file.
func (d *Disk) Write(p Path, text string) error {
	return d.change(p, func(string) string { return text })
}

// Append adds to a file, which it makes if need be.
func (d *Disk) Append(p Path, text string) error {
	return d.change(p, func(old string) string { return old + text })
}

func (d *Disk) change(p Path, edit func(string) string) error {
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
	case len(text) > MaxFile:
		return errTooLong
	}
	d.files[p] = text
	return nil
}

// Remove removes a user's file, and reports whether there was one.
func (d *Disk) Remove(p Path) bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	_, exists := d.files[p]
	delete(d.files, p)
	return exists
}
