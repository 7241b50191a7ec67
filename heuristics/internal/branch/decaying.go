package branch

import "github.com/satlab/satlab/heuristics/varheap"

// decaying holds scores that all decay by a common factor. Instead of shrinking every
// score it grows the unit that they are counted in, which keeps their order and the heap.
type decaying struct {
	*varheap.Heap
	unit float64 // what a true score of 1 is stored as
}

// decay shrinks every true score. It returns what the stored ones were multiplied by
// to keep them finite, nearly always 1.
func (d *decaying) decay(factor float64) (rescaled float64) {
	const largestUnit = 1e100
	d.unit /= factor
	if d.unit < largestUnit {
		return 1
	}
	rescaled, d.unit = 1/d.unit, 1
	d.Scale(rescaled)
	return rescaled
}
