package learn

import "math"

// Moments are the running mean and spread of a stream, by Welford's method.
// The zero value has seen nothing.
type Moments struct {
	count   int64
	mean    float64
	squares float64 // of the distances from the mean, summed
}

// Add takes in one value.
func (m *Moments) Add(x float64) {
	m.count++
	delta := x - m.mean
	m.mean += delta / float64(m.count)
	m.squares += float64(delta * (x - m.mean))
}

// Count returns the number of values.
func (m *Moments) Count() int64 { return m.count }

// Mean returns the mean, or 0 of no values.
func (m *Moments) Mean() float64 { return m.mean }

// StdDev returns the sample standard deviation, or 0 of fewer than two values.
func (m *Moments) StdDev() float64 {
	if m.count < 2 {
		return 0
	}
	return math.Sqrt(m.squares / float64(m.count-1))
}
