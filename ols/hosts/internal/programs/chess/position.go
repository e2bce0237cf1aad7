package chess

import (
	"errors"
	"strconv"
	"strings"
)

// A piece is positive for White, and negative for Black.
type piece int8

const (
	empty piece = iota
	pawn
	knight
	bishop
	rook
	queen
	king
)

const letters = " PNBRQK"

func (p piece) kind() piece    { return max(p, -p) }
func (p piece) letter() string { return letters[p.kind():][:1] }

// A side is what the pieces of a colour are multiplied by.
type side = piece

const (
	white side = 1
	black side = -1
)

// A square is 16 times its rank, plus its file, so that a step off the board sets a bit of 0x88.
type square int

const nowhere square = -1

func (s square) onBoard() bool  { return s&0x88 == 0 }
func (s square) file() int      { return int(s & 7) }
func (s square) rank() int      { return int(s >> 4) }
func (s square) dark() bool     { return (s.file()+s.rank())%2 == 0 }
func (s square) String() string { return string([]byte{byte('A' + s.file()), byte('1' + s.rank())}) }

// rankFor counts from 0 at a side's own end.
func (s square) rankFor(who side) int {
	if who == white {
		return s.rank()
	}
	return 7 - s.rank()
}

func squares(yield func(square) bool) {
	for s := square(0); s < 0x78; s = (s + 9) &^ 8 {
		if !yield(s) {
			return
		}
	}
}

// rights has a bit for each corner whose rook may still castle.
type rights uint8

func rightOf(corner square) rights {
	switch corner {
	case 0x07:
		return 1
	case 0x00:
		return 2
	case 0x77:
		return 4
	case 0x70:
		return 8
	}
	return 0
}

// A position is all that the rules look at, but for repetition.
type position struct {
	board   [0x78]piece
	kings   [2]square
	mover   side
	castles rights
	passant square // where a pawn may be taken in passing
	quiet   int    // half-moves since a capture or a pawn's move
}

func (p *position) king(who side) *square { return &p.kings[(1-who)/2] }

const opening = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq -"

// parsePosition reads Forsyth's notation, with today's fields after it.
func parsePosition(text string) (p position, err error) {
	fields := append(strings.Fields(text), "", "", "", "", "")
	p = position{mover: white, passant: nowhere}
	if strings.EqualFold(fields[1], "b") {
		p.mover = black
	}
	if err := p.place(fields[0]); err != nil {
		return p, err
	}
	for i, corner := range []square{0x07, 0x00, 0x77, 0x70} {
		if who := []side{white, black}[i/2]; strings.Contains(fields[2], "KQkq"[i:i+1]) && p.board[corner] == who*rook && *p.king(who) == corner&0x70+4 {
			p.castles |= rightOf(corner)
		}
	}
	for s := range squares {
		if strings.EqualFold(fields[3], s.String()) && s.rankFor(p.mover) == 5 && p.board[s] == empty && p.board[s-forward(p.mover)] == -p.mover*pawn {
			p.passant = s
		}
	}
	if p.quiet, _ = strconv.Atoi(fields[4]); p.inCheck(-p.mover) {
		return p, errors.New("THE SIDE THAT HAS JUST MOVED IS IN CHECK")
	}
	return p, nil
}

func (p *position) place(text string) error {
	rows, count := strings.Split(text, "/"), map[piece]int{}
	wrong := errors.New("GIVE EIGHT ROWS OF EIGHT, WITH WHITE IN CAPITALS: 7k/8/6K1/8/8/8/8/R7 w")
	if len(rows) != 8 {
		return wrong
	}
	for i, row := range rows {
		s, end := square(7-i)<<4, square(7-i)<<4+8
		for _, c := range row {
			man := piece(strings.IndexRune("kqrbnp PNBRQK", c)) - king
			switch {
			case s >= end, man < -king && (c < '1' || c > '8'):
				return wrong
			case man < -king:
				s += square(c - '0')
				continue
			case man.kind() == pawn && i%7 == 0:
				return errors.New("NO PAWN CAN STAND ON AN END ROW")
			case man.kind() == king:
				*p.king(man / king) = s
			}
			p.board[s] = man
			count[man]++
			s++
		}
		if s != end {
			return wrong
		}
	}
	if count[king] != 1 || count[-king] != 1 {
		return errors.New("EACH SIDE NEEDS ONE KING. WHITE IS IN CAPITALS")
	}
	return nil
}

// diagram draws the board from a side's end, 25 columns wide like the scope of 1971.
func (p *position) diagram(from side) string {
	var text strings.Builder
	at := func(row, column int) square {
		if from == white {
			return square((7-row)<<4 + column)
		}
		return square(row<<4 + 7 - column)
	}
	for row := range 8 {
		text.WriteString(at(row, 0).String()[1:])
		for column := range 8 {
			switch s := at(row, column); {
			case p.board[s] > 0:
				text.WriteString(" W" + p.board[s].letter())
			case p.board[s] < 0:
				text.WriteString(" B" + p.board[s].letter())
			case s.dark():
				text.WriteString(" **")
			default:
				text.WriteString(" --")
			}
		}
		text.WriteString("\n")
	}
	for column := range 8 {
		text.WriteString("  " + at(0, column).String()[:1])
	}
	return text.String()
}
