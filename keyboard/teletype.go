package keyboard

import "sync"

// A Teletype turns keys into codes by Figure 2. It remembers CASE, which
// stands in for CNTRL but is struck before a key and not held with it.
// The zero value is ready to use.
type Teletype struct {
	cased bool
}

type stroke struct {
	cased bool
	key   Key
}

// codes is Figure 2 read from the keys' side.
var codes = sync.OnceValue(func() map[stroke]Code {
	m := map[stroke]Code{}
	for _, line := range figure2() {
		for _, route := range line.Routes {
			m[stroke{len(route) == 2, route[len(route)-1]}] = line.Code
		}
	}
	return m
})

// Strike returns the code that k sends, if it sends one. CASE before a key
// with no CASE meaning sends nothing.
func (t *Teletype) Strike(k Key) (Code, bool) {
	cased := t.cased
	t.cased = k == Case && !cased
	if cased && k >= 'A' && k <= 'Z' {
		k += 'a' - 'A'
	}
	code, ok := codes()[stroke{cased, k}]
	return code, ok
}

// Cased reports whether CASE is waiting for its key.
func (t *Teletype) Cased() bool { return t.cased }
