package branch

import (
	"slices"

	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/registry"
)

var momsK = registry.Int{Name: "k", Default: 10, Min: 0, Max: 20, Help: "a variable scores (p + n)·2^k + p·n for p positive and n negative occurrences"}

func init() {
	registry.Branch(registry.Info{
		Name: "moms", Summary: "maximum occurrences in the unsatisfied clauses of minimum size",
		Paper:  `Freeman, "Improvements to Propositional Satisfiability Search Algorithms", 1995`,
		Params: []registry.Param{momsK, countLearnt},
	}, func(s *core.Search, v registry.Values) *moms {
		scale := float64(int64(1) << momsK.In(v))
		rank := func(p, n float64) float64 { return float64((p+n)*scale) + float64(p*n) }
		return &moms{census: newCensus(s, []int64{0}, rank, countLearnt.In(v))}
	})
}

// moms gives weight to one size of clause. The minimum size seldom changes, and only
// then are the clauses counted again.
type moms struct {
	*census
	size int
}

func (h *moms) Pick() (core.Var, bool) {
	h.catchUp()
	if smallest := slices.IndexFunc(h.bySize, func(clauses int) bool { return clauses > 0 }); smallest > 0 && smallest != h.size {
		h.recount(smallest)
	}
	h.publish()
	return h.Heap.Pick()
}

func (h *moms) recount(size int) {
	h.search.Charge(2 * len(h.clauses))
	for i := range h.clauses {
		if t := &h.clauses[i]; t.satisfying == 0 && int(t.free) == size {
			h.credit(t, 1)
		} else if t.satisfying == 0 {
			h.credit(t, -h.weight(t.free))
		}
	}
	h.size, h.weights = size, slices.Grow(h.weights[:0], size+2)[:size+2]
	clear(h.weights)
	h.weights[size] = 1
}
