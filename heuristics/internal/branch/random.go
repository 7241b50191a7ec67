package branch

import (
	"math/rand/v2"

	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/registry"
)

func init() {
	registry.Branch(registry.Info{Name: "random", Summary: "any unassigned variable, all equally likely"},
		func(s *core.Search, _ registry.Values) *random { return newRandom(s) })
}

// random draws from a pool that holds every unassigned variable, and drops assigned ones as it meets them.
type random struct {
	search *core.Search
	pool   varSet
	source *rand.Rand
}

func newRandom(s *core.Search) *random {
	h := &random{s, newVarSet(s), s.NewRand("random branching")}
	for v := range core.Var(s.NumVars()) {
		h.pool.add(v)
	}
	return h
}

func (h *random) Pick() (core.Var, bool) {
	for h.pool.size > 0 {
		h.search.Charge(6)
		i := h.source.IntN(h.pool.size)
		if v := h.pool.members()[i]; h.search.CanDecide(v) {
			return v, true
		}
		h.pool.removeAt(i)
	}
	return 0, false
}

func (h *random) Unassigned(lits []core.Lit) { h.pool.addAll(lits) }

// sometimesRandom makes a share of another brancher's decisions at random.
type sometimesRandom struct {
	*random
	usual core.Brancher
	share float64
}

func (h *sometimesRandom) Pick() (core.Var, bool) {
	if h.source.Float64() < h.share {
		return h.random.Pick()
	}
	return h.usual.Pick()
}

type scoringSometimesRandom struct {
	*sometimesRandom
	core.Scorer
}
