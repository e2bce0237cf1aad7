package ols

import "olstelnet/ols/internal/disk"

// A Disk keeps what users save, at the built-in hosts and at the console.
// Where a nil one is given, files are kept in memory.
type Disk = disk.Store

// OpenDisk returns the disk in a folder, which is made when something is first
// saved. It refuses one of a newer format. There is nothing to close.
func OpenDisk(dir string) (Disk, error) { return disk.Folder(dir) }

// MemoryDisk returns an empty disk that lasts as long as the process.
func MemoryDisk() Disk { return disk.Memory() }
