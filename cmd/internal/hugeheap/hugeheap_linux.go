package hugeheap

import (
	"syscall"
	"unsafe"
)

// It imports so little that it is initialised before nearly all that allocates.
func init() { Advise() }

// Advise covers the part of the heap that is being filled now. It changes no byte, and a kernel may ignore it.
func Advise() {
	const (
		hugePage = 2 << 20
		collapse = 25 // MADV_COLLAPSE, for a part that is in use already
	)
	fresh := make(chan [8 << 10]byte, 2) // a channel is always on the heap, and one of this size on pages of its own
	start := *(*uintptr)(unsafe.Pointer(&fresh)) &^ (hugePage - 1)
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, start, 2*hugePage, syscall.MADV_HUGEPAGE)
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, start, hugePage, collapse)
}
