//go:build go1.25 && (linux || darwin || windows)

package disk

import (
	"fmt"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestASaveWaits5SecondsForAnotherProcess(t *testing.T) {
	dir := t.TempDir()
	synctest.Test(t, func(t *testing.T) {
		unlock, err := inFolder(t, dir).store.Lock()
		if err != nil {
			t.Fatal(err)
		}
		defer unlock()
		start := time.Now()
		if err := inFolder(t, dir).Write(Path{"U", "X"}, "", ""); !strings.Contains(fmt.Sprint(err), "another ols") || time.Since(start).Round(time.Second) != 5*time.Second {
			t.Errorf("%v, after %v", err, time.Since(start))
		}
	})
}
