package seat

import (
	"maps"
	"slices"
	"time"

	"olstelnet/keyboard"
)

const litFor = 250 * time.Millisecond

// caps says until when each struck key's cap is lit.
type caps map[keyboard.Key]time.Time

const maxLit = 16

// light shows that keys were struck. A page lets their caps fade by itself.
func (s *Seat) light(keys []keyboard.Key) {
	for _, k := range keys[max(0, len(keys)-maxLit):] {
		if k >= 'A' && k <= 'Z' {
			k += 'a' - 'A'
		}
		if s.cfg.Page {
			s.struck = append(s.struck[max(0, len(s.struck)+1-maxLit):], k)
		} else {
			s.caps[k] = s.cfg.Console.Clock.Now().Add(litFor)
		}
	}
}

// lit returns the caps that are lit, and when the first of them goes out.
func (c caps) lit(now time.Time) (keys []keyboard.Key, until time.Time) {
	for _, k := range slices.Sorted(maps.Keys(c)) {
		if c[k].After(now) {
			keys, until = append(keys, k), Earliest(until, c[k])
		}
	}
	return keys, until
}

// Cap is a key's cap, or in ASCII its name where the cap is a symbol.
func Cap(k keyboard.Key, ascii bool) string {
	switch {
	case !ascii || k.Cap()[0] < 0x80:
		return k.Cap()
	case k >= keyboard.Add && k <= keyboard.Div:
		return []string{"(+)", "(-)", "(*)", "(/)"}[k-keyboard.Add]
	}
	return k.String()
}
