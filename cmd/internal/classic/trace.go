package classic

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"

	"olstelnet/cmd/internal/textfile"
)

// A tracer prints what the debugging toggles ask for, from any goroutine.
type tracer struct {
	term *terminal

	mu   sync.Mutex
	file *os.File // nil for standard output
	on   map[toggle]bool
	err  error // the first failure of a file
}

func (t *tracer) follow(flags map[toggle]bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.on = maps.Clone(flags)
}

func (t *tracer) open(name string) (err error) {
	var file *os.File
	if name != "-" && name != "off" {
		if file, err = os.OpenFile(textfile.Path(name), os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600); err != nil {
			return fmt.Errorf("cannot trace: %w", err)
		}
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.file != nil {
		t.err = cmp.Or(t.err, t.file.Close())
	}
	t.file = file
	return nil
}

func (t *tracer) failure() error {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.err
}

func (t *tracer) name() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.file == nil {
		return "(standard output)"
	}
	return t.file.Name()
}

// print prints the text that a toggle asks for. The function runs under the lock.
func (t *tracer) print(wanted toggle, text func() string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	switch {
	case !t.on[wanted]:
	case t.file != nil:
		if _, err := t.file.WriteString(text()); err != nil && t.err == nil {
			t.err = fmt.Errorf("the trace stopped: %w", err)
			t.term.warn("telnet: " + t.err.Error() + "\n")
		}
	default:
		t.term.printf("%s", text())
	}
}

func (t *tracer) command(sent bool, words string, _ []byte) {
	t.print(options, func() string { return either(sent, "SENT ", "RCVD ") + words + "\n" })
}

func (t *tracer) wire(sent bool, data []byte) { t.dump(netdata, sent, data) }

func (t *tracer) dump(wanted toggle, out bool, data []byte) {
	t.print(wanted, func() string {
		var text strings.Builder
		offset := 0
		for line := range slices.Chunk(data, 16) {
			fmt.Fprintf(&text, "%s 0x%x\t", either(out, ">", "<"), offset)
			for _, b := range line {
				if t.on[prettydump] {
					text.WriteString(either(b == 0xFF, "*", " "))
				}
				fmt.Fprintf(&text, "%02x", b)
			}
			text.WriteString("\n")
			offset += len(line)
		}
		return text.String()
	})
}
