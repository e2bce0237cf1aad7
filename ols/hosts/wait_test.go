//go:build go1.25

package hosts

import (
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestACallerWhoNeverReadsGoesNoLaterThanAnIdleOne(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		n := newNetwork(t, 0)
		u := n.call(5)
		_, _ = io.WriteString(u, strings.Repeat("?", 500))
		synctest.Wait()
		n.clock.Advance(12 * time.Minute)
		synctest.Wait()
		select {
		case <-u.served:
		default:
			t.Error("it holds its line")
		}
	})
}
