package reduce

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/registry"
)

var keptSize = registry.Int{Name: "keep", Default: 2, Min: 0, Max: 1000, Tune: registry.Linear(0, 12), Help: "clauses up to this size always stay"}

func init() {
	registry.Reduce(registry.Info{Name: "size", Summary: "drop the longer half", Params: withCapacity(rapidSchedule, keptSize)},
		func(s *core.Search, v registry.Values) *bySize {
			return &bySize{newCapacity(s, v), ranking{search: s}, s, int(keptSize.In(v))}
		})
}

type bySize struct {
	capacity
	ranking
	search *core.Search
	keep   int
}

func (r *bySize) Learnt(*core.Conflict) { r.countConflict() }

func (r *bySize) Reduce() []core.Clause {
	r.countReduction()
	r.worstFirst(func(c core.Clause, _ *core.ClauseNote) (uint64, bool) {
		return worthOf(len(r.search.Literals(c)), 0), true
	})
	return r.worseHalf(func(c core.Clause, _ *core.ClauseNote) bool { return len(r.search.Literals(c)) > r.keep })
}
