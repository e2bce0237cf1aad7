//go:build !amd64

package classic

// foldBlocks leaves it all to foldLines.
func foldBlocks(_, _ []byte) (written, read int) { return 0, 0 }
