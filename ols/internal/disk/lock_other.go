//go:build !linux && !darwin && !windows

package disk

import "os"

func isLocked(*os.File) bool { return false }
