package molsf

import (
	"slices"
	"strings"
	"testing"

	"olstelnet/keyboard"
)

func strike(m *Calculator, words string) (all Output) {
	for word := range strings.FieldsSeq(words) {
		keys := []keyboard.Key(word)
		if k, ok := keyboard.Named(word); ok {
			keys = []keyboard.Key{k}
		}
		for _, k := range keys {
			out := m.Strike(k)
			all.Lines, all.Notices = append(all.Lines, out.Lines...), append(all.Notices, out.Notices...)
		}
	}
	return all
}

func TestLevelI(t *testing.T) {
	for keys, want := range map[string]string{
		"LOAD 2 SQRT":                   "1.41421+00",
		"LOAD 1 ADD 2 MULT 3":           "9.     +00",
		"LOAD -.5 STORE a LOAD 1 DIV a": "-2.     +00",
		"LOAD 12 BACK 5 PWR 2":          "2.25   +02",
	} {
		if got := strike(new(Calculator), keys+" DISPLAY RETURN"); !slices.Equal(got.Lines, []string{want}) || len(got.Notices) > 0 {
			t.Errorf("%s: %q, want %s", keys, got, want)
		}
	}
}

func TestWhatCannotBeDoneLeavesTheAccumulator(t *testing.T) {
	for keys, want := range map[string]string{"SQRT": "no real result", "DIV 0 RETURN": "no real result", "ADD 1.2.3 RETURN": "not a number"} {
		var m Calculator
		if got := strike(&m, "LOAD -4 "+keys); len(got.Notices) != 1 || !strings.Contains(got.Notices[0], want) || m.Accumulator() != -4 {
			t.Errorf("%s: %q, and the accumulator is %v", keys, got, m.Accumulator())
		}
	}
}

func TestANumberHasAtMost16Characters(t *testing.T) {
	var m Calculator
	got := strike(&m, "LOAD 12345678901234567")
	if _, number := m.Waiting(); number != "1234567890123456" || len(got.Notices) != 1 {
		t.Errorf("it took %q, and said %q", number, got.Notices)
	}
}
