package disk

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"
)

func inFolder(t *testing.T, dir string) *Disk {
	store, err := Folder(dir)
	if err != nil {
		t.Fatal(err)
	}
	return New(store, "5", nil)
}

func drop(t *testing.T, dir, name, data string) {
	name = filepath.Join(dir, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o700), os.WriteFile(name, []byte(data), 0o600)); err != nil {
		t.Fatal(err)
	}
}

func tree(dir string) (files []string) {
	_ = fs.WalkDir(os.DirFS(dir), ".", func(name string, e fs.DirEntry, _ error) error {
		if e != nil && e.Type().IsRegular() {
			data, _ := os.ReadFile(filepath.Join(dir, name))
			files = append(files, name+"="+string(data))
		}
		return nil
	})
	return files
}

func TestAFolderHoldsPlainFilesAndIsMadeOnlyForThem(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "disk")
	d := inFolder(t, dir)
	if d.Names("U", "*") != nil || !errors.Is(d.Remove(Path{"U", "X"}), ErrNotFound) || tree(dir) != nil {
		t.Fatalf("it starts with %q", tree(dir))
	}
	if err := d.Write(Path{"U", "A.BAS"}, "10 END\n", ""); err != nil || fmt.Sprint(tree(dir)) != "[.lock= 5/U/A.BAS=10 END\n FORMAT=1\n]" {
		t.Errorf("%v, %q", err, tree(dir))
	}
}

func TestNoNameLeavesItsFolderOrIsADevice(t *testing.T) {
	for name, want := range map[string]string{
		"..": "%2E%2E", ".": "%2E", "CON": "%43ON", "nul.txt": "%6Eul.txt", "COM1 MEMO": "COM1 MEMO", "LPT1.BAS": "%4CPT1.BAS",
		"A.": "A%2E", "../X": "%2E.%2FX", `A\B:C`: "A%5CB%3AC", "62,50": "62,50", "CONSOLE": "CONSOLE", ".lock": "%2Elock",
	} {
		if got := stored(name); got != want {
			t.Errorf("%q is kept as %q", name, got)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		name := rapid.StringMatching(`(CON|\.|/|\\|%41| |a|é){1,6}`).Draw(t, "name")
		if s := stored(name); shown(s) != name || !filepath.IsLocal(s) || filepath.Base(s) != s || device().MatchString(s) {
			t.Fatalf("it is kept as %q", s)
		}
	})
}

func TestNoLinkLeadsOut(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("links need a privilege there")
	}
	dir, outside := t.TempDir(), t.TempDir()
	drop(t, outside, "SECRET", "mine")
	drop(t, dir, "5/U/X", "")
	if err := errors.Join(os.Symlink(outside, dir+"/5/OUT"), os.Symlink(outside+"/SECRET", dir+"/5/U/LINK")); err != nil {
		t.Fatal(err)
	}
	d := inFolder(t, dir)
	for _, p := range []Path{{"OUT", "SECRET"}, {"U", "LINK"}} {
		if f, err := d.Read(p.Name, p.Dir); err == nil || strings.Contains(err.Error(), outside) || strings.Contains(err.Error(), dir) {
			t.Errorf("%v gives %q, %v", p, f.Text, err)
		}
		_, _, _ = d.Append(p, "x", ""), d.Write(p, "x", ""), d.Remove(p)
	}
	if got := fmt.Sprint(tree(outside)); got != "[SECRET=mine]" || d.Names("OUT", "*") != nil {
		t.Error("outside is", got)
	}
}

func TestAFileDroppedInIsFoundInAnyEncodingAndCase(t *testing.T) {
	dir := t.TempDir()
	for name, data := range map[string]string{
		"bom.bas": "\xef\xbb\xbfé\r\n", "Wide.Bas": "\xff\xfe\xe9\x00\r\x00\n\x00", "ansi.BAS": "\xe9\r", "café.bas": "é\n", "my memo": "é\n",
	} {
		drop(t, dir, "5/tenar/"+name, data)
	}
	d := inFolder(t, dir)
	for _, name := range []string{"BOM.BAS", "WIDE.BAS", "ANSI.BAS", "CAFE.BAS", "MY.MEMO"} {
		if got := d.Text("TENAR", name); got != "é\n" {
			t.Errorf("%s has %q", name, got)
		}
	}
	if err := d.Write(Path{"TENAR", "BOM.BAS"}, "new", ""); err != nil || !slices.Contains(tree(dir), "5/tenar/bom.bas=new") || len(d.Names("TENAR", "*.BAS")) != 4 {
		t.Errorf("%v, %q", err, tree(dir))
	}
}

func TestAFileThatCannotBeReadIsNotTakenForMissing(t *testing.T) {
	dir := t.TempDir()
	for want, data := range map[string]string{"over 64 KiB": strings.Repeat("x", MaxFile+1), "not a text file": "PK\x00\x00"} {
		drop(t, dir, "5/U/BOX", data)
		if err := inFolder(t, dir).Append(Path{"U", "BOX"}, "more", ""); !strings.Contains(fmt.Sprint(err), want) || !slices.Contains(tree(dir), "5/U/BOX="+data) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAnotherFormatIsRefusedUntouched(t *testing.T) {
	for data, want := range map[string]string{"2\n": "newer ols", "one": "should hold the number 1", "\xef\xbb\xbf 1\r\n": "<nil>"} {
		dir := t.TempDir()
		early := inFolder(t, dir)
		drop(t, dir, "FORMAT", data)
		_, err := Folder(dir)
		if late := early.Write(Path{"U", "X"}, "", ""); !strings.Contains(fmt.Sprint(err), want) || err != nil && (late == nil || len(tree(dir)) != 1) {
			t.Errorf("%q: %v, %v, %q", data, err, late, tree(dir))
		}
	}
}

func TestTwoOpeningsOfAFolderLoseNoMail(t *testing.T) {
	dir := t.TempDir()
	var senders sync.WaitGroup
	for _, mark := range []string{"a\n", "b\n", "c\n"} {
		d := inFolder(t, dir)
		senders.Add(1)
		go func() {
			defer senders.Done()
			for range 20 {
				if err := d.Append(Path{"U", "BOX"}, mark, ""); err != nil {
					t.Error(err)
				}
			}
		}()
	}
	senders.Wait()
	if got := inFolder(t, dir).Text("U", "BOX"); len(got) != 120 {
		t.Errorf("the mailbox has %q", got)
	}
}
