//go:build !linux

package hugeheap

// Advise does nothing here.
func Advise() {}
