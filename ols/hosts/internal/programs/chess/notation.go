package chess

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// String gives a move as in E7E8Q.
func (m move) String() string {
	return m.from.String() + m.to.String() + strings.TrimSpace(m.becomes.letter())
}

func fileName(s square) string { return strings.Fields("QR QN QB Q K KB KN KR")[s.file()] }

// describe names a square as a side does, in full and then without its wing.
func describe(s square, who side) []string {
	full := fmt.Sprint(fileName(s), s.rankFor(who)+1)
	return []string{full, full[len(full)-2:]}
}

// descriptive gives a move in the full form of the period, as in P/K2-K4.
func (p *position) descriptive(m move) string {
	text := p.board[m.from].letter() + "/" + describe(m.from, p.mover)[0]
	switch victim := p.victim(m); {
	case p.isCastling(m):
		return castling(m)
	case p.takes(m) == empty:
		text += "-" + describe(m.to, p.mover)[0]
	default:
		if text += "*" + p.takes(m).letter() + "/" + describe(victim, p.mover)[0]; victim != m.to {
			text += " EP"
		}
	}
	if m.becomes != empty {
		text += "=" + m.becomes.letter()
	}
	return text
}

func castling(m move) string {
	if m.to > m.from {
		return "O-O"
	}
	return "O-O-O"
}

// product returns every way to take one of each.
func product(first []string, rest ...[]string) (all []string) {
	if len(rest) == 0 {
		return first
	}
	for _, tail := range product(rest[0], rest[1:]...) {
		for _, head := range first {
			all = append(all, head+tail)
		}
	}
	return all
}

// names returns what descriptive notation may call the piece on a square.
func (p *position) names(s square) []string {
	man := p.board[s]
	names := product([]string{man.letter()}, []string{"", "/" + describe(s, p.mover)[0], "/" + describe(s, p.mover)[1], "/" + fmt.Sprint(s.rankFor(p.mover)+1)})
	switch file := fileName(s); man.kind() {
	case pawn:
		return append(names, file+"P", file[len(file)-1:]+"P")
	case bishop:
		if s.dark() == (man > 0) {
			return append(names, "QB")
		}
		return append(names, "KB")
	case knight, rook: // the king's is the one nearer the king's wing
		wings := []string{"Q", "K"}
		for other := range squares {
			if p.board[other] == man && other.file() < s.file() {
				wings[0] = "K"
			} else if p.board[other] == man && other.file() > s.file() {
				wings[1] = "Q"
			}
		}
		return append(names, product(wings, []string{man.letter()})...)
	default:
		return names
	}
}

// spellings returns the ways to write a move: first today's, then the period's.
func (p *position) spellings(m move) [2][]string {
	man, from, to := p.board[m.from].letter(), m.from.String(), []string{m.to.String()}
	ends, joins := []string{""}, []string{""}
	if m.becomes != empty {
		ends = product([]string{"", "=", "/"}, []string{m.becomes.letter()})
		if m.becomes == queen {
			ends = append(ends, "")
		}
	} else if p.victim(m) != m.to {
		ends = append(ends, "EP")
	}
	period := product(p.names(m.from), []string{"-"}, describe(m.to, p.mover))
	if p.takes(m) != empty {
		joins = append(joins, "X")
		period = append(period, product(p.names(m.from), []string{"X"}, append(p.names(p.victim(m)), describe(m.to, p.mover)...))...)
	}
	today := product([]string{"", man}, []string{from}, append(joins, "-"), to)
	switch {
	case p.isCastling(m):
		today = append(today, castling(m), strings.ReplaceAll(castling(m), "-", ""), "CASTLE", "CASTLES")
	case man != "P":
		today = append(today, product([]string{man}, []string{"", from[:1], from[1:]}, joins, to)...)
	case p.takes(m) != empty:
		today = append(today, product([]string{from[:1]}, joins, to)...)
	default:
		today = append(today, to...)
	}
	return [2][]string{product(today, ends), product(period, ends)}
}

var (
	comment  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(CH|CHECK|MATE|[+#!?])+$`) })
	moveLike = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^([PNBRQK/1-8]+[-X]|[NBRQK]?[A-H]?[1-8]?[-X]?[A-H][1-8]|O-?O)`)
	})

	errNoMove = errors.New("WHAT? A MOVE IS AS IN E2E4 OR P-K4. HELP LISTS THE COMMANDS")
)

// parseMove finds the one legal move that a text can mean.
func (p *position) parseMove(text string) (move, error) {
	plain := strings.NewReplacer(" ", "", ".", "", "KT", "N", "*", "X", ":", "X", "0", "O", "(", "/", ")", "").Replace(strings.ToUpper(text))
	bare := comment().ReplaceAllString(plain, "")
	for _, m := range p.moves() {
		if m.String() == bare { // B6B5 might also be a bishop's, from its rank
			return m, nil
		}
	}
	for notation := range 2 {
		found := slices.DeleteFunc(p.moves(), func(m move) bool { return !slices.Contains(p.spellings(m)[notation], bare) })
		found = prefer(found, func(m move) bool {
			next, _ := p.after(m)
			return next.inCheck(next.mover) && strings.Trim(plain[len(bare):], "!?") != ""
		})
		// Only a text in both cases tells the bishop of Bxc3 from a pawn.
		found = prefer(found, func(m move) bool {
			return notation == 0 && text != strings.ToUpper(text) && text[0] == 'B' && p.board[m.from].kind() == bishop
		})
		if len(found) == 1 {
			return found[0], nil
		} else if len(found) > 1 {
			return move{}, fmt.Errorf("AMBIGUOUS: %s", strings.Trim(fmt.Sprint(found), "[]"))
		}
	}
	switch {
	case !moveLike().MatchString(bare):
		return move{}, errNoMove
	case p.inCheck(p.mover):
		return move{}, errors.New("ILLEGAL: YOU ARE IN CHECK. MOVES LISTS THE WAYS OUT")
	}
	return move{}, errors.New("ILLEGAL. MOVES LISTS THE LEGAL ONES")
}

// prefer returns the moves that fit, if any does.
func prefer(moves []move, fits func(move) bool) []move {
	if !slices.ContainsFunc(moves, fits) {
		return moves
	}
	return slices.DeleteFunc(moves, func(m move) bool { return !fits(m) })
}
