package seat

import (
	"strings"
	"testing"
	"time"

	"go.uber.org/goleak"

	"olstelnet/cmd/internal/script"
	"olstelnet/ols/arpanet"
	"olstelnet/ols/hosts"
	"olstelnet/scope"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const patience = 20 * time.Second

// A sitting is a seat at the built-in hosts, and a front end that only reads.
type sitting struct {
	*Seat
	t   *testing.T
	now time.Time // for scripts, which are never waited for
}

func sit(t *testing.T, cfg Config) *sitting {
	set := hosts.New(hosts.Config{})
	t.Cleanup(set.Close)
	if cfg.Console.Network == nil {
		cfg.Console.Network = arpanet.New(arpanet.Config{Hosts: set.BySite()})
	}
	if cfg.Console.Scope == nil {
		cfg.Console.Scope = scope.New(scope.Size{Cols: 78, Rows: 14}, scope.Overprint)
	}
	cfg.Timeout = time.Hour
	s := &sitting{Seat: New(cfg), t: t, now: time.Now()}
	t.Cleanup(func() { _ = s.Close(t.Context()) })
	s.Begin()
	return s
}

func (s *sitting) press(keys ...Key) (effect Effect) {
	for _, k := range keys {
		effect = s.Do(Press{Key: k})
	}
	return effect
}

func (s *sitting) types(text string) *sitting {
	for _, r := range text {
		switch {
		case r == '\r':
			s.press(Enter)
		case r < ' ':
			s.Do(Press{Key: Control, Rune: r})
		default:
			s.Do(Press{Key: Character, Rune: r})
		}
	}
	return s
}

func (s *sitting) command(text string) Effect {
	s.press(Command)
	s.Do(Edit(text))
	effect := s.press(Enter)
	s.Advance(s.now)
	return effect
}

// text is all that the user can read.
func (s *sitting) text() string {
	v := s.View(s.now)
	lines := []string{v.State, v.LastKey, v.Notice, v.Hint.Text, v.Hint.Aside, v.Steering}
	if v.Tube != nil {
		lines = append(lines, s.console.Scope().Lines()...)
	}
	return strings.Join(lines, "\n")
}

func (s *sitting) until(what string, done func() bool) *sitting {
	s.t.Helper()
	for deadline := time.After(patience); !done(); s.Step() {
		if next, acted := s.Advance(s.now); (acted || !next.IsZero()) && next.Sub(s.now) < time.Minute {
			if !next.IsZero() {
				s.now = next
			}
			continue
		}
		select {
		case <-s.Wake():
		case <-deadline:
			s.t.Fatalf("never: %s\n%s", what, s.text())
		}
	}
	return s
}

func (s *sitting) sees(text string) *sitting {
	s.t.Helper()
	return s.until(text, func() bool { return strings.Contains(s.text(), text) })
}

func demo(t *testing.T, text string) *script.Script {
	sc, err := script.Parse("demo", text, arpanet.Figure1())
	if err != nil {
		t.Fatal(err)
	}
	return &sc
}
