package chess

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func from(t *testing.T, setup, moves string) game {
	t.Helper()
	g, err := parseGame("SETUP " + setup + "\n" + moves)
	if err != nil {
		t.Fatal(setup, err)
	}
	return g
}

func perft(p *position, depth int) (nodes int) {
	for _, m := range p.candidates(make([]move, 0, 64)) {
		if next, legal := p.after(m); legal && depth == 1 {
			nodes++
		} else if legal {
			nodes += perft(&next, depth-1)
		}
	}
	return nodes
}

const crowded = "r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R w KQkq -"

// The positions and counts are those that the Chess Programming Wiki publishes as "Perft Results".
func TestPerft(t *testing.T) {
	for setup, counts := range map[string][4]int{
		opening:                                 {20, 400, 8902, 197281},
		crowded:                                 {48, 2039, 97862, 4085603},
		"8/2p5/3p4/KP5r/1R3p1k/8/4P1P1/8 w - -": {14, 191, 2812, 43238},
		"r3k2r/Pppp1ppp/1b3nbN/nP6/BBP1P3/q4N2/Pp1P2PP/R2Q1RK1 w kq -":        {6, 264, 9467, 422333},
		"rnbq1k1r/pp1Pbppp/2p5/8/2B5/8/PPP1NnPP/RNBQK2R w KQ -":               {44, 1486, 62379, 2103487},
		"r4rk1/1pp1qppp/p1np1n2/2b1p1B1/2B1P1b1/P1NP1N2/1PP1QPPP/R4RK1 w - -": {46, 2079, 89890, 3894594},
	} {
		g := from(t, setup, "")
		for depth, want := range counts {
			if got := perft(g.now(), depth+1); got != want {
				t.Errorf("%s to depth %d: %d, want %d", setup, depth+1, got, want)
			}
		}
	}
}

func TestNotations(t *testing.T) {
	const passing, promoting = "4k3/8/8/3pP3/8/8/8/4K3 w - d6", "3r3k/4P3/8/8/8/8/8/K7 w"
	for _, tt := range []struct{ setup, spellings, want string }{
		{opening, "e2e4|E2-E4|e4|p-k4|P/K2-K4|KP-K4|e2 e4|P-K4!", "E2E4"}, {opening, "Nf3|n-kb3|KT-KB3|KN-B3|Ng1-f3", "G1F3"},
		{opening, "b4|P-QN4", "B2B4"}, {opening, "P-B4", "AMBIGUOUS: C2C4 F2F4"}, {opening, "e2e5|O-O|Q-R5", "ILLEGAL."}, {opening, "hello", "WHAT?"},
		{strings.Replace(opening, " w", " b", 1), "P-K4|e5", "E7E5"}, {crowded, "O-O|0-0|e1g1|K-N1", "E1G1"}, {crowded, "o-o-o|OOO", "E1C1"},
		{crowded, "QxN|Q*N/KB6|Qxf6", "F3F6"}, {passing, "PxP EP|pxp|exd6|e5d6|PxP e.p.", "E5D6"},
		{promoting, "P-K8=N|e8n|P-K8(KT)", "E7E8N"}, {promoting, "e7e8|P-K8=Q CH|e8=Q+", "E7E8Q"}, {promoting, "PxR=R", "E7D8R"},
		{"4k3/8/8/8/8/2p5/1P1B4/4K3 w", "Bxc3|BxP", "D2C3"}, {"4k3/8/8/8/8/2p5/1P1B4/4K3 w", "bxc3", "AMBIGUOUS"},
		{"4k3/8/8/8/8/8/r7/r3K3 w", "e1e2", "ILLEGAL: YOU ARE IN CHECK"},
	} {
		g := from(t, tt.setup, "")
		for text := range strings.SplitSeq(tt.spellings, "|") {
			m, err := g.now().parseMove(text)
			if err == nil && m.String() != tt.want || err != nil && !strings.HasPrefix(err.Error(), tt.want) {
				t.Errorf("%s is %v, %v; want %s", text, m, err, tt.want)
			}
		}
	}
}

func TestHowGamesEnd(t *testing.T) {
	const there = "Nf3 Nf6 Ng1 Ng8 "
	for _, tt := range []struct{ setup, moves, want string }{
		{opening, "1. f3 e5 2. g4 Qh4", "CHECKMATE. BLACK"}, {"7k/8/6K1/8/8/8/8/5Q2 w", "Qf7", "STALEMATE"},
		{opening, there + "Nf3 Nf6 Ng1", ""}, {opening, there + there, "THIRD"},
		{opening, "e4 Nf6 Nf3 Ng8 Ng1 Nf6 Nf3 Ng8 Ng1", "THIRD"},
		{"4k3/8/8/8/3p4/8/4P3/4K3 w", "e4 Kd8 Kd1 Ke8 Ke1 Kd8 Kd1 Ke8 Ke1", ""}, // the first time, PxP EP was open
		{"7k/8/8/8/8/8/8/KR6 w - - 98", "Rb2", ""}, {"7k/8/8/8/8/8/8/KR6 w - - 99", "Rb2", "FIFTY"}, {"7k/8/6K1/8/8/8/8/1R6 w - - 99", "Rb8", "CHECKMATE"},
		{"7k/8/8/8/8/8/8/KN6 w", "", "NEITHER"}, {"6bk/8/8/8/8/8/8/KB6 w", "", "NEITHER"}, {"5b1k/8/8/8/8/8/8/KB6 w", "", ""}, {"7k/8/8/8/8/8/8/KNN5 w", "", ""},
	} {
		if g := from(t, tt.setup, tt.moves); !strings.HasPrefix(g.result(), tt.want) || tt.want == "" && g.result() != "" {
			t.Errorf("%s %s: %q, want %q", tt.setup, tt.moves, g.result(), tt.want)
		}
	}
}

func TestAGameHasAtMost2000HalfMoves(t *testing.T) {
	g := from(t, opening, "e4")
	for len(g.played) < maxGame {
		g.positions, g.played = slices.Insert(g.positions, 0, position{}), append(g.played, move{})
	}
	if !strings.Contains(g.result(), "FULL") {
		t.Error(g.result())
	}
}

func TestBadPositionsAreRefused(t *testing.T) {
	for _, setup := range []string{"", "8/8/8/8/8/8/8/8", "k7/9/8/8/8/8/8/K7", "kK6/8/8/8/8/8/8/8", "kP6/8/8/8/8/8/8/K7", "k8/8/8/8/8/8/8/K7", "k7/é7/8/8/8/8/8/K7"} {
		if _, err := newGame(setup); err == nil {
			t.Errorf("%q is taken", setup)
		}
	}
}

// wins is plain minimax: whether the mover can force mate in so many moves.
func wins(p *position, moves int) bool {
	return moves > 0 && slices.ContainsFunc(p.moves(), func(m move) bool { return leadsToMate(p, m, moves) })
}

func leadsToMate(p *position, m move, moves int) bool {
	next, _ := p.after(m)
	if moves == 1 || len(next.moves()) == 0 {
		return next.mated()
	}
	return !slices.ContainsFunc(next.moves(), func(reply move) bool {
		last, _ := next.after(reply)
		return !wins(&last, moves-1)
	})
}

// Random games also show that every move reads back from both notations, and every game from its file.
func TestEveryMateInTwoIsFoundWithNoTimeToThink(t *testing.T) {
	chance, found := rand.New(rand.NewPCG(1, 2)), 0
	for range 6 {
		g := from(t, crowded, "")
		for len(g.played) < 90 && g.result() == "" {
			p := g.now()
			if wins(p, 2) {
				found++
				if m, _ := (&search{halted: true}).best(p, 1, chance); !leadsToMate(p, m, 2) {
					t.Fatalf("%v is no mate in\n%s", m, p.diagram(white))
				}
			}
			m := p.moves()[chance.IntN(len(p.moves()))]
			if back, err := p.parseMove(p.descriptive(m)); back != m {
				t.Fatalf("%s reads as %v, %v", p.descriptive(m), back, err)
			}
			g.play(m)
		}
		if back, err := parseGame(g.file()); err != nil || *back.now() != *g.now() {
			t.Fatal(g.file(), err)
		}
	}
	if found < 20 {
		t.Error("the games had only", found, "mates in two")
	}
}

func TestItBeatsRandomPlay(t *testing.T) {
	chance := rand.New(rand.NewPCG(3, 4))
	g := from(t, opening, "")
	for g.result() == "" {
		m := g.now().moves()[chance.IntN(len(g.now().moves()))]
		if g.now().mover == black {
			m, _ = (&search{earlier: g.positions, goOn: func() bool { return true }}).best(g.now(), usualDepth, chance)
		}
		g.play(m)
	}
	if !strings.Contains(g.result(), "BLACK WINS") {
		t.Error(g.result(), g.file())
	}
}

func TestTheBoardFitsTheScopeOf1971(t *testing.T) {
	g := from(t, opening, "e4")
	rows := strings.Split(g.now().diagram(white), "\n")
	if got := fmt.Sprintf("%q", []string{rows[0], rows[4], rows[8]}); got != `["8 BR BN BB BQ BK BB BN BR" "4 -- ** -- ** WP ** -- **" "  A  B  C  D  E  F  G  H"]` {
		t.Error(got)
	}
}
