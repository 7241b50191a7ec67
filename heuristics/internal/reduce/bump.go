package reduce

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/registry"
)

var clauseDecay = registry.Float{Name: "decay", Default: 0.999, Min: 0.5, Max: 1, Help: "factor on all clause activities at each conflict"}

// activities decay by growing the bump, as variable activities do.
type activities struct {
	factor, unit float64
}

func newActivities(v registry.Values) activities { return activities{clauseDecay.In(v), 1} }

func (a *activities) bump(note *core.ClauseNote) { note.Activity += float32(a.unit) }

func (a *activities) decay(s *core.Search) {
	const largestUnit = 1e20
	if a.unit /= a.factor; a.unit > largestUnit {
		for _, c := range s.Learnts() {
			s.Note(c).Activity /= largestUnit
		}
		a.unit /= largestUnit
		s.Charge(4 * len(s.Learnts()))
	}
}
