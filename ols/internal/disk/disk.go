// Package disk is the files that users keep.
package disk

import (
	"errors"
	"iter"
	"maps"
	"slices"
	"sync"
)

// The bounds on what users may store at one host.
const (
	MaxFile = 16 << 10

	maxInDir   = 512
	maxByOwner = 1024 // so that a class behind one address has room beside its greediest member
	maxFiles   = 4096
)

var (
	errDirFull  = errors.New("the directory is full: delete a file")
	errShare    = errors.New("your site's share of the disk is full: delete a file")
	errDiskFull = errors.New("the disk is full: delete a file")
	errTooLong  = errors.New("the file would be too long")
	errTooMuch  = errors.New("half of that mailbox is from your site already")
)

// An Owner is whose share of the disk a file takes. Names are free, so it is not a user's name.
type Owner string

type file struct {
	text  string
	owner Owner
	added map[Owner]int // by Append
}

// A Path names a file.
type Path struct{ Dir, Name string }

// A Disk is a host's files. Those it starts with lie beneath the users' own,
// and show again when one of those is removed.
type Disk struct {
	fixed map[Path]string

	mu      sync.Mutex
	files   map[Path]file
	inDir   map[string]int
	byOwner map[Owner]int
}

// New returns a disk that holds only the given files, which it keeps and never changes.
func New(fixed map[Path]string) *Disk {
	return &Disk{fixed: fixed, files: map[Path]file{}, inDir: map[string]int{}, byOwner: map[Owner]int{}}
}

// Read returns the file of that name from the first directory that has one.
func (d *Disk) Read(name string, dirs ...string) (text, dir string, ok bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	for _, dir := range dirs {
		if f, ok := d.files[Path{dir, name}]; ok {
			return f.text, dir, true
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
	for _, files := range []iter.Seq[Path]{maps.Keys(d.fixed), maps.Keys(d.files)} {
		for p := range files {
			if p.Dir == dir {
				names = append(names, p.Name)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Write makes or replaces a file.
func (d *Disk) Write(p Path, text string, by Owner) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.put(p, file{text: text, owner: by})
}

// Append adds to a mailbox, which it makes if need be. One owner may fill only half of it.
func (d *Disk) Append(p Path, text string, by Owner) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	f, exists := d.files[p]
	if !exists {
		f = file{text: d.fixed[p], owner: by}
	}
	if f.added[by] > 0 && f.added[by]+len(text) > MaxFile/2 {
		return errTooMuch
	}
	added := map[Owner]int{}
	maps.Copy(added, f.added)
	added[by] += len(text)
	return d.put(p, file{f.text + text, f.owner, added})
}

func (d *Disk) put(p Path, f file) error {
	old, exists := d.files[p]
	switch {
	case len(f.text) > MaxFile:
		return errTooLong
	case exists:
		f.owner = old.owner
	case d.inDir[p.Dir] == maxInDir:
		return errDirFull
	case d.byOwner[f.owner] == maxByOwner:
		return errShare
	case len(d.files) == maxFiles:
		return errDiskFull
	default:
		d.inDir[p.Dir]++
		d.byOwner[f.owner]++
	}
	d.files[p] = f
	return nil
}

// Remove removes a user's file, and reports whether there was one.
func (d *Disk) Remove(p Path) bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	f, exists := d.files[p]
	if exists {
		delete(d.files, p)
		uncount(d.inDir, p.Dir)
		uncount(d.byOwner, f.owner)
	}
	return exists
}

func uncount[K comparable](counts map[K]int, key K) {
	if counts[key]--; counts[key] == 0 {
		delete(counts, key)
	}
}
