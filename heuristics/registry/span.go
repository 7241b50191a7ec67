package registry

import "github.com/satlab/satlab/heuristics/internal/catalog"

// Span is the part of a number's range that "satlab tune" searches. The zero Span is the whole
// range, or a tenth to ten times the default where Max is at least 100 times the default.
type Span struct{ span catalog.Span }

// Linear returns a span in which equal differences count alike.
func Linear(low, high float64) Span { return spanOf(low, high, catalog.Linear) }

// Log returns a span of positive numbers in which equal ratios count alike, as for a step size.
func Log(low, high float64) Span { return spanOf(low, high, catalog.Log) }

// NearOne returns a span below 1 in which 0.9, 0.99 and 0.999 are equally far apart, as for a decay.
func NearOne(low, high float64) Span { return spanOf(low, high, catalog.NearOne) }

func spanOf(low, high float64, scale catalog.Scale) Span {
	return Span{catalog.Span{Low: low, High: high, Scale: scale}}
}
