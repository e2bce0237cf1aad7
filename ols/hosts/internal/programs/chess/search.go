package chess

import (
	"math/rand/v2"
	"slices"
)

// A score is in hundredths of a pawn, for the side to move.
type score int

const mate score = 100_000

const (
	maxDepth = 8
	maxPly   = 24
)

func (p piece) worth() score { return [...]score{0, 100, 320, 330, 500, 900, 0}[p.kind()] }

// evaluate counts material, likes the centre and advanced pawns, and keeps the king at home until the board clears.
func (p *position) evaluate() (total score) {
	var officers, kingsOut, kingsHome score
	for s := range squares {
		man := p.board[s]
		if man == empty {
			continue
		}
		who := man / man.kind()
		across, up := score(min(s.file(), 7-s.file())), score(s.rankFor(who))
		central, value := across+min(up, 7-up), man.worth()
		switch man.kind() {
		case pawn:
			value += (up-1)*(up-1)*2 + min(up-1, 2)*max(across-1, 0)*6
		case knight:
			value += 7 * central
		case bishop:
			value += 3*central + 12*min(up, 1)
		case rook, queen:
			value += across + central
		case king:
			kingsOut, kingsHome = kingsOut+score(who)*9*central, kingsHome-score(who)*(25*up+12*max(across, 1))
		case empty:
		}
		if total += score(who) * value; man.kind() != pawn {
			officers += man.worth()
		}
	}
	if officers > 2600 {
		return (total + kingsHome) * score(p.mover)
	}
	files, ranks := p.kings[0].file()-p.kings[1].file(), p.kings[0].rank()-p.kings[1].rank()
	apart := score(max(files, -files) + max(ranks, -ranks))
	return (total + kingsOut - apart*min(max(total/100, -5), 5)) * score(p.mover) // the stronger king closes in
}

// A search is one look for a move.
type search struct {
	earlier []position  // in the game
	goOn    func() bool // false when time is up
	nodes   int
	halted  bool
	killers [maxPly + 1]move
	lists   [maxPly + 1][]move
}

// forcedMate returns a move that mates at once, or else on the next move against any reply.
func (p *position) forcedMate() (move, bool) {
	mateInOne := func(p *position) (move, bool) {
		for _, m := range p.moves() {
			if next, _ := p.after(m); next.mated() {
				return m, true
			}
		}
		return move{}, false
	}
	if m, ok := mateInOne(p); ok {
		return m, true
	}
	for _, m := range p.moves() {
		next, _ := p.after(m)
		replies := next.moves()
		if len(replies) > 0 && !slices.ContainsFunc(replies, func(reply move) bool {
			last, _ := next.after(reply)
			_, mates := mateInOne(&last)
			return !mates
		}) {
			return m, true
		}
	}
	return move{}, false
}

// best deepens its search until it reaches depth or is halted. Chance picks among equals.
func (s *search) best(p *position, depth int, chance *rand.Rand) (best move, value score) {
	if m, ok := p.forcedMate(); ok {
		return m, mate
	}
	moves := p.moves()
	chance.Shuffle(len(moves), func(a, b int) { moves[a], moves[b] = moves[b], moves[a] })
	for d := 1; d <= depth && len(moves) > 1; d++ {
		floor := -2 * mate
		for i, m := range moves {
			next, _ := p.after(m)
			v := score(0)
			if !slices.ContainsFunc(s.earlier, func(old position) bool { return next.repeats(&old) }) {
				v = -s.value(&next, d-1, 1, -2*mate, -floor)
			}
			if s.halted {
				return moves[0], value
			} else if v > floor {
				floor, value = v, v
				copy(moves[1:], moves[:i])
				moves[0] = m
			}
		}
	}
	return moves[0], value
}

// value is alpha-beta. Past its depth it follows only captures, until the position is quiet.
func (s *search) value(p *position, depth, ply int, floor, ceiling score) score {
	if s.nodes++; s.nodes%256 == 0 && !s.halted {
		s.halted = !s.goOn()
	}
	if s.halted || ply == maxPly {
		return p.evaluate()
	}
	checked := p.inCheck(p.mover)
	every := depth > 0 || checked
	if !every {
		if floor = max(floor, p.evaluate()); floor >= ceiling {
			return floor
		}
	}
	stuck := every
	for _, m := range s.ordered(p, ply, every) {
		next, legal := p.after(m)
		if !legal {
			continue
		}
		stuck = false
		if floor = max(floor, -s.value(&next, depth-1, ply+1, -ceiling, -floor)); floor >= ceiling {
			if p.takes(m) == empty {
				s.killers[ply] = m
			}
			break
		}
	}
	switch {
	case stuck && checked:
		return score(ply) - mate
	case stuck || p.quiet >= 100:
		return 0
	}
	return floor
}

// ordered puts first the moves that are likeliest to be best, which cuts the others short.
func (s *search) ordered(p *position, ply int, every bool) []move {
	promise := func(m move) int {
		if gain := p.takes(m).worth() + m.becomes.worth(); gain > 0 {
			return int(gain) - int(p.board[m.from].kind())
		} else if m == s.killers[ply] && every {
			return 1
		}
		return 0
	}
	moves, promising := p.candidates(s.lists[ply][:0]), 0
	for i, m := range moves {
		if promise(m) > 0 {
			moves[i], moves[promising] = moves[promising], m
			promising++
		}
	}
	slices.SortFunc(moves[:promising], func(a, b move) int { return promise(b) - promise(a) })
	if s.lists[ply] = moves; !every {
		return moves[:promising]
	}
	return moves
}
