package branch

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/internal/catalog"
)

func init() {
	catalog.Add(catalog.Entry{
		Slot: catalog.Branch, Name: string(catalog.Branch), Summary: "parameters for any branching heuristic",
		Params: []catalog.Param{
			{Name: "random", Kind: catalog.Float, Default: "0", Min: 0, Max: 1, Tune: catalog.Span{High: 0.1, Scale: catalog.Linear}, Fixed: true,
				Help: "share of decisions that take a random variable"},
			{Name: "vars", Kind: catalog.Variables, Default: "all", Help: "the only variables to decide, for as long as one of them is unassigned"},
		},
	})
}

// ApplyCommon gives effect to the parameters that any brancher has.
func ApplyCommon(s *core.Search, h *core.Heuristics, values catalog.Values) {
	h.DecisionVars = catalog.Resolve(values["vars"], s.Formula())
	if share := values.Number("random"); share > 0 {
		h.Listeners = append(h.Listeners, h.Branch)
		mixed := &sometimesRandom{newRandom(s), h.Branch, share}
		if scorer, scores := h.Branch.(core.Scorer); scores {
			h.Branch = scoringSometimesRandom{mixed, scorer}
		} else {
			h.Branch = mixed
		}
	}
}
