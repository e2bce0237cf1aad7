package disk

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"time"

	"olstelnet/ols/plaintext"
)

const (
	format     = 1
	formatFile = "FORMAT"
	lockFile   = ".lock"
	tempFile   = ".saving" // one name serves, as the lock is held; so a kill leaves no heap of them
	lockWait   = 5 * time.Second
)

// A folder is a store of plain files, which other processes and their owner's editor may share.
// Every path is opened through an [os.Root], so no link leads out of it.
type folder struct {
	dir string
	mu  sync.Mutex
}

// Folder returns the store in a folder, which is made when something is first saved.
func Folder(dir string) (Store, error) {
	f := &folder{dir: dir}
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, errors.New("it is a file, and the disk is a folder")
	}
	_, err := f.checkFormat()
	return f, err
}

func (f *folder) checkFormat() (marked bool, err error) {
	data, err := f.Read(formatFile)
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	} else if err != nil {
		return false, fmt.Errorf("%s: %w", formatFile, err)
	}
	text, _ := plaintext.Decode(data)
	switch version, _ := strconv.Atoi(strings.TrimSpace(text)); {
	case version > format:
		return true, fmt.Errorf("its FORMAT is %d, from a newer ols; this one knows %d, and leaves it untouched", version, format)
	case version != format:
		return true, fmt.Errorf("its FORMAT file should hold the number %d, and has %.20q", format, text)
	}
	return true, nil
}

// in gives only the cause of a failure, since a host's caller has no business with the server's paths.
func (f *folder) in(do func(*os.Root) error) error {
	root, err := os.OpenRoot(f.dir)
	if err == nil {
		defer root.Close()
		err = do(root)
	}
	if errors.Is(err, syscall.ENOTDIR) {
		return fs.ErrNotExist
	}
	return cause(err)
}

func cause(err error) error {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return err
}

func (f *folder) List(dir string) (names []string, err error) {
	err = f.in(func(root *os.Root) error {
		if info, err := root.Stat(dir); err != nil || !info.IsDir() {
			return err
		}
		entries, err := fs.ReadDir(root.FS(), dir)
		for _, e := range entries {
			if !strings.HasPrefix(e.Name(), ".") && (!e.IsDir() || !strings.Contains(dir, "/")) {
				names = append(names, e.Name())
			}
		}
		return err
	})
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return names, err
}

func (f *folder) Read(name string) (data []byte, err error) {
	err = f.in(func(root *os.Root) error {
		if info, err := root.Stat(name); err != nil {
			return err
		} else if !info.Mode().IsRegular() { // opening a pipe would wait for ever
			return errors.New("it is not a plain file")
		}
		file, err := root.Open(name)
		if err != nil {
			return err
		}
		defer file.Close()
		data, err = io.ReadAll(io.LimitReader(file, 4<<20))
		return err
	})
	return data, err
}

func (f *folder) Write(name string, data []byte) error {
	return f.in(func(root *os.Root) error {
		if err := makeDir(root, path.Dir(name)); err != nil {
			return err
		}
		if old, err := root.Stat(name); err == nil && old.Mode().Perm()&0o200 == 0 {
			return errors.New("the file is read-only")
		}
		temp := path.Join(path.Dir(name), tempFile)
		_ = root.Remove(temp)
		file, err := root.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
		if err != nil {
			return err
		}
		_, err = file.Write(data)
		if err = cmp.Or(err, file.Sync(), file.Close()); err == nil {
			// A Root cannot rename before Go 1.25. It has just vouched for this folder, and a rename follows no link at its end.
			err = os.Rename(filepath.Join(f.dir, temp), filepath.Join(f.dir, name))
		}
		if err != nil {
			_ = root.Remove(temp)
			return err
		}
		syncDir(root, path.Dir(name))
		return nil
	})
}

func makeDir(root *os.Root, dir string) error {
	if _, err := root.Stat(dir); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	defer syncDir(root, path.Dir(dir))
	return cmp.Or(makeDir(root, path.Dir(dir)), root.Mkdir(dir, 0o700))
}

// syncDir makes a new name outlast a power cut, on the systems that can.
func syncDir(root *os.Root, dir string) {
	if file, err := root.Open(dir); err == nil {
		_ = file.Sync()
		_ = file.Close()
	}
}

func (f *folder) Remove(name string) error {
	return f.in(func(root *os.Root) error {
		defer syncDir(root, path.Dir(name))
		return root.Remove(name)
	})
}

func (f *folder) Lock() (unlock func(), err error) {
	f.mu.Lock()
	var file *os.File
	unlock = func() {
		_ = file.Close() // which lets go of the lock, as a kill does
		f.mu.Unlock()
	}
	if _, err = f.checkFormat(); err == nil {
		err = cause(os.MkdirAll(f.dir, 0o700))
	}
	if err == nil {
		err = f.in(func(root *os.Root) (err error) {
			file, err = root.OpenFile(lockFile, os.O_RDWR|os.O_CREATE, 0o600)
			return err
		})
	}
	if err == nil {
		err = f.take(file)
	}
	if err != nil {
		unlock()
		return nil, err
	}
	return unlock, nil
}

// take waits for the lock, and marks a new folder with its format.
func (f *folder) take(lock *os.File) error {
	for end := time.Now().Add(lockWait); isLocked(lock); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(end) {
			return errors.New("another ols is holding the disk: let it go on, and try again")
		}
	}
	if marked, err := f.checkFormat(); marked || err != nil {
		return err
	}
	return f.Write(formatFile, fmt.Appendln(nil, format))
}
