package chess

import (
	"fmt"
	"strings"
)

// maxGame is in half-moves.
const maxGame = 2000

// A game is a position and how it came about.
type game struct {
	setup     string
	positions []position // before each move, and after the last
	played    []move
	agreed    string // the result, if it came by word and not by rule
}

func newGame(setup string) (game, error) {
	p, err := parsePosition(setup)
	return game{setup: setup, positions: []position{p}}, err
}

func (g *game) now() *position { return &g.positions[len(g.played)] }

func (g *game) play(m move) {
	next, _ := g.now().after(m)
	g.positions, g.played = append(g.positions, next), append(g.played, m)
}

func (g *game) takeBack() {
	g.positions, g.played = g.positions[:len(g.played)], g.played[:len(g.played)-1]
}

func colour(who side) string {
	if who == white {
		return "WHITE"
	}
	return "BLACK"
}

// result is "" while the game goes on.
func (g *game) result() string {
	p, seen := g.now(), 0
	for i := range g.positions {
		if p.repeats(&g.positions[i]) {
			seen++
		}
	}
	switch {
	case p.mated():
		return "CHECKMATE. " + colour(-p.mover) + " WINS."
	case len(p.moves()) == 0:
		return "STALEMATE. THE GAME IS DRAWN."
	case p.barren():
		return "NEITHER SIDE CAN MATE. THE GAME IS DRAWN."
	case seen >= 3:
		return "THIRD REPETITION. THE GAME IS DRAWN."
	case p.quiet >= 100:
		return "FIFTY MOVES WITH NO CAPTURE OR PAWN MOVE. THE GAME IS DRAWN."
	case len(g.played) >= maxGame:
		return "THE SCORE SHEET IS FULL. THE GAME IS DRAWN."
	}
	return g.agreed
}

// sheet lists the moves, two to a line.
func (g *game) sheet(write func(*position, move) string) string {
	var text strings.Builder
	for i, number := 0, 0; i < len(g.played); i++ {
		written := write(&g.positions[i], g.played[i])
		if i == 0 || g.positions[i].mover == white {
			number++
			fmt.Fprintf(&text, "\n%3d. %-20s", number, written)
		} else {
			text.WriteString(written)
		}
	}
	return strings.TrimPrefix(text.String(), "\n") + "\n"
}

// file gives a game as text that parseGame reads.
func (g *game) file() string {
	return "SETUP " + g.setup + "\n" + g.sheet(func(_ *position, m move) string { return m.String() })
}

func parseGame(text string) (g game, err error) {
	g, _ = newGame(opening)
	for line := range strings.Lines(text) {
		words := strings.Fields(strings.ReplaceAll(line, ".", ". "))
		if len(words) > 0 && strings.EqualFold(words[0], "SETUP") {
			if g, err = newGame(strings.Join(words[1:], " ")); err != nil {
				return g, err
			}
			continue
		}
		for _, word := range words {
			if strings.Trim(word, "0123456789.") == "" || len(g.played) == maxGame {
				continue
			}
			m, err := g.now().parseMove(word)
			if err != nil {
				return g, fmt.Errorf("THE FILE'S MOVE %.20s CANNOT BE PLAYED", word)
			}
			g.play(m)
		}
	}
	return g, nil
}
