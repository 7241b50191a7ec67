package branch

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/registry"
	"github.com/satlab/satlab/heuristics/varheap"
	"github.com/satlab/satlab/learn"
)

var chbMultiplier = registry.Float{Name: "multiplier", Default: 0.9, Min: 0, Max: 1, Tune: registry.Linear(0.3, 1),
	Help: "factor on the reward when a propagation ends without a conflict"}

func init() {
	registry.Branch(registry.Info{
		Name: "chb", Summary: "conflict history: average reward for having been in a conflict recently",
		Paper:  `Liang, Ganesh, Poupart and Czarnecki, "Exponential Recency Weighted Average Branching Heuristic for SAT Solvers", 2016`,
		Params: withStepSize(chbMultiplier),
	}, func(s *core.Search, v registry.Values) *chb {
		return &chb{
			Heap: varheap.New(s), search: s, alpha: stepSizeIn(v), multiplier: chbMultiplier.In(v),
			lastConflict: make([]int64, s.NumVars()),
		}
	})
}

type chb struct {
	*varheap.Heap
	search       *core.Search
	alpha        learn.StepSize
	multiplier   float64
	conflicts    int64
	lastConflict []int64
}

// Assigned comes before Learnt, so a reward never sees the conflict at hand.
func (h *chb) Assigned(lits []core.Lit, conflict bool) {
	multiplier := h.multiplier
	if conflict {
		multiplier = 1
	}
	h.search.Charge(2 * len(lits))
	observed := h.search.WantsExamples()
	for _, l := range lits {
		v := l.Var()
		reward := multiplier / float64(h.conflicts-h.lastConflict[v]+1)
		if observed {
			h.search.Report(core.Example{Learner: "chb", Var: v, HasVar: true, Prediction: h.Score(v), Target: reward})
		}
		h.Set(v, learn.ERWA(h.Score(v), reward, h.alpha.Value))
	}
}

func (h *chb) Learnt(c *core.Conflict) {
	h.conflicts++
	h.alpha.Fall()
	for _, l := range c.Involved {
		h.lastConflict[l.Var()] = h.conflicts
	}
}
