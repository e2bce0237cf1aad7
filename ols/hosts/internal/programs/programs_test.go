package programs

import "testing"

func TestGliderComesRound(t *testing.T) {
	start := newBoard([]string{".*.", "..*", "***"})
	b, generations := start.next(), 1
	for ; b != start && generations < 1000; generations++ {
		b = b.next()
	}
	if generations != 4*88 { // 88 is the least multiple of both sides
		t.Errorf("it took %d generations", generations)
	}
}

func TestAbacus(t *testing.T) {
	for text, want := range map[string]string{
		"1+2*3": "7", "-2^2": "-4", "2^3^2": "512", "(1-4)/2": "-1.5", "SQRT(16)*A": "12", "8/4/2": "1",
		"1/0": "THAT HAS NO ANSWER", "(1": "A ) IS MISSING", "2+": "A NUMBER IS MISSING", "B": "I DO NOT KNOW B", "1 2": "I DID NOT EXPECT 2",
	} {
		x, err := evaluate(text, map[string]float64{"A": 3})
		if got := number(x); err == nil && got != want || err != nil && err.Error() != want {
			t.Errorf("%s: %s, %v; want %s", text, got, err, want)
		}
	}
}
