package textfile

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"olstelnet/ols/plaintext"
)

// Save writes a file whole or not at all: an older one stays until the new is
// safe on the disk. A new file gets perm, and an old one keeps its own.
func Save(name string, perm fs.FileMode, content io.WriterTo) error {
	err := save(Path(name), perm, content)
	var failed *fs.PathError
	if errors.As(err, &failed) { // the user knows nothing of the temporary file
		failed.Path = name
	}
	return err
}

func save(name string, perm fs.FileMode, content io.WriterTo) error {
	if target, err := filepath.EvalSymlinks(name); err == nil {
		name = target
	}
	old, err := os.Stat(name)
	if err == nil {
		file, err := os.OpenFile(name, os.O_WRONLY, 0) // which a file that is read-only refuses
		if err != nil {
			return err
		}
		if !old.Mode().IsRegular() { // a device or a pipe cannot be replaced
			_, err = content.WriteTo(file)
			return cmp.Or(err, file.Close())
		}
		_ = file.Close()
	}
	temporary := filepath.Join(filepath.Dir(name), ".ols-"+rand.Text())
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return err
	}
	defer os.Remove(temporary)
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	if _, err = content.WriteTo(file); err == nil {
		err = file.Sync()
	}
	if err = cmp.Or(err, file.Close()); err != nil {
		return err
	}
	return os.Rename(temporary, name)
}

// Rewrite saves what edit makes of a file's text, as [Read] gives it; of "" if there is no file.
// The encoding, the line ends and every line that edit leaves alone stay as they were.
func Rewrite(name string, edit func(text string) (string, error)) error {
	name = Path(name)
	data, err := os.ReadFile(name)
	if errors.Is(err, fs.ErrNotExist) {
		err = os.MkdirAll(filepath.Dir(name), 0o700)
	}
	if err != nil {
		return err
	}
	text, err := Read(name, bytes.NewReader(data))
	if err == nil {
		text, err = edit(text)
	}
	if err != nil {
		return err
	}
	code := plaintext.EncodingOf(data)
	was, _ := code.NewDecoder().String(string(data)) // Read has done as much
	if data, err = code.NewEncoder().Bytes([]byte(asWritten(text, was))); err != nil {
		return fmt.Errorf("%s is not in UTF-8, and cannot hold that: %w", name, err)
	}
	return Save(name, 0o600, bytes.NewReader(data))
}

const byteOrderMark = "\ufeff"

// asWritten undoes in text what [Read] does to the lines of was.
func asWritten(text, was string) string {
	was, marked := strings.CutPrefix(was, byteOrderMark)
	end := cmp.Or(regexp.MustCompile(`\r*\n|\r`).FindString(was), "\n")
	written := map[string]string{}
	for line := range strings.SplitSeq(was, end) {
		read, _ := plaintext.Decode([]byte(line))
		written[read] = line
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = cmp.Or(written[line], line)
	}
	if marked {
		lines[0] = byteOrderMark + lines[0]
	}
	return strings.Join(lines, end)
}
