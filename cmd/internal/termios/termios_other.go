//go:build !linux && !darwin

package termios

import "os"

// Read returns the usual settings.
func Read(*os.File) Settings { return usual() }

// NotifyStop does nothing here.
func NotifyStop(chan<- os.Signal) {}

// NotifyResize does nothing here.
func NotifyResize(chan<- os.Signal) {}

// Suspend does nothing here.
func Suspend() {}
