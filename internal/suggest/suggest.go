// Package suggest finds what a misspelt word was meant to be.
package suggest

import (
	"math"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the valid word with the fewest edits from the given one, or "" if there are no valid words.
func Nearest(word string, valid []string) string {
	word = strings.ToLower(word)
	best, bestCost := "", math.MaxInt
	for _, candidate := range valid {
		cost := 2 * levenshtein.ComputeDistance(word, candidate)
		if cost > 2 && swapsTwoLetters(word, candidate) {
			cost = 1
		}
		if cost < bestCost {
			best, bestCost = candidate, cost
		}
	}
	return best
}

func swapsTwoLetters(a, b string) bool {
	for i := 0; i+1 < len(a); i++ {
		if a[:i]+a[i+1:i+2]+a[i:i+1]+a[i+2:] == b {
			return true
		}
	}
	return false
}
