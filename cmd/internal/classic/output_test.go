//go:build go1.25

package classic

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestOutputIsHiddenForASecondAtMost(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var o output
		start := time.Now()
		if o.hide(); (<-o.markTime).Sub(start) != time.Second {
			t.Errorf("it was hidden for %v", time.Since(start))
		}
	})
}
