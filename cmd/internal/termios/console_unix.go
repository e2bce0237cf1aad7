//go:build !windows

package termios

import "os"

// EnableSequences does nothing here, where every terminal obeys them.
func EnableSequences(*os.File) (restore func()) { return func() {} }
