package tty

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/gdamore/tcell/v2"
)

// decoded names the events of some input, which comes in pieces of that size and is followed by silence.
func decoded(input string, piece int) string {
	var names []string
	d := decoder{maxPaste: 10_000, answered: func(a Answer) { names = append(names, fmt.Sprint(a)) }}
	name := func(events []tcell.Event) {
		for _, ev := range events {
			switch ev := ev.(type) {
			case *tcell.EventKey:
				text := tcell.KeyNames[ev.Key()]
				if ev.Key() == tcell.KeyRune {
					text = string(ev.Rune())
				} else if ev.Key() >= tcell.KeyCtrlSpace && ev.Key() <= tcell.KeyCtrlUnderscore {
					text = "^" + string(rune(ev.Key()))
				}
				if ev.Modifiers()&tcell.ModAlt != 0 {
					text = "Alt-" + text
				}
				names = append(names, text)
			case *tcell.EventMouse:
				x, y := ev.Position()
				names = append(names, fmt.Sprint("mouse", ev.Buttons(), x, y))
			case *Paste:
				names = append(names, fmt.Sprintf("paste(%d,%v)", len(ev.Text), ev.TooLong))
			}
		}
	}
	for chunk := range slices.Chunk([]byte(input), piece) {
		name(d.feed(chunk))
	}
	name(d.giveUp())
	return strings.Join(names, " ")
}

// wrapped is text as Windows Terminal sends what is no key.
func wrapped(text string) (keys string) {
	for _, r := range text {
		keys += fmt.Sprintf("\x1b[0;0;%d;1;0;1_", r)
	}
	return keys
}

func TestEveryKeyInEveryEncoding(t *testing.T) {
	for want, inputs := range map[string][]string{
		"0 1 2 3 4 5 6 7 8 9": {
			"\x1bOp\x1bOq\x1bOr\x1bOs\x1bOt\x1bOu\x1bOv\x1bOw\x1bOx\x1bOy",
			"\x1b[57399u\x1b[57400u\x1b[57401u\x1b[57402u\x1b[57403u\x1b[57404u\x1b[57405u\x1b[57406u\x1b[57407;129u\x1b[57408u",
		},
		"* + , - . / = Enter": {"\x1bOj\x1bO2k\x1bOl\x1bOm\x1bOn\x1bOo\x1bOX\x1bOM", "\x1b[57411u\x1b[57413u\x1b[57416u\x1b[57412u\x1b[57409u\x1b[57410u\x1b[57415u\x1b[57414u"},
		"F1 F2 F3 F4 F5": {
			"\x1bOP\x1bOQ\x1bOR\x1bOS\x1b[15~", "\x1b[11~\x1b[12~\x1b[13~\x1b[14~\x1b[15;129~", "\x1b[P\x1b[Q\x1b[13~\x1b[1;65S\x1b[15~", "\x1b[[A\x1b[[B\x1b[[C\x1b[[D\x1b[[E",
			"\x1b[112;59;0;1;0;1_\x1b[112;59;0;0;0;1_\x1b[113;60;0;1;32;1_\x1b[114;61;0;1;0;1_\x1b[115;62;0;1;0;1_\x1b[116;63;0;1;0;1_",
		},
		"F6 F10 F11 F12":                     {"\x1b[17~\x1b[21~\x1b[23~\x1b[24~", "\x1b[117;64;0;1;0;1_\x1b[121;68;0;1;0;1_\x1b[122;0;0;1_\x1b[123;0;0;1_"},
		"Home End PgUp Left":                 {"\x1b[H\x1b[F\x1b[5~\x1b[D", "\x1bOH\x1bOF\x1b[5;5~\x1bOD", "\x1b[1~\x1b[4~\x1b[5~\x1b[1;2D", "\x1b[7~\x1b[8~\x1b[57421u\x1b[57417u", "\x1b[36;0;0;1_\x1b[35;0;0;1_\x1b[33;0;0;1_\x1b[37;0;0;1_"},
		"^]":                                 {"\x1d", "\x1b[27;5;93~", "\x1b[93;5u", "\x1b[53;5u", "\x1b[1098::93;5u", "\x1b[17;29;0;1;8;1_\x1b[221;27;29;1;8;1_\x1b[221;27;29;0;8;1_"},
		"^@":                                 {"\x00", "\x1b[32;5u", "\x1b[32;57;32;1;8;1_", "\x1b[50;3;0;1;24;1_"},
		"^C":                                 {"\x03", "\x1b[99;69u", "\x1b[67;46;3;1;8;1_"},
		"^H Backspace":                       {"\b\x7f", "\x1b[104;5u\x1b[127;5u", "\x1b[27;5;104~\x1b[27;5;8~", "\x1b[72;35;8;1;8;1_\x1b[8;14;8;1;0;1_"},
		"^M Enter":                           {"\x1b[109;5u\x1b[13;2u", "\x1b[77;50;13;1;8;1_\x1b[13;28;13;1;0;1_"},
		"Alt-X":                              {"\x1b[27;4;88~", "\x1b[120;4u", "\x1b[120;67u", "\x1b[88;45;88;1;18;1_"},
		"Alt-!":                              {"\x1b[27;4;33~", "\x1b[49:33;4u"},
		"Alt-^A":                             {"\x1b[27;7;97~", "\x1b[97;7u"},
		"@ a a é":                            {"@aaé", "@aa\xe9", "\x1b[81;16;64;1;9;1_\x1b[65;30;97;1;0;2_\x1b[0;0;233;1;0;1_"},
		"Esc Esc Esc ] Esc P Esc [":          {"\x1b\x1b\x1b]\x1bP\x1b[", "\x1b[27u\x1b[27;1;27;1;0;1_\x1b]\x1bP\x1b["},
		"mouse1 4 5 mouse0 4 5 mouse256 0 0": {"\x1b[<0;5;6M\x1b[<0;5;6m\x1b[<64;1;1M", "\x1b[M %&\x1b[M#%&\x1b[M`!!"},
		"{true false (0,0)}":                 {"\x1b[?62;4c", wrapped("\x1b[?62;4c")},
		"a paste(3,false) b":                 {"a\x1b[200~x\r\x1b\x1b[201~b", "a" + wrapped("\x1b[200~") + "\x1b[88;45;120;1;0;1_\x1b[13;28;13;1;0;1_" + wrapped("y\x1b[201~b")},
		"paste(10000,false)":                 {pasteStart + strings.Repeat("x", 10_000) + pasteEnd},
		"paste(0,true)":                      {pasteStart + strings.Repeat("x", 10_001) + pasteEnd},
		"": { // a desktop's keys, keys let go, function keys that are not ours, and reports
			"\x1b[107;9u", "\x1b[107;17u", "\x1b[107;33u", "\x1b[27;9;107~", "\x1b[107;1:3u", "\x1b[57441;2u", "\x1b[57376u", "\x1b[49;4u", "\x1b[49;5u",
			"\x1b[21;2~", "\x1b[21;3~", "\x1b[21;5~", "\x1b[21^", "\x1b[23$", "\x1b[1;2Q", "\x1bO2Q", "\x1b[34~", "\x1b[121;68;0;1;16;1_", "\x1b[16;42;0;1;16;1_",
			"\x1b[Z", "\x1b[9;2u", "\x1b[9;15;9;1;16;1_", "\x1b[2~", "\x1b[E", "\x1b[1;1R", "\x1b[24;80R", "\x1b[I", "\x1b[?1u", "\x1b[?1007;1$y", "\x1b[>41;379;0c", "\x1b[201~",
		},
	} {
		for _, input := range inputs {
			for _, piece := range []int{1, 3, 4096} {
				if got := decoded(input, piece); got != want {
					t.Errorf("%.80q in pieces of %d: got %q, want %q", input, piece, got, want)
				}
			}
		}
	}
}

func TestOnlyF10AmongAllShortSequencesQuits(t *testing.T) {
	for final := '@'; final <= '~'; final++ {
		for n := range 130 {
			for _, input := range []string{fmt.Sprintf("\x1bO%c", final), fmt.Sprintf("\x1b[%d%c", n, final), fmt.Sprintf("\x1b[21;%d%c", n%9+2, final)} {
				if strings.Contains(decoded(input, 99), "F10") != (input == "\x1b[21~") {
					t.Errorf("%q gives %q", input, decoded(input, 99))
				}
			}
		}
	}
}

func FuzzDecoder(f *testing.F) {
	f.Add("a\x1b[97;5u\x1bOx\x1b[200~b\x1b[201~\x1b[65;30;97;1;0;2_\x1b[M !!\x1b[?1;4c")
	f.Fuzz(func(t *testing.T, input string) {
		d := decoder{maxPaste: 9, answered: func(Answer) {}}
		d.feed([]byte(input))
		if d.giveUp(); d.waiting() {
			t.Errorf("%q is left", d.in)
		}
	})
}
