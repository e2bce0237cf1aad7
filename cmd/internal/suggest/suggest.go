// Package suggest finds the word that a user probably meant.
package suggest

import (
	"fmt"
	"slices"
	"strings"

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
	for i, choice := range choices {
		if strings.EqualFold(word, choice) {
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
