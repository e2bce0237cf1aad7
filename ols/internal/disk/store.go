package disk

import (
	"io/fs"
	"maps"
	"path"
	"slices"
	"sync"
)

// A Store is where files are kept, each by a path SITE/USER/NAME. Any number of goroutines may use one.
type Store interface {
	// List returns the names in SITE or SITE/USER; none if there is no such folder.
	List(dir string) ([]string, error)
	// Read fails with [fs.ErrNotExist] if there is no such file. Of a long one it need give no more than 4 MiB.
	Read(path string) ([]byte, error)
	// Write makes or replaces a file, whole or not at all.
	Write(path string, data []byte) error
	Remove(path string) error
	// Lock keeps everyone else from writing and removing.
	Lock() (unlock func(), err error)
}

// Memory returns a store that lasts as long as the process.
func Memory() Store { return &memory{dirs: map[string]map[string][]byte{}} }

type memory struct {
	changing sync.Mutex

	mu   sync.Mutex
	dirs map[string]map[string][]byte // a folder is a nil entry of its parent
}

func (m *memory) List(dir string) ([]string, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	return slices.Sorted(maps.Keys(m.dirs[dir])), nil
}

func (m *memory) Read(name string) ([]byte, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	data, ok := m.dirs[path.Dir(name)][path.Base(name)]
	if !ok {
		return nil, fs.ErrNotExist
	}
	return data, nil
}

func (m *memory) Write(name string, data []byte) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	for ; name != "."; name, data = path.Dir(name), nil {
		if m.dirs[path.Dir(name)] == nil {
			m.dirs[path.Dir(name)] = map[string][]byte{}
		}
		m.dirs[path.Dir(name)][path.Base(name)] = data
	}
	return nil
}

func (m *memory) Remove(name string) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	for ; name != "." && len(m.dirs[name]) == 0; name = path.Dir(name) {
		delete(m.dirs, name)
		delete(m.dirs[path.Dir(name)], path.Base(name))
	}
	return nil
}

func (m *memory) Lock() (func(), error) {
	m.changing.Lock()
	return m.changing.Unlock, nil
}

// As returns the disk's store for someone else's [Disk], whose writes then keep to this one's bounds and shares.
func (d *Disk) As(by Owner) Store { return lent{d.store, d, by} }

type lent struct {
	Store
	disk *Disk
	by   Owner
}

func (l lent) Write(where string, data []byte) error {
	_, err := l.Read(where)
	return l.disk.put(where, err == nil, string(data), l.by)
}
