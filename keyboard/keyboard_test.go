package keyboard

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

// routeOf reads a route as testdata/figure2.tsv writes it.
func routeOf(t *testing.T, text string) Route {
	t.Helper()
	if k, ok := Named(text); ok && text != `"|"` {
		return Route{k}
	}
	if char, ok := strings.CutPrefix(text, "CASE "); ok {
		return Route{Case, Key(strings.ToLower(char)[0])}
	}
	k, ok := Lower(rune(text[1]))
	if !ok {
		t.Fatalf("no key for %s", text)
	}
	return Route{k}
}

func send(keys ...Key) (codes []Code) {
	var tty Teletype
	for _, k := range keys {
		if code, ok := tty.Strike(k); ok {
			codes = append(codes, code)
		}
	}
	return codes
}

func TestFigure2ByEveryRoute(t *testing.T) {
	data, err := os.ReadFile("../testdata/figure2.tsv")
	if err != nil {
		t.Fatal(err)
	}
	rows := strings.Split(strings.TrimSuffix(string(data), "\n"), "\n")[1:]
	if len(rows) != 128 {
		t.Fatalf("%d rows, want 128", len(rows))
	}
	for i, line := range Figure2() {
		var routes []string
		for _, route := range line.Routes {
			routes = append(routes, route.String())
		}
		got := fmt.Sprintf("%02X\t%s\t%s\t%s", uint8(line.Code), line.Code, strings.Join(routes, " or "), line.Shown)
		if got != rows[i] {
			t.Errorf("got %q, want %q", got, rows[i])
		}
		for _, text := range strings.Split(strings.Split(rows[i], "\t")[2], " or ") {
			if got := send(routeOf(t, text)...); !slices.Equal(got, []Code{Code(i)}) {
				t.Errorf("%s sends %v, want %02X", text, got, i)
			}
		}
		if route, _ := Strokes(rune(i)); !slices.Equal(send(route...), []Code{Code(i)}) {
			t.Errorf("Strokes(%02X) = %v", i, route)
		}
	}
}

func TestCase(t *testing.T) {
	for _, tt := range []struct {
		keys Route
		want []Code
	}{
		{Route{Case, 'C', 'c'}, []Code{3, 'c'}},
		{Route{Case, '5', '5'}, []Code{'5'}},
		{Route{Case, Return}, nil},
		{Route{Case, Case, 'a'}, []Code{'a'}},
		{Route{Pred, Enter, LevelII}, nil},
	} {
		if got := send(tt.keys...); !slices.Equal(got, tt.want) {
			t.Errorf("%v sends %v, want %v", tt.keys, got, tt.want)
		}
	}
}

// Section III: the operator key for control-X sits where X does.
func TestOperatorKeysMirrorTheLetters(t *testing.T) {
	for row, letters := range []string{"qwertyuiop", "asdfghjkl", "zxcvbnm"} {
		for col, letter := range letters {
			if k := UpperRows()[row+1][col]; !slices.Equal(send(k), send(Case, Key(letter))) {
				t.Errorf("%v sits at %c but sends %v", k, letter, send(k))
			}
		}
	}
}

func TestEveryKeyHasANameAndAPlace(t *testing.T) {
	placed := slices.Concat(slices.Concat(UpperRows()...), slices.Concat(LowerRows()...))
	for k := Level0; k < S0; k++ {
		if got, _ := Named(strings.ToLower(k.String())); got != k {
			t.Errorf("Named(%s) = %v", k, got)
		}
		if !slices.Contains(placed, k) && k != Escape && k != Pt {
			t.Errorf("%v has no place", k)
		}
	}
	for r := range rune(128) {
		if k, ok := Lower(r); ok && !slices.Contains(placed, k) && (r < 'A' || r > 'Z') {
			t.Errorf("%v has no place", k)
		}
	}
}

func ExampleTeletype() {
	var tty Teletype
	for _, k := range []Key{Case, 'c', Log, Neg} {
		if code, ok := tty.Strike(k); ok {
			fmt.Println(k, "sends", code)
		}
	}
	// Output:
	// "c" sends ETX
	// LOG sends ETX
	// NEG sends ESC
}
