package keyboard

import "strings"

var plain = strings.NewReplacer(
	"‘", "'", "’", "'", "‚", "'", "′", "'", "´", "'", "“", `"`, "”", `"`, "„", `"`, "″", `"`, "«", `"`, "»", `"`,
	"‐", "-", "‑", "-", "‒", "-", "–", "-", "−", "-", "—", "--", "…", "...", "×", "x", "ˆ", "^", "˜", "~", "：", ":",
	"\u00a0", " ", "\u2007", " ", "\u2009", " ", "\u202f", " ", "\u3000", " ", "\u00ad", "", "\u200b", "", "\u200e", "", "\u2060", "", "\ufeff", "",
)

// Plain undoes what a word processor does to typing: curly quotes, dashes, the ellipsis, and odd or unseen spaces.
func Plain(text string) string { return plain.Replace(text) }
