//go:build !linux && !darwin

package termios

import (
	"os"
	"syscall"
)

// Read returns the usual settings.
func Read(*os.File) Settings { return usual() }

// NotifyStop does nothing here.
func NotifyStop(chan<- os.Signal) {}

// Suspend does nothing here.
func Suspend() {}

// NotifyContinue does nothing here.
func NotifyContinue(chan<- os.Signal) {}

func endSignals() []os.Signal { return []os.Signal{os.Interrupt, syscall.SIGTERM} }
