// Package textfile reads text files as people save them, and saves files safely.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// MaxSize bounds a file.
const MaxSize = 1 << 20

// An Error is a mistake in a user's file.
type Error struct {
	File string
	Line int // 0 if the mistake is in no one line
	Err  error
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// ReadFile is [Read] of the named file.
func ReadFile(name string) (string, error) {
	f, err := os.Open(Path(name))
	if err != nil {
		return "", &Error{File: name, Err: errors.Unwrap(err)}
	}
	defer f.Close()
	return Read(name, f)
}

// Read returns a file's text in UTF-8, with "\n" for each end of line and a
// plain space for the no-break space of text copied from a page. It
// knows Unicode in its usual encodings, and takes what is not for Windows-1252.
func Read(name string, r io.Reader) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	if err == nil && len(data) > MaxSize {
		err = errors.New("it is over 1 MiB, which is the limit: check that it is the right file, or split it")
	}
	if err == nil {
		data, err = encodingOf(data).NewDecoder().Bytes(data)
	}
	if err == nil && bytes.IndexByte(data, 0) >= 0 {
		err = errors.New("it is not a text file: save it as plain text in UTF-8")
	}
	if err != nil {
		return "", &Error{File: name, Err: err}
	}
	text := strings.TrimSuffix(string(data), "\x1a") // DOS's end-of-file mark
	return plain.Replace(text), nil
}

const byteOrderMark = "\ufeff"

var plain = strings.NewReplacer(byteOrderMark, "", "\u00a0", " ", "\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// encodingOf returns an encoding that takes a byte-order mark for a character, so that it can be written back.
func encodingOf(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), len(data) > 1 && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), len(data) > 1 && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf8.Valid(data), starts("\xef\xbb\xbf"):
		return unicode.UTF8
	}
	return charmap.Windows1252
}
