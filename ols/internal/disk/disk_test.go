package disk

import (
	"fmt"
	"strings"
	"testing"
)

func TestFilesAreBounded(t *testing.T) {
	d, first := New(nil), Path{"a", "0"}
	for i := range 512 {
		if err := d.Write(Path{"a", fmt.Sprint(i)}, "x"); err != nil {
			t.Fatal(err)
		}
	}
	if d.Write(Path{"a", "more"}, "x") == nil || d.Append(first, strings.Repeat("x", 16<<10)) == nil || d.Text("a", "0") != "x" {
		t.Error("the disk took too much")
	}
	if err := d.Append(first, strings.Repeat("x", 16<<10-1)); err != nil {
		t.Error(err)
	}
}

func TestAFixedFileShowsAgainOnceItsCoverIsRemoved(t *testing.T) {
	p := Path{"a", "b"}
	d := New(map[Path]string{p: "old "})
	if err := d.Append(p, "new"); err != nil || d.Text("a", "b") != "old new" {
		t.Fatalf("%q, %v", d.Text("a", "b"), err)
	}
	if !d.Remove(p) || d.Remove(p) || d.Text("a", "b") != "old " {
		t.Errorf("what is left is %q", d.Text("a", "b"))
	}
}
