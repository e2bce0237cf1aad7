// Package plural counts things in words.
package plural

import "strconv"

// Of gives a number with the words for one, or for any other count.
func Of(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}
