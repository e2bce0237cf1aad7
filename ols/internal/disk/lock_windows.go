package disk

import (
	"errors"
	"os"

	"golang.org/x/sys/windows"
)

// isLocked reports whether another holds the file's lock, and otherwise takes it, if the file system has locks.
func isLocked(file *os.File) bool {
	const flags = windows.LOCKFILE_EXCLUSIVE_LOCK | windows.LOCKFILE_FAIL_IMMEDIATELY
	return errors.Is(windows.LockFileEx(windows.Handle(file.Fd()), flags, 0, 1, 0, new(windows.Overlapped)), windows.ERROR_LOCK_VIOLATION)
}
