// Package hugeheap asks Linux for the start of the heap in huge pages. On a virtual
// machine, faulting it in by 4 KiB takes a third of the time to the first frame.
package hugeheap
