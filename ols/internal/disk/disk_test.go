package disk

import (
	"fmt"
	"strings"
	"testing"
)

func TestFilesAreBounded(t *testing.T) {
	d := New(nil)
	for _, step := range []struct {
		dirs  string
		owner Owner
		fit   int
	}{{"a", "A", 512}, {"bc", "A", 512}, {"de", "B", 1024}, {"fg", "C", 1024}, {"h", "D", 512}, {"i", "E", 512}, {"j", "F", 0}} {
		fit := 0
		for i := range 600 * len(step.dirs) {
			if d.Write(Path{step.dirs[i/600:][:1], fmt.Sprint(i)}, "x", step.owner) == nil {
				fit++
			}
		}
		if fit != step.fit {
			t.Errorf("%s wrote %d files in %s", step.owner, fit, step.dirs)
		}
	}
	first := Path{"a", "0"}
	if d.Write(first, strings.Repeat("x", 16<<10+1), "A") == nil || d.Text("a", "0") != "x" || d.Write(first, strings.Repeat("x", 16<<10), "A") != nil {
		t.Error("the bound on one file is not 16 KiB")
	}
	if !d.Remove(first) || d.Write(Path{"a", "new"}, "x", "A") != nil {
		t.Error("removing a file made no room")
	}
}

func TestOneOwnerFillsOnlyHalfAMailbox(t *testing.T) {
	d, box := New(nil), Path{"b", "mail"}
	for range 20 {
		_ = d.Append(box, strings.Repeat("x", 1<<10), "A")
	}
	if len(d.Text("b", "mail")) != 8<<10 || d.Append(box, "hello", "C") != nil {
		t.Errorf("it holds %d bytes", len(d.Text("b", "mail")))
	}
}

func TestAFixedFileShowsAgainOnceItsCoverIsRemoved(t *testing.T) {
	p := Path{"a", "b"}
	d := New(map[Path]string{p: "old "})
	if err := d.Append(p, "new", ""); err != nil || d.Text("a", "b") != "old new" {
		t.Fatalf("%q, %v", d.Text("a", "b"), err)
	}
	if !d.Remove(p) || d.Remove(p) || d.Text("a", "b") != "old " {
		t.Errorf("what is left is %q", d.Text("a", "b"))
	}
}
