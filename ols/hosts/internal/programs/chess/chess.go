// Package chess plays chess, with the commands of the program that BBN offered. The engine is this project's own.
package chess

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"time"

	"olstelnet/ols/hosts/internal/kit"
	"olstelnet/ols/internal/disk"
)

const (
	usualDepth = 3
	thinkFor   = time.Second
)

// A table is one user's time at the board.
type table struct {
	game
	job      *kit.Job
	commands kit.Commands
	machine  []side // that it plays
	depth    int
	done     bool
}

// Run is the program's dialogue.
func Run(j *kit.Job) {
	t := &table{job: j, machine: []side{black}, depth: usualDepth}
	t.game, _ = newGame(opening)
	t.define()
	j.Say("CHESS. YOU HAVE WHITE. MOVE AS IN E2E4 OR P-K4, OR TYPE HELP.")
	for t.board(""); !t.done; t.answer() {
		prompt := "YOUR MOVE: "
		if t.result() != "" {
			prompt = "NEW, U OR QUIT: "
		}
		line, ok := j.Ask(prompt)
		if !ok {
			t.quit("")
			return
		}
		t.obey(strings.TrimSpace(line))
	}
}

func (t *table) define() {
	command := func(name, help string, run func(rest string), also ...string) kit.Command {
		return kit.Command{Name: name, Help: help, Also: also, Run: func(_ *kit.Job, args []string) { run(strings.Join(args, " ")) }}
	}
	plays := func(sides ...side) func(string) { return func(string) { t.machine = sides } }
	t.commands = kit.Commands{
		command("BD", "THE BOARD; OR JUST RETURN", t.board, "BOARD"),
		command("U", "TAKE YOUR MOVE BACK", t.undo, "UNDO", "BACK", "TAKEBACK"),
		command("HINT", "WHAT I WOULD PLAY", t.ifPlaying(func() { t.job.Say("I WOULD PLAY %s", t.write(t.think())) })),
		command("MOVES", "THE LEGAL ONES", func(string) { t.job.List(kit.Wrap(strings.Trim(fmt.Sprint(t.now().moves()), "[]"))) }),
		command("PG", "PRINT THE GAME", func(string) { t.job.List(t.sheet((*position).descriptive)) }),
		command("PW", "I PLAY WHITE; PB BLACK", plays(white)), command("PB", "", plays(black)),
		command("PS", "I PLAY BOTH; PN NEITHER", plays(white, black)), command("PN", "", plays()),
		command("M", "I MAKE THIS MOVE", t.ifPlaying(func() { t.make(t.think()) })),
		command("SETD", "N: LOOK 1 TO 8 AHEAD", t.setDepth),
		command("DRAW", "OFFER ONE; OR RESIGN", t.ifPlaying(t.offerDraw)),
		command("RESIGN", "", t.ifPlaying(func() { t.agree(colour(t.now().mover) + " RESIGNS. " + colour(-t.now().mover) + " WINS.") })),
		command("NEW", "A NEW GAME", func(string) { t.start(newGame(opening)) }, "RESET"),
		command("SETUP", "A POSITION, IN FEN", func(rest string) { t.start(newGame(rest)) }, "FEN"),
		command("SAVE", "KEEP IT; OLD FETCHES IT", t.save), command("OLD", "", t.old, "LOAD"),
		command("HELP", "", func(string) { t.commands.Describe(t.job) }, "?"),
		command("QUIT", "LEAVE", t.quit, "EXIT", "BYE", "Q"),
	}
}

func (t *table) obey(line string) {
	words := strings.Fields(cmp.Or(line, "BD"))
	if c, ok := t.commands.Find(kit.Upper(words[0]), false); ok && (c.Name != "QUIT" || len(words) == 1) {
		c.Run(t.job, words[1:])
		return
	}
	t.ifPlaying(func() {
		if m, err := t.now().parseMove(line); err != nil {
			t.job.Say("%v", err)
		} else {
			t.play(m)
			t.announce()
		}
	})("")
}

func (t *table) ifPlaying(do func()) func(string) {
	return func(string) {
		if result := t.result(); result != "" {
			t.job.Say("%s", result)
		} else {
			do()
		}
	}
}

func (t *table) answer() {
	for !t.done && !t.job.Stopped() && slices.Contains(t.machine, t.now().mover) && t.result() == "" {
		t.make(t.think())
	}
}

func (t *table) consider() (move, score) {
	end := time.Now().Add(thinkFor) // the real time, since it is the processor's that is shared
	s := search{earlier: t.positions, goOn: func() bool { return t.job.Compute() && time.Now().Before(end) }}
	return s.best(t.now(), t.depth, rand.New(rand.NewPCG(t.job.Seed(), uint64(len(t.played)))))
}

func (t *table) think() move {
	m, _ := t.consider()
	return m
}

func (t *table) write(m move) string { return fmt.Sprintf("%s  (%v)", t.now().descriptive(m), m) }

func (t *table) make(m move) {
	t.job.Say("%.1s %s", colour(t.now().mover), t.write(m))
	t.play(m)
	t.announce()
}

func (t *table) announce() {
	if result := t.result(); result != "" {
		t.job.Say("%s", result)
	} else if t.now().inCheck(t.now().mover) {
		t.job.Say("CHECK")
	}
}

func (t *table) board(string) {
	from := white
	if slices.Equal(t.machine, []side{white}) {
		from = black
	}
	t.job.List(t.now().diagram(from))
}

func (t *table) undo(string) {
	if t.agreed != "" {
		t.agreed = ""
		t.job.Say("THE GAME GOES ON")
		return
	}
	if len(t.played) == 0 {
		t.job.Say("NO MOVE HAS BEEN MADE")
	}
	for again := true; again && len(t.played) > 0; again = len(t.machine) == 1 && t.machine[0] == t.now().mover {
		t.job.Say("%v IS TAKEN BACK", t.played[len(t.played)-1])
		t.takeBack()
	}
	if len(t.machine) == 2 {
		t.machine = nil
	}
}

func (t *table) setDepth(text string) {
	if depth, err := strconv.Atoi(text); err == nil && depth >= 1 && depth <= maxDepth {
		t.depth = depth
	}
	t.job.Say("I LOOK %d AHEAD. SETD TAKES 1 TO %d", t.depth, maxDepth)
}

func (t *table) agree(result string) {
	t.agreed = result
	t.announce()
}

func (t *table) offerDraw() {
	if _, yours := t.consider(); len(t.machine) == 0 || yours > 100 || yours > -30 && len(t.played) >= 60 {
		t.agree("AGREED. THE GAME IS DRAWN.")
	} else {
		t.job.Say("NO, THANK YOU.")
	}
}

// start gives the user the side that is to move.
func (t *table) start(g game, err error) {
	if err != nil {
		t.job.Show(kit.Upper(err.Error()))
		return
	}
	if t.game = g; len(t.machine) > 0 {
		t.machine = []side{-t.now().mover}
	}
	t.board("")
	t.announce()
}

func (t *table) path(name string) disk.Path {
	return disk.Path{Dir: t.job.User(), Name: strings.TrimSuffix(cmp.Or(kit.Upper(name), "CHESS"), ".GAM") + ".GAM"}
}

func (t *table) save(name string) {
	if p := t.path(name); !kit.IsName(p.Name) {
		t.job.Say("NOT SAVED: A NAME IS LETTERS AND DIGITS")
	} else if err := t.job.Machine().Disk().Write(p, t.file(), t.job.Owner()); err != nil {
		t.job.Say("NOT SAVED: %s", kit.Upper(err.Error()))
	} else {
		t.job.Say("THE GAME IS IN %s. %s FETCHES IT", p.Name, kit.Upper("OLD "+name))
	}
}

func (t *table) old(name string) {
	if file, err := t.job.Machine().Disk().Read(t.path(name).Name, t.job.User()); err != nil {
		t.start(game{}, err)
	} else {
		t.start(parseGame(file.Text))
	}
}

// quit adjourns a game that is under way.
func (t *table) quit(string) {
	if t.done = true; len(t.played) > 0 && t.result() == "" {
		t.save("LAST")
	}
	t.job.Say("EXIT")
}
