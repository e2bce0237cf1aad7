// Package textfile reads text files as people save them, and saves files safely.
package textfile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
	"sync"

	"olstelnet/ols/plaintext"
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

// Read returns a file's text, as [plaintext.Decode] gives it.
func Read(name string, r io.Reader) (text string, err error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	if err == nil && len(data) > MaxSize {
		err = errors.New("it is over 1 MiB, which is the limit: check that it is the right file, or split it")
	}
	if err == nil {
		text, err = plaintext.Decode(data)
	}
	if err != nil {
		return "", &Error{File: name, Err: err}
	}
	return text, nil
}

// foreign is what Cyrillic, Greek or an Asian script looks like when it is taken for Windows-1252.
var foreign = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)^[^#\n]*[\x{80}-\x{FF}ŒœŠšŸŽžƒˆ˜†‡‰‚„‹›]{3}`)
})

// Misread names the first line of a file's text that seems to be in a code page other than the Western one, if any does.
func Misread(name, text string) error {
	if text == "" { // as at most starts
		return nil
	}
	at := foreign().FindStringIndex(text)
	if at == nil {
		return nil
	}
	return &Error{name, 1 + strings.Count(text[:at[0]], "\n"), errors.New("this seems to be in a code page that ols does not know: save the file in UTF-8")}
}
