package branch

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/internal/catalog"
	"github.com/satlab/satlab/heuristics/registry"
)

func init() {
	registry.Branch(registry.Info{
		Name: "ggb", Summary: "greedy GLR: the most active variable whose decision causes a conflict, found by probing",
		Paper: catalog.Liang + ", Algorithm 2", Params: []registry.Param{activityDecay},
	}, func(s *core.Search, v registry.Values) *ggb { return &ggb{newVSIDS(s, activityDecay.In(v))} })
}

type ggb struct{ *vsids }

// Pick probes in order of activity, so the first conflict is the best of the conflict class.
func (h *ggb) Pick() (core.Var, bool) {
	for v := range h.Ranked() {
		if _, conflict := h.search.Probe(v.Lit(h.search.Phase(v))); conflict {
			return v, true
		}
	}
	return h.vsids.Pick()
}
