package programs

import (
	"slices"
	"strings"
	"testing"

	"olstelnet/assets"
)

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

func TestDoctorKeepsItsGrammar(t *testing.T) {
	for said, want := range map[string]string{
		"I was sad": "YOU WERE SAD", "I really was sad": "YOU REALLY WERE SAD", "I wasn't there": "YOU WERE NOT THERE", "im lost": "TO BE LOST",
		"I wish you were here": "SUPPOSE I WAS HERE.", "I want you to like me": "WANT ME TO LIKE YOU.", "I wish you liked me": "I LIKED YOU.",
		"I told you so": "YOU TOLD ME SO", "I like to swim": "DO YOU SWIM?", "I am not rich": "RATHER BE RICH?",
		"I lost my red hat": "YOU LOST YOUR RED HAT.", "should I be afraid": "WERE TO BE AFRAID", "my cat was ill": "YOUR CAT WAS ILL",
	} {
		if got := newDoctor().reply(said); !strings.Contains(got, want) {
			t.Errorf("%q gives %q", said, got)
		}
	}
	for said, want := range map[string]string{"I LOST MY RED HAT": "RED HAT", "MY OLD CAR IS SLOW": "OLD CAR", "MY BOSS COUNTS EVERY CYCLE": "BOSS", "MY DOG DIED": "DOG"} {
		if got := possession(said); got != want {
			t.Errorf("%q is remembered as %q", said, got)
		}
	}
}

func TestDoctorDoesNotRepeatItselfIn30Turns(t *testing.T) {
	for _, remarks := range [][]string{{"yes"}, {"hm", "so"}, {"I am sad", "my mother is kind", "why?", "no"}} {
		doctor, said := newDoctor(), []string{""}
		for turn := range 100 {
			reply := doctor.reply(remarks[turn%len(remarks)])
			if reply == "" || slices.Contains(said[max(0, len(said)-30):], reply) {
				t.Fatalf("%q, turn %d: %q", remarks, turn, reply)
			}
			said = append(said, reply)
		}
	}
	doctor := newDoctor()
	for range 3 {
		if reply := doctor.reply("I want to die"); !strings.HasPrefix(reply, "I AM ONLY A TOY") {
			t.Error(reply)
		}
	}
	if !isGoodbye("quit") || !isGoodbye(" Exit. ") || !isGoodbye("bye") || isGoodbye("I quit my job") {
		t.Error("it does not know a farewell")
	}
}

func TestJottosHintNeverNamesItsWord(t *testing.T) {
	known := strings.Fields(assets.Text("hosts/jotto.txt"))
	for i, secret := range known {
		for _, fitting := range [][]string{{secret}, {secret, known[(i+1)%len(known)]}, known[i:min(i+9, len(known))]} {
			if hint := jottoHint(known, fitting, secret); strings.Contains(hint, secret) {
				t.Error(hint)
			}
		}
	}
}
