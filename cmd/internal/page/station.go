package page

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"olstelnet/cmd/internal/demos"
	"olstelnet/cmd/internal/roll"
	"olstelnet/cmd/internal/script"
	"olstelnet/cmd/internal/seat"
	"olstelnet/cmd/internal/suggest"
	"olstelnet/keyboard"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
	"olstelnet/ols/hosts"
	"olstelnet/scope"
)

// The bounds on what a station keeps.
const (
	rollSize   = 1 << 20
	maxListing = 1 << 20
)

// A station is a seat with what a page adds to it: a printer that is no file, and a cursor in the command line.
type station struct {
	*seat.Seat
	desk    *script.Desk
	listing listing
	behind  int        // characters of the command line, after the cursor
	demo    string     // its name, if the station is a demo's
	hosts   *hosts.Set // a demo's own
}

func newStation(cfg Config, console ols.Config, demo *script.Script, hand func(string, io.WriterTo) error) *station {
	st := &station{desk: &script.Desk{Roll: roll.Roll{Size: rollSize}, Ghosts: cfg.Ghosts, Hand: hand}}
	console.Scope, console.Baud, console.Printer = scope.New(cmp.Or(cfg.Size, scope.Size{Cols: 80, Rows: 20}), cfg.Full), cfg.Baud, st.listing.open
	st.Seat = seat.New(seat.Config{Console: console, Desk: st.desk, Calm: cfg.Calm, Page: true, Demo: demo, Timeout: 10 * time.Second})
	return st
}

// newDemo gives a demo a network of its own: it must not type at a real host,
// nor meet the class's jobs and faults, and the user's own call must last.
func newDemo(cfg Config, name string, hand func(string, io.WriterTo) error) (*station, error) {
	if !slices.Contains(demos.Names(), name) {
		return nil, fmt.Errorf("there is no demo %q", suggest.Clip(name))
	}
	sc, err := script.Parse(name, demos.Text(name), arpanet.Figure1())
	if err != nil {
		return nil, err
	}
	set := hosts.New(hosts.Config{})
	st := newStation(cfg, ols.Config{Network: arpanet.New(arpanet.Config{Hosts: set.BySite()})}, &sc, hand)
	st.demo, st.hosts = name, set
	return st, nil
}

func (st *station) close(ctx context.Context) {
	_ = st.Close(ctx) // its failures have been notices, and the page has no later place for them
	if st.hosts != nil {
		st.hosts.Close()
	}
}

// press does what the seat leaves to its front end.
func (st *station) press(p seat.Press) {
	line, panel := st.Line(), st.Panel()
	if line == nil || p.Key == seat.Tab {
		st.behind = 0
	}
	if line == nil && panel != nil && panel.Kind == seat.Roll && p.Key == seat.Character { // the browser does the searching
		st.Do(seat.Press{Key: seat.Escape})
	}
	switch effect := st.Do(p); {
	case effect == seat.Edits:
		st.edit(p)
	case effect == seat.Moves && panel.Menu != nil:
		rows := len(panel.Menu.Rows)
		by := map[seat.Key]int{seat.Up: -1, seat.Down: 1, seat.PageUp: -10, seat.PageDown: 10, seat.Home: -rows, seat.End: rows}
		st.Do(seat.Choose(panel.Menu.Chosen + by[p.Key]))
	case effect == seat.Quit && st.demo == "", effect == seat.Suspend:
		st.Do(seat.Report{Err: errors.New("there is no need of that here: just close the page")})
	}
}

func (st *station) edit(p seat.Press) {
	text := []rune(st.Line().Text)
	at := max(0, len(text)-st.behind)
	before, after := text[:at:at], text[at:]
	switch {
	case p.Key == seat.Character && unicode.IsGraphic(p.Rune):
		before = append(before, p.Rune)
	case p.Key == seat.Backspace && at > 0:
		before = before[:at-1]
	case p.Key == seat.Delete && len(after) > 0:
		after = after[1:]
	case p.Key == seat.Control && p.Rune == 'U'-'@':
		before = nil
	}
	st.Do(seat.Edit(slices.Concat(before, after)))
	by := map[seat.Key]int{seat.Left: 1, seat.Right: -1, seat.Home: len(text), seat.End: -len(text)}
	st.behind = min(max(len(after)+by[p.Key], 0), utf8.RuneCountInString(st.Line().Text))
}

// strike is a click on a cap. While the command line is open the caps type into it, since a finger has no other keys.
func (st *station) strike(k keyboard.Key) {
	char, isChar := k.Char()
	key, edits := map[keyboard.Key]seat.Key{keyboard.Return: seat.Enter, keyboard.Back: seat.Backspace, keyboard.Tab: seat.Tab}[k]
	switch line := st.Line(); {
	case line == nil:
		st.Do(seat.Strike(k))
	case isChar:
		st.press(seat.Press{Key: seat.Character, Rune: char})
	case edits:
		st.press(seat.Press{Key: key})
	default:
		st.behind = 0
		st.Do(seat.Edit(strings.TrimLeft(strings.TrimRight(line.Text, " ")+" "+strings.ToLower(k.String())+" ", " ")))
	}
}

// A listing is what the line printer has printed.
type listing struct {
	text []byte
	full bool
}

// open goes on with the listing, unless that is full.
func (l *listing) open() (io.WriteCloser, string, error) {
	if l.full {
		*l = listing{}
	}
	return l, "a listing, which Save hands to you", nil
}

func (l *listing) Write(text []byte) (int, error) {
	n := min(len(text), maxListing-len(l.text))
	if l.text = append(l.text, text[:n]...); n < len(text) {
		l.full = true
		return n, errors.New("its listing is full")
	}
	return n, nil
}

func (*listing) Close() error { return nil }
