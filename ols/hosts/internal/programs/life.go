package programs

import (
	"fmt"
	"strings"

	"olstelnet/ols/hosts/internal/kit"
)

// The board is small so that three generations fit across a teletype's page.
const lifeCols, lifeRows, lifeAcross = 22, 8, 3

// A board's edges join, top to bottom and side to side.
type board [lifeRows][lifeCols]bool

func newBoard(rows []string) (b board) {
	width := 0
	for _, row := range rows {
		width = min(max(width, len(row)), lifeCols)
	}
	for y, row := range rows {
		for x, c := range []byte(row[:min(len(row), width)]) {
			b[y+(lifeRows-len(rows))/2][x+(lifeCols-width)/2] = c != ' ' && c != '.'
		}
	}
	return b
}

func (b board) next() (next board) {
	for y := range lifeRows {
		for x := range lifeCols {
			around := 0 // the cell itself too
			for i := range 9 {
				if b[(y+lifeRows-1+i/3)%lifeRows][(x+lifeCols-1+i%3)%lifeCols] {
					around++
				}
			}
			next[y][x] = around == 3 || around == 4 && b[y][x]
		}
	}
	return next
}

func (b board) lines(generation int) []string {
	lines := []string{""}
	for _, row := range b {
		text := []byte(strings.Repeat(".", lifeCols))
		for x, alive := range row {
			if alive {
				text[x] = '*'
			}
		}
		lines = append(lines, string(text))
	}
	lines[0] = fmt.Sprintf("GEN %d, %d ALIVE", generation, strings.Count(strings.Join(lines, ""), "*"))
	return lines
}

func askBoard(j *kit.Job) (board, bool) {
	patterns := map[string][]string{
		"GLIDER": {".*.", "..*", "***"}, "BLINKER": {"***"}, "R": {".**", "**.", ".*."},
		"SHIP": {"*..*.", "....*", "*...*", ".****"},
	}
	for {
		name, ok := j.Ask("PATTERN (GLIDER, BLINKER, SHIP, R OR OWN): ")
		if rows := patterns[kit.Upper(name)]; rows != nil || !ok {
			return newBoard(rows), ok
		}
		if kit.Upper(name) == "OWN" {
			break
		}
	}
	j.Say("TYPE UP TO %d ROWS OF %d, WITH * FOR A CELL. AN EMPTY LINE ENDS THEM.", lifeRows, lifeCols)
	var rows []string
	for len(rows) < lifeRows {
		row, _ := j.Ask(":")
		if row == "" {
			break
		}
		rows = append(rows, row)
	}
	return newBoard(rows), !j.Stopped()
}

// Life plays the game of cells.
func Life(j *kit.Job) {
	if j.AskYes("DO YOU WISH TO SEE AN EXPLANATION? ") {
		j.List("EACH SQUARE HAS EIGHT NEIGHBORS. A CELL WITH TWO OR THREE LIVES ON, AND\n" +
			"ANY OTHER DIES. AN EMPTY SQUARE WITH THREE COMES TO LIFE. THE EDGES JOIN.")
	}
	b, ok := askBoard(j)
	for generation := 0; ok; ok = j.AskYes("MORE? ") {
		var cells []string
		for range lifeAcross {
			cells = append(cells, b.lines(generation)...)
			b = b.next()
			generation++
		}
		j.List(kit.Columns(cells, lifeAcross, lifeCols+2))
		if b == b.next() {
			j.Say("NOTHING CHANGES AFTER THIS.")
			return
		}
	}
}
