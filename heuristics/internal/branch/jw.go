package branch

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/registry"
)

var jwDynamic = registry.Bool{Name: "dynamic", Default: true, Help: "weigh clauses under the current assignment, not once at the start"}

func init() {
	learnt := countLearnt
	learnt.Needs = "dynamic=true"
	registry.Branch(registry.Info{
		Name: "jw", Summary: "Jeroslow-Wang: the literal with the largest sum of 2^-size over its unsatisfied clauses",
		Paper:  `Jeroslow and Wang, "Solving Propositional Satisfiability Problems", 1990`,
		Params: []registry.Param{jwDynamic, learnt, twoSided},
	}, func(s *core.Search, v registry.Values) *jw {
		return &jw{newCensus(s, halvingWeights(), rankIn(v), learnt.In(v)), jwDynamic.In(v)}
	})
}

// halvingWeights are 2^-size in fixed point. Longer clauses weigh as the longest does.
func halvingWeights() []int64 {
	const longest = 32
	weights := make([]int64, longest+1)
	for size := range weights {
		weights[size] = 1 << (longest - size)
	}
	return weights
}

type jw struct {
	*census
	dynamic bool
}

func (h *jw) Pick() (core.Var, bool) {
	if h.dynamic {
		h.catchUp()
	}
	h.publish()
	return h.Heap.Pick()
}
