package classic

import (
	"bytes"
	"io"
)

const maxCommand = 4096

// An input reads standard input only when asked to, so that no read is
// waiting while a subshell has the terminal.
type input struct {
	r       io.Reader
	chunks  chan []byte // nil for the end
	reading bool
	ended   bool
	pending []byte
}

func newInput(r io.Reader) *input { return &input{r: r, chunks: make(chan []byte, 1)} }

// next returns the channel that the next chunk will come on. Pass it to got.
func (in *input) next() <-chan []byte {
	if !in.reading && !in.ended {
		in.reading = true
		go func() {
			buf := make([]byte, 16<<10)
			if n, _ := io.ReadAtLeast(in.r, buf, 1); n > 0 {
				in.chunks <- buf[:n]
			} else {
				in.chunks <- nil
			}
		}()
	}
	return in.chunks
}

func (in *input) got(chunk []byte) {
	in.reading, in.ended, in.pending = false, chunk == nil, append(in.pending, chunk...)
}

// line takes a command line, if a whole one has come. It may end with CR,
// if it was typed before the terminal left raw mode.
func (in *input) line() (string, bool) {
	end := bytes.IndexAny(in.pending, "\r\n")
	if end < 0 && (len(in.pending) > maxCommand || in.ended && len(in.pending) > 0) {
		end = len(in.pending)
	} else if end < 0 {
		return "", false
	}
	line, rest := string(in.pending[:end]), in.pending[end:]
	if bytes.HasPrefix(rest, []byte("\r\n")) {
		rest = rest[1:]
	}
	in.pending = rest[min(1, len(rest)):]
	return line, true
}
