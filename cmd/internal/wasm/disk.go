//go:build js && wasm

package main

import (
	"io/fs"
	"slices"
	"strings"
	"sync"
	"syscall/js"

	"olstelnet/ols"
)

// A browserDisk is assets/web/static/disk.js.
type browserDisk struct {
	store    js.Value
	changing sync.Mutex
}

// openDisk gives a disk in memory if the browser has none to give.
func openDisk(worker js.Value) (ols.Disk, error) {
	store, err := await(worker.Call("openDisk"))
	if err != nil {
		return ols.MemoryDisk(), err
	}
	return &browserDisk{store: store}, nil
}

func (d *browserDisk) List(dir string) (names []string, err error) {
	paths, err := await(d.store.Call("below", dir+"/"))
	for i := 0; err == nil && i < paths.Length(); i++ {
		name, _, _ := strings.Cut(strings.TrimPrefix(paths.Index(i).String(), dir+"/"), "/")
		names = append(names, name)
	}
	slices.Sort(names)
	return slices.Compact(names), err
}

func (d *browserDisk) Read(path string) ([]byte, error) {
	text, err := await(d.store.Call("read", path))
	switch {
	case err != nil:
		return nil, err
	case text.IsUndefined():
		return nil, fs.ErrNotExist
	}
	return []byte(text.String()), nil
}

func (d *browserDisk) Write(path string, data []byte) error {
	_, err := await(d.store.Call("write", path, string(data)))
	return err
}

func (d *browserDisk) Remove(path string) error {
	_, err := await(d.store.Call("remove", path))
	return err
}

func (d *browserDisk) Lock() (unlock func(), err error) {
	d.changing.Lock()
	release, err := await(d.store.Call("lock"))
	if err != nil {
		d.changing.Unlock()
		return nil, err
	}
	return func() {
		release.Invoke()
		d.changing.Unlock()
	}, nil
}
