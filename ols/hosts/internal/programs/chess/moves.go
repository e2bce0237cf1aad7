package chess

import "slices"

type move struct {
	from, to square
	becomes  piece // what a pawn is promoted to
}

func forward(who side) square { return 16 * square(who) }

var (
	leaps = [8]square{-33, -31, -18, -14, 14, 18, 31, 33}
	steps = [8]square{-17, -15, 15, 17, -16, -1, 1, 16} // a bishop's, then a rook's
)

func (p *position) attacked(s square, by side) bool {
	for _, leap := range &leaps {
		if from := s + leap; from.onBoard() && p.board[from] == by*knight {
			return true
		}
	}
	for i, step := range &steps {
		from := s + step
		for from.onBoard() && p.board[from] == empty {
			from += step
		}
		if !from.onBoard() {
			continue
		}
		switch man, near := p.board[from]*by, from == s+step; {
		case man == queen, man == bishop && i < 4, man == rook && i >= 4, man == king && near:
			return true
		case man == pawn && near && i < 4 && (step < 0) == (by == white):
			return true
		}
	}
	return false
}

func (p *position) inCheck(who side) bool { return p.attacked(*p.king(who), -who) }

// candidates appends the moves that are legal unless they leave the king in check.
func (p *position) candidates(moves []move) []move {
	for from := range squares {
		switch p.board[from] * p.mover {
		case pawn:
			moves = p.pawnMoves(moves, from)
		case knight:
			moves = p.reach(moves, from, leaps[:], false)
		case bishop:
			moves = p.reach(moves, from, steps[:4], true)
		case rook:
			moves = p.reach(moves, from, steps[4:], true)
		case queen:
			moves = p.reach(moves, from, steps[:], true)
		case king:
			moves = p.castlings(p.reach(moves, from, steps[:], false), from)
		case empty:
		}
	}
	return moves
}

func (p *position) reach(moves []move, from square, directions []square, slides bool) []move {
	for _, step := range directions {
		for to := from + step; to.onBoard() && p.board[to]*p.mover <= 0; to += step {
			if moves = append(moves, move{from: from, to: to}); !slides || p.board[to] != empty {
				break
			}
		}
	}
	return moves
}

func (p *position) pawnMoves(moves []move, from square) []move {
	ahead := from + forward(p.mover)
	for to := ahead - 1; to <= ahead+1; to++ {
		switch {
		case !to.onBoard(), to == ahead && p.board[to] != empty, to != ahead && p.board[to]*p.mover >= 0 && to != p.passant:
		case to.rankFor(p.mover) == 7:
			moves = append(moves, move{from, to, queen}, move{from, to, rook}, move{from, to, bishop}, move{from, to, knight})
		default:
			moves = append(moves, move{from: from, to: to})
		}
	}
	if far := ahead + forward(p.mover); from.rankFor(p.mover) == 1 && p.board[ahead] == empty && p.board[far] == empty {
		moves = append(moves, move{from: from, to: far})
	}
	return moves
}

func (p *position) castlings(moves []move, from square) []move {
	for _, way := range [2]struct{ step, corner square }{{1, from&0x70 + 7}, {-1, from & 0x70}} {
		if p.castles&rightOf(way.corner) == 0 || from.rankFor(p.mover) != 0 {
			continue
		}
		s := from + way.step
		for p.board[s] == empty {
			s += way.step
		}
		if s == way.corner && !p.attacked(from, -p.mover) && !p.attacked(from+way.step, -p.mover) {
			moves = append(moves, move{from: from, to: from + 2*way.step})
		}
	}
	return moves
}

func (p *position) isCastling(m move) bool {
	return p.board[m.from].kind() == king && (m.to-m.from == 2 || m.from-m.to == 2)
}

// victim returns the square of the piece that a move takes, if it takes one.
func (p *position) victim(m move) square {
	if m.to == p.passant && p.board[m.from].kind() == pawn {
		return m.to - forward(p.mover)
	}
	return m.to
}

func (p *position) takes(m move) piece { return p.board[p.victim(m)].kind() }

// after returns the position that a candidate leads to, and whether it is legal.
func (p *position) after(m move) (next position, legal bool) {
	next = *p
	man := p.board[m.from]
	next.mover, next.passant, next.quiet = -p.mover, nowhere, p.quiet+1
	next.castles &^= rightOf(m.from) | rightOf(m.to)
	if man.kind() == pawn || p.takes(m) != empty {
		next.quiet = 0
	}
	switch {
	case man.kind() == king:
		*next.king(p.mover) = m.to
		if m.from == []square{0x04, 0x74}[(1-p.mover)/2] {
			next.castles &^= rightOf(m.from-4) | rightOf(m.from+3)
		}
	case m.becomes != empty:
		man = p.mover * m.becomes
	case man.kind() == pawn && m.to-m.from == 2*forward(p.mover):
		next.passant = m.from + forward(p.mover)
	}
	next.board[p.victim(m)] = empty
	next.board[m.from], next.board[m.to] = empty, man
	if p.isCastling(m) {
		corner := m.from & 0x70
		if m.to > m.from {
			corner += 7
		}
		next.board[corner], next.board[(m.from+m.to)/2] = empty, p.mover*rook
	}
	return next, !next.inCheck(p.mover)
}

func (p *position) moves() []move {
	return slices.DeleteFunc(p.candidates(nil), func(m move) bool {
		_, legal := p.after(m)
		return !legal
	})
}

func (p *position) mated() bool { return p.inCheck(p.mover) && len(p.moves()) == 0 }

// repeats reports whether two positions are the same for the rule of repetition:
// the same pieces, with the same moves open to them.
func (p *position) repeats(q *position) bool {
	return p.mover == q.mover && p.board == q.board && p.castles == q.castles && (p.passant == q.passant || slices.Equal(p.moves(), q.moves()))
}

// barren reports whether too few pieces are left for any mate.
func (p *position) barren() bool {
	knights, bishops := 0, map[bool]bool{}
	for s := range squares {
		switch p.board[s].kind() {
		case pawn, rook, queen:
			return false
		case knight:
			knights++
		case bishop:
			bishops[s.dark()] = true
		case empty, king:
		}
	}
	return knights+len(bishops) <= 1
}
