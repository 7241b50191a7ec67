package learn

import "math"

// exp is math.Exp from operations that every processor rounds alike.
func exp(x float64) float64 {
	const (
		ln2High = 726817.0 / (1 << 20) // few enough bits for exact multiples
		ln2Low  = math.Ln2 - ln2High
		terms   = 14 // of the series; the next is below the last bit
	)
	switch {
	case x > 710:
		return math.Inf(1)
	case x < -746:
		return 0
	}
	twos := math.Round(x / math.Ln2)
	rest := x - float64(twos*ln2High) - float64(twos*ln2Low)
	sum := 1.0
	for n := terms; n > 0; n-- {
		sum = 1 + float64(sum*(rest/float64(n)))
	}
	return math.Ldexp(sum, int(twos))
}
