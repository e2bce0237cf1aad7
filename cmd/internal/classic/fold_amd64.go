package classic

// foldBlocks copies src to dst, 64 bytes at a time, without the CR of each CR LF. It leaves at least
// the last 64 bytes. dst must be as long as src, and apart from it.
//
// A flood spends more time here than anywhere but the kernel, and a call of bytes.IndexByte for each line takes four times as long.
//
//go:noescape
func foldBlocks(dst, src []byte) (written, read int)
