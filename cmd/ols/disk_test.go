package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

const toBASIC = "keys II LOG 5 RETURN 1 RETURN\ntype login tenar arpa 1\nkeys RETURN \"basic\" RETURN\nwait READY\n"

func TestAFolderOfFormat1Opens(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(root+"testdata/disk-1")); err != nil {
		t.Fatal(err)
	}
	runOLS("", "run", "--disk", dir, root+"testdata/disk-1.ols").mustPass(t)
}

func TestAProgramIsThereTomorrowOnlyWithADisk(t *testing.T) {
	for disk, want := range map[string]string{t.TempDir(): " 42", "none": "FILE NOT FOUND"} {
		runOLS(toBASIC+`keys "10 print 6*7" RETURN "save x" RETURN`+"\nwait SAVED", "run", "--disk", disk).mustPass(t)
		runOLS(toBASIC+`keys "run x" RETURN`+"\nwait "+want, "run", "--disk", disk).mustPass(t)
	}
	newer := filepath.Dir(writeFile(t, "FORMAT", "2\n"))
	if got := runOLS("", "run", "--disk", newer); got.status != 2 || !strings.Contains(got.stderr, "newer ols") {
		t.Errorf("%+v", got)
	}
}

func TestAFileDroppedInStaysText(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, fstest.MapFS{"5/tenar/a.txt": {Data: []byte("“é”\x1b[2J\x05!\n")}}); err != nil {
		t.Fatal(err)
	}
	runOLS(toBASIC+`keys "bye" RETURN "type a" RETURN`+"\nwait \"E\"[2J!", "run", "--disk", dir).mustPass(t)
}

// BenchmarkBASIC runs three programs here, from the call to READY, and in Debian's two interpreters.
func BenchmarkBASIC(b *testing.B) {
	for name, program := range map[string]string{
		"sieve": "DIM F(8190)|FOR R=1 TO 40|C=0|FOR I=2 TO 8190|F(I)=1|NEXT I|FOR I=2 TO 8190|IF F(I)=0 THEN GOTO 130|C=C+1|FOR K=I TO 8190 STEP I|F(K)=0|NEXT K|NEXT I|NEXT R|PRINT C",
		"maths": "S=0|FOR I=1 TO 400000|GOSUB 70|NEXT I|PRINT INT(S)|END|S=S+SIN(I)*COS(I/3)+ABS(I-9)/(I+1)|RETURN",
		"words": `N=0|FOR R=1 TO 4000|A$=""|FOR I=1 TO 50|A$=A$+CHR$(65+I/2)|IF MID$(A$,I,1)="E" THEN N=N+1|NEXT I|NEXT R|PRINT N`,
	} {
		var listing, typing string
		for i, line := range strings.Split(program, "|") {
			listing += fmt.Sprintln(10*(i+1), line)
			typing += fmt.Sprintf("type %d %s\nkeys RETURN\n", 10*(i+1), line)
		}
		file := writeFile(b, "program.bas", listing)
		bare := writeFile(b, "program.yab", strings.ReplaceAll(listing, " THEN", "")) // its form of an IF on one line
		script := writeFile(b, "program.ols", toBASIC+typing+"keys \"run\" RETURN\nwait READY\n")
		for _, command := range [][]string{{binary, "run", script}, {"bwbasic", file}, {"yabasic", bare}} {
			b.Run(name+"/"+filepath.Base(command[0]), func(b *testing.B) {
				if _, err := exec.LookPath(command[0]); err != nil {
					b.Skip(err)
				}
				for b.Loop() {
					if out, err := exec.Command(command[0], command[1:]...).CombinedOutput(); err != nil || bytes.Contains(bytes.ToUpper(out), []byte("ERROR")) {
						b.Fatalf("%v: %s", err, out)
					}
				}
			})
		}
	}
}
