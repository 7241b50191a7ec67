package branch

import "github.com/satlab/satlab/core"

// A Rescorer is a brancher that can go on from scores that it did not make.
type Rescorer interface {
	core.Brancher
	core.Scorer
	// Rescore replaces each variable's score. The unit is one bump at the next conflict, or a reward of 1.
	Rescore(scores []float64)
}

// Rescorers names those that are offered as such.
var Rescorers = []string{"vsids", "lrb", "chb"}

func (h *vsids) Rescore(scores []float64) {
	for v, score := range scores {
		h.Set(core.Var(v), score*h.unit)
	}
}

func (h *lrb) Rescore(scores []float64) {
	for v, score := range scores {
		h.intervals[v].q = score
		h.Set(core.Var(v), score*h.unit)
	}
}

func (h *chb) Rescore(scores []float64) {
	for v, score := range scores {
		h.Set(core.Var(v), score)
	}
}
