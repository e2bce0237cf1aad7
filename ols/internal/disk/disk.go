// Package disk is the files that users keep, in memory or in a folder.
package disk

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"olstelnet/ols/plaintext"
)

// ErrNotFound says that there is no file of a name.
var ErrNotFound = errors.New("file not found")

// Everyone is a directory whose fixed files are in each user's.
const Everyone = "*"

// A Path names a file. Letter case does not count.
type Path struct{ Dir, Name string }

func (p Path) key() Path { return Path{key(p.Dir), key(p.Name)} }

// A File is one that has been read.
type File struct {
	Path
	Text string
}

// A Disk is a host's files. Those it starts with lie beneath the users' own,
// and show again when one of those is removed.
type Disk struct {
	MaxFile int // [MaxFile], unless it is changed before any use

	store  Store
	site   string
	fixed  map[Path]File   // by key
	system map[string]bool // the keys of their directories

	// The store's lock guards these.
	shares shares
	room   int // for more files, since they were last counted
}

// New returns a site's part of a store, above the given files.
func New(store Store, site string, fixed map[Path]string) *Disk {
	d := &Disk{MaxFile: MaxFile, store: store, site: site, fixed: map[Path]File{}, system: map[string]bool{}, shares: shares{map[string]claim{}, map[Owner]int{}}}
	for p, text := range fixed {
		d.fixed[p.key()], d.system[key(p.Dir)] = File{p, text}, true
	}
	return d
}

// fixedDir returns the key of the directory that lies beneath one.
func (d *Disk) fixedDir(dir string) string {
	if d.system[key(dir)] {
		return key(dir)
	}
	return Everyone
}

// entries returns the stored paths in a folder that answer to a name, the one spelt so first.
func (d *Disk) entries(folder, name string) (paths []string, err error) {
	names, err := d.store.List(folder)
	exact, want := stored(name), key(name)
	for _, n := range names {
		if n == exact {
			paths = slices.Insert(paths, 0, folder+"/"+n)
		} else if key(shown(n)) == want {
			paths = append(paths, folder+"/"+n)
		}
	}
	return paths, err
}

// find returns where a file is stored, or would be.
func (d *Disk) find(p Path) (where string, exists bool, err error) {
	if p.Dir == "" || p.Name == "" {
		return "", false, ErrNotFound
	}
	dirs, err := d.entries(d.site, p.Dir)
	for _, dir := range dirs {
		if files, err := d.entries(dir, p.Name); err != nil {
			return "", false, err
		} else if len(files) > 0 {
			return files[0], true, nil
		}
	}
	return append(dirs, d.site+"/"+stored(p.Dir))[0] + "/" + stored(p.Name), false, err
}

// Read returns the file of that name from the first directory that has one.
// A file that is there but cannot be read is not passed over, lest it be taken for new.
func (d *Disk) Read(name string, dirs ...string) (File, error) {
	for _, dir := range dirs {
		where, exists, err := d.find(Path{dir, name})
		if exists {
			var text string
			if text, err = d.decode(where); err == nil {
				return File{Path{dir, shown(path.Base(where))}, text}, nil
			}
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, ErrNotFound) {
			return File{}, fmt.Errorf("%s cannot be read: %w", name, err)
		}
		if f, ok := d.fixed[Path{d.fixedDir(dir), key(name)}]; ok {
			return File{Path{dir, f.Name}, f.Text}, nil
		}
	}
	return File{}, ErrNotFound
}

func (d *Disk) decode(where string) (text string, err error) {
	data, err := d.store.Read(where)
	if err == nil {
		text, err = plaintext.Decode(data)
	}
	if len(text) > d.MaxFile {
		return "", fmt.Errorf("it is over %d KiB, which is the limit: split it", d.MaxFile>>10)
	}
	return text, err
}

// Text returns a file, or "".
func (d *Disk) Text(dir, name string) string {
	f, _ := d.Read(name, dir)
	return f.Text
}

// Names lists in order the files of a directory that fit a pattern, with wildcards as for matcher.
func (d *Disk) Names(dir, pattern string) (names []string) {
	dirs, _ := d.entries(d.site, dir) // what cannot be listed says why when it is read or written
	for _, dir := range dirs {
		found, _ := d.store.List(dir)
		for _, name := range found {
			names = append(names, shown(name))
		}
	}
	for p, f := range d.fixed {
		if p.Dir == d.fixedDir(dir) {
			names = append(names, f.Name)
		}
	}
	slices.SortStableFunc(names, func(a, b string) int { return strings.Compare(key(a), key(b)) })
	names = slices.CompactFunc(names, func(a, b string) bool { return key(a) == key(b) })
	fits := matcher(pattern)
	return slices.DeleteFunc(names, func(name string) bool { return !fits(name) })
}

// change runs do with the store locked.
func (d *Disk) change(p Path, do func(where string, exists bool) error) error {
	unlock, err := d.store.Lock()
	if err != nil {
		return err
	}
	defer unlock()
	where, exists, err := d.find(p)
	if err != nil {
		return err
	}
	return do(where, exists)
}

// Write makes or replaces a file.
func (d *Disk) Write(p Path, text string, by Owner) error {
	return d.change(p, func(where string, exists bool) error { return d.put(where, exists, text, by) })
}

// Create makes a file, unless there is one of that name.
func (d *Disk) Create(p Path, text string, by Owner) error {
	return d.change(p, func(where string, exists bool) error {
		if exists {
			return fmt.Errorf("there is a file %s already: delete it, or choose another name", p.Name)
		}
		return d.put(where, false, text, by)
	})
}

// Append adds to a mailbox, which it makes if need be. One owner may fill only half of it.
func (d *Disk) Append(p Path, text string, by Owner) error {
	return d.change(p, func(where string, exists bool) error {
		old, err := d.Read(p.Name, p.Dir)
		if err != nil && !errors.Is(err, ErrNotFound) {
			return err
		}
		if added := d.shares.files[where].added[by]; exists && added > 0 && added+len(text) > MaxFile/2 {
			return errTooMuch
		}
		if old.Text != "" && !strings.HasSuffix(old.Text, "\n") {
			old.Text += "\n"
		}
		if err = d.put(where, exists, old.Text+text, by); err == nil {
			d.shares.files[where].added[by] += len(text)
		}
		return err
	})
}

// Discard takes off the start of a mailbox the text that has been read. What has come since stays.
func (d *Disk) Discard(p Path, read string, by Owner) error {
	return d.change(p, func(where string, exists bool) error {
		f, err := d.Read(p.Name, p.Dir)
		if err != nil {
			return err
		}
		rest := strings.TrimPrefix(f.Text, read)
		if _, covers := d.fixed[Path{d.fixedDir(p.Dir), key(p.Name)}]; rest == "" && !covers {
			return d.remove(where)
		}
		d.shares.free(where)
		return d.put(where, exists, rest, by)
	})
}

func (d *Disk) put(where string, exists bool, text string, by Owner) error {
	if len(text) > d.MaxFile {
		return fmt.Errorf("the file would be too long: the limit is %d KiB", d.MaxFile>>10)
	}
	if !exists {
		d.shares.free(where) // it may have been removed by hand
		if names, _ := d.store.List(path.Dir(where)); len(names) >= maxInDir {
			return errDirFull
		}
	}
	c, err := d.shares.claimFor(where, len(text), by)
	if err == nil && !exists && !d.hasRoom() {
		err = errDiskFull
	}
	if err == nil {
		err = d.store.Write(where, []byte(text))
	}
	if err == nil {
		d.shares.take(where, c)
	}
	return err
}

// hasRoom takes the room for one file. It counts them again only when all that it knew of is used.
func (d *Disk) hasRoom() bool {
	if d.room <= 0 {
		d.room = maxFiles
		dirs, _ := d.store.List(d.site)
		for _, dir := range dirs {
			names, _ := d.store.List(d.site + "/" + dir)
			d.room -= len(names)
		}
	}
	d.room--
	return d.room >= 0
}

// Remove removes a user's file.
func (d *Disk) Remove(p Path) error {
	if _, exists, err := d.find(p); !exists { // so that a folder is not made for nothing
		return cmp.Or(err, ErrNotFound)
	}
	return d.change(p, func(where string, _ bool) error { return d.remove(where) })
}

func (d *Disk) remove(where string) error {
	err := d.store.Remove(where)
	if err == nil {
		d.shares.free(where)
	}
	return err
}
