package page

import (
	"slices"
	"strings"
	"unicode/utf8"

	"olstelnet/cmd/internal/demos"
	"olstelnet/cmd/internal/seat"
	"olstelnet/keyboard"
	"olstelnet/scope"
	"olstelnet/scope/tube"
)

// An Update is what has changed since the last. assets/web/protocol.js has the same types.
type Update struct {
	Taken  int    `json:"taken"` // inputs, since the sitting began
	Hello  *Hello `json:"hello,omitempty"`
	Tube   *Tube  `json:"tube,omitempty"`
	Words  *Words `json:"words,omitempty"`
	Struck []Cap  `json:"struck,omitempty"`
	Panel  *Panel `json:"panel,omitempty"`
	Roll   *Roll  `json:"roll,omitempty"`
	Room   *Room  `json:"room,omitempty"`
	Files  []File `json:"files,omitempty"`
}

// A Cap is a [keyboard.Key], in a type whose slices are no bytes to JSON.
type Cap uint16

func caps(keys []keyboard.Key) (list []Cap) {
	for _, k := range keys {
		list = append(list, Cap(k))
	}
	return list
}

// Hello is what never changes. It comes first.
type Hello struct {
	Font      Font            `json:"font"`
	Upper     [][]KeyCap      `json:"upper"`
	Lower     [][]KeyCap      `json:"lower"`
	Demos     [][2]string     `json:"demos"` // names and descriptions, the lessons first
	Lessons   int             `json:"lessons"`
	Exercises []seat.Exercise `json:"exercises"`
	Calm      bool            `json:"calm"`
	MaxPaste  int             `json:"maxPaste"`
}

// A Font is [tube.Strokes] for each glyph.
type Font map[string][][][2]float64

// StrokeFont returns the scope's.
func StrokeFont() Font {
	font := Font{}
	for _, glyph := range scope.Glyphs() {
		font[string(glyph)] = tube.Strokes(glyph)
	}
	return font
}

// A KeyCap is a key of the keyboard.
type KeyCap struct {
	Key     Cap    `json:"key"`
	Text    string `json:"text"`
	Name    string `json:"name,omitempty"`    // where the text would not tell a listener which key it is
	Shifted Cap    `json:"shifted,omitempty"` // a letter's capital
	Level   bool   `json:"level,omitempty"`
	Sends   string `json:"sends,omitempty"` // the control code of an operator
}

func keyCaps(rows [][]keyboard.Key) (all [][]KeyCap) {
	for _, row := range rows {
		var list []KeyCap
		for _, k := range row {
			c := KeyCap{Key: Cap(k), Text: k.Cap(), Level: k.IsLevel()}
			switch {
			case k >= 'a' && k <= 'z':
				c.Shifted = Cap(k - 'a' + 'A')
			case k == keyboard.Space:
				c.Text = "SPACE"
			case k == keyboard.Level0 || k == keyboard.LevelI || k == keyboard.LevelV:
				c.Name = "Level " + c.Text
			case c.Text[0] >= utf8.RuneSelf:
				c.Name = k.String()
			}
			if code, sends := new(keyboard.Teletype).Strike(k); sends && k >= keyboard.Add && code < ' ' {
				c.Sends = code.String()
			}
			list = append(list, c)
		}
		all = append(all, list)
	}
	return all
}

func hello(calm bool) *Hello {
	h := &Hello{
		Font: StrokeFont(), Upper: keyCaps(keyboard.UpperRows()), Lower: keyCaps(keyboard.LowerRows()),
		Lessons: len(demos.Lessons()), Exercises: seat.Exercises(), Calm: calm, MaxPaste: MaxPaste,
	}
	for _, name := range demos.Names() {
		h.Demos = append(h.Demos, [2]string{name, strings.TrimSuffix(demos.About(name), " (it writes a text file here)")})
	}
	return h
}

// Words is all that is said around the tube.
type Words struct {
	State    string `json:"state"`
	LastKey  string `json:"lastKey"`
	Hint     string `json:"hint"`
	Aside    string `json:"aside"`
	Notice   string `json:"notice"`
	Next     []Cap  `json:"next,omitempty"` // to point out
	Held     []Cap  `json:"held,omitempty"` // waiting for the next key
	Explains bool   `json:"explains"`
	Line     *Line  `json:"line,omitempty"`
	Demo     string `json:"demo"`     // whose station has the page
	Steering string `json:"steering"` // while it plays
	Progress []int  `json:"progress"`
}

// A Line is the command line, on either side of its cursor.
type Line struct {
	Before string `json:"before"`
	After  string `json:"after"`
	Help   string `json:"help"`
}

func wordsOf(v seat.View, shown, own *station) Words {
	w := Words{
		State: v.State, LastKey: v.LastKey, Hint: v.Hint.Text, Aside: v.Hint.Aside, Notice: v.Notice,
		Next: caps(v.Hint.Next), Held: caps(v.Lit), Explains: v.Explains, Demo: shown.demo, Steering: v.Steering, Progress: own.Standing().Progress,
	}
	if v.Line != nil {
		text := []rune(v.Line.Text)
		if v.Line.Masked {
			text = slices.Repeat([]rune{'*'}, len(text))
		}
		at := max(0, len(text)-shown.behind)
		w.Line = &Line{string(text[:at]), string(text[at:]), v.Line.Help}
	}
	return w
}

// A Roll replaces the roll from the start of a line on.
type Roll struct {
	Anew  bool   `json:"anew,omitempty"`
	Gone  int    `json:"gone"`  // lines, of the oldest
	After int    `json:"after"` // so many lines
	Text  string `json:"text"`
}

// A Room is a seat's place in a class.
type Room struct {
	Seat    int     `json:"seat"`
	Name    string  `json:"name"`
	Message Message `json:"message"`
}

// A Message is the teacher's to all. Its number tells a repeat from the first time.
type Message struct {
	Number int    `json:"number"`
	Text   string `json:"text"`
}

// A File is for the page to download.
type File struct {
	Name string `json:"name"`
	Data []byte `json:"data"`
}

// A Standing is a row of the teacher's table.
type Standing struct {
	seat.Standing
	Name string `json:"name"`
	Demo string `json:"demo"`
	Away bool   `json:"away"`
}
