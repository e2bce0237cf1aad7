package disk

import (
	"fmt"
	"strings"
	"testing"
)

func TestFilesAreBounded(t *testing.T) {
	d := New(Memory(), "5", nil)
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
	if d.Write(first, strings.Repeat("x", 16<<10+1), "A") == nil {
		t.Error("a long file takes no more of a share than a short one")
	}
	for i := range 3 {
		_ = d.Remove(Path{"b", fmt.Sprint(i)})
	}
	if d.Write(first, strings.Repeat("x", 64<<10+1), "A") == nil || d.Text("a", "0") != "x" || d.Write(first, strings.Repeat("x", 64<<10), "A") != nil {
		t.Error("the bound on one file is not 64 KiB")
	}
	if d.Remove(first) != nil || d.Write(Path{"a", "new"}, "x", "A") != nil {
		t.Error("removing a file made no room")
	}
}

func TestOneOwnerFillsOnlyHalfAMailbox(t *testing.T) {
	d, box := New(Memory(), "5", nil), Path{"b", "mail"}
	for range 40 {
		_ = d.Append(box, strings.Repeat("x\n", 512), "A")
	}
	if len(d.Text("b", "mail")) != 32<<10 || d.Append(box, "hello", "C") != nil {
		t.Errorf("it holds %d bytes", len(d.Text("b", "mail")))
	}
}

func TestAFixedFileShowsAgainOnceItsCoverIsRemoved(t *testing.T) {
	p := Path{"a", "b"}
	d := New(Memory(), "5", map[Path]string{p: "old\n"})
	if err := d.Append(p, "new", ""); err != nil || d.Text("a", "b") != "old\nnew" {
		t.Fatalf("%q, %v", d.Text("a", "b"), err)
	}
	if d.Remove(p) != nil || d.Remove(p) == nil || d.Text("a", "b") != "old\n" {
		t.Errorf("what is left is %q", d.Text("a", "b"))
	}
}

func TestMailThatComesWhileItIsReadStays(t *testing.T) {
	d, box := New(Memory(), "6", nil), Path{"b", "mail"}
	_, _ = d.Append(box, "one\n", "A"), d.Append(box, "two\n", "A")
	if d.Discard(box, "one\n", "B") != nil || d.Text("b", "mail") != "two\n" || d.Discard(box, "two\n", "B") != nil || d.Names("b", "*") != nil {
		t.Errorf("it holds %q", d.Text("b", "mail"))
	}
}
