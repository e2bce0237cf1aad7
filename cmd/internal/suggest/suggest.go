// Package suggest finds the word that a user probably meant.
package suggest

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"olstelnet/keyboard"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the choice most like word, whatever the letter case.
func Nearest(word string, choices []string) string {
	word = strings.ToLower(Clip(word))
	best, least := "", 0
	for _, choice := range choices {
		lower := strings.ToLower(choice)
		distance := 4 * levenshtein.ComputeDistance(word, lower)
		if word != "" && lower[0] == word[0] {
			distance--
		}
		if len(word) > 1 && strings.HasPrefix(lower, word) || letters(word) == letters(lower) {
			distance = 1
		}
		if best == "" || distance < least {
			best, least = choice, distance
		}
	}
	return best
}

// letters is the same for words that differ only by a slip in their order.
func letters(word string) string { return string(slices.Sorted(slices.Values([]rune(word)))) }

// Pick returns the index of word among the choices, whatever its letter
// case. The error says what kind of word was wanted, and names the nearest.
func Pick(kind, word string, choices []string) (int, error) {
	plain := keyboard.Plain(Unquote(word))
	for i, choice := range choices {
		if strings.EqualFold(word, choice) || strings.EqualFold(plain, choice) {
			return i, nil
		}
	}
	const fewEnoughToList = 9
	others := ""
	if len(choices) <= fewEnoughToList {
		others = " (one of " + strings.Join(choices, ", ") + ")"
	}
	return 0, fmt.Errorf("%q is not %s; did you mean %s?%s", Clip(word), kind, Nearest(word, choices), others)
}

// Unquote takes off a pair of quotes, straight or curly, that stand around all of text.
func Unquote(text string) string {
	first, head := utf8.DecodeRuneInString(text)
	last, tail := utf8.DecodeLastRuneInString(text)
	if quote := keyboard.Plain(string(first)); len(text) >= head+tail && (quote == `"` || quote == "'") && quote == keyboard.Plain(string(last)) {
		return text[head : len(text)-tail]
	}
	return text
}

// Clip shortens a word that is too long to quote in a message.
func Clip(word string) string { return fmt.Sprintf("%.40s", word) }

// Words returns each item as a word.
func Words[T any](items []T) []string {
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = fmt.Sprint(item)
	}
	return words
}
