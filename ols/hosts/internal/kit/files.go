package kit

import (
	"errors"
	"strings"

	"olstelnet/ols/internal/disk"
)

// Show is List for text that may have come from anywhere, such as a file: only what a teletype prints passes.
func (j *Job) Show(text string) {
	lines := strings.Split(Fold(strings.ReplaceAll(text, "\t", " ")), "\n")
	for i := range lines {
		lines[i] = Printable(lines[i])
	}
	j.List(strings.Join(lines, "\n"))
}

// Complain reports an error of the disk, if there is one: missing is the host's own word for no such file.
func (j *Job) Complain(err error, missing string) (failed bool) {
	if errors.Is(err, disk.ErrNotFound) {
		j.Show(missing)
	} else if err != nil {
		j.Show("? " + err.Error())
	}
	return err != nil
}

// IsWild reports whether a name has a wildcard.
func IsWild(name string) bool { return strings.ContainsAny(name, "*?%") }

// Expand returns the files that fit a pattern; or, for a plain name, that name in the first of the directories to have it.
func (j *Job) Expand(pattern string, dirs ...string) (paths []disk.Path) {
	for _, dir := range dirs {
		for _, name := range j.m.Disk().Names(dir, pattern) {
			if paths = append(paths, disk.Path{Dir: dir, Name: name}); !IsWild(pattern) {
				return paths
			}
		}
	}
	return paths
}

// TypeFiles prints the files that fit a pattern, each after what head gives, if that is not nil.
func (j *Job) TypeFiles(paths []disk.Path, missing string, head func(disk.Path) string) {
	if len(paths) == 0 {
		j.Show(missing)
	}
	for _, p := range paths {
		if f, err := j.m.Disk().Read(p.Name, p.Dir); !j.Complain(err, missing) && head != nil {
			j.Show(head(p) + "\n" + f.Text)
		} else if err == nil {
			j.Show(f.Text)
		}
		if j.caller.attentions.Load() > 0 {
			return
		}
	}
}

// DeleteFiles removes the user's files that fit a pattern. It asks first if that is a wild one.
func (j *Job) DeleteFiles(pattern, missing string) {
	paths, removed := j.Expand(pattern, j.User()), false
	if IsWild(pattern) && len(paths) > 0 {
		var names []string
		for _, p := range paths {
			names = append(names, p.Name)
		}
		j.Show(Wrap(strings.Join(names, "  ")))
		if answer, _ := j.Ask("DELETE THESE? (YES OR NO) "); !strings.HasPrefix(Upper(answer), "Y") {
			return
		}
	}
	for _, p := range paths {
		if err := j.m.Disk().Remove(p); !errors.Is(err, disk.ErrNotFound) {
			j.Complain(err, "")
			removed = true
		}
	}
	if !removed {
		j.Show(missing)
	}
}

// CopyFile makes a new file of the user's from one of theirs or of the other directories, and if asked removes the first.
func (j *Job) CopyFile(from, to string, remove bool, dirs ...string) error {
	if !IsName(strings.Replace(to, " ", "", 1)) {
		return errors.New("give two names: the file's, and the new one")
	}
	f, err := j.m.Disk().Read(from, append([]string{j.User()}, dirs...)...)
	if err == nil {
		err = j.m.Disk().Create(disk.Path{Dir: j.User(), Name: to}, f.Text, j.Owner())
	}
	if err == nil && remove && f.Dir == j.User() {
		err = j.m.Disk().Remove(f.Path)
	}
	return err
}
