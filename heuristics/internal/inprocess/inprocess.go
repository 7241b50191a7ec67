// Package inprocess simplifies the clauses between stints of search.
package inprocess

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/internal/catalog"
)

func init() {
	technique := func(name, needs, help string) catalog.Param {
		return catalog.Param{Name: name, Kind: catalog.Bool, Default: "true", Needs: needs, Help: help}
	}
	catalog.Add(catalog.Entry{Slot: catalog.Inprocess, Name: "none", Summary: "leave the clauses alone during the search"})
	catalog.Add(catalog.Entry{
		Slot: catalog.Inprocess, Name: "rounds", Summary: "simplify at restarts, within a share of the search's ticks",
		Paper: `Järvisalo, Heule and Biere, "Inprocessing Rules", 2012`,
		Params: []catalog.Param{
			{Name: "interval", Kind: catalog.Int, Default: "1000", Min: 1, Max: 1e9, Help: "conflicts before the first round; the n-th waits √n times as long"},
			{Name: "vivify", Kind: catalog.Float, Default: "0.15", Min: 0, Max: 10, Help: "ticks of vivification for each tick of search; 0 is none"},
			{Name: "simplify", Kind: catalog.Float, Default: "0.15", Min: 0, Max: 10, Help: "the same for subsumption and the techniques below"},
			technique("eliminate", "", "replace a variable's clauses by their resolvents"),
			technique("gates", "eliminate=true", "spare the resolvents that a variable's definition makes redundant"),
			{Name: "growth", Kind: catalog.Int, Default: "16", Min: 0, Max: 1000, Needs: "eliminate=true", Help: "clauses that one elimination may add in the end; it doubles on the way, and reaches n after 10·n intervals"},
			technique("equivalents", "", "substitute literals that binary clauses make equal"),
			technique("congruence", "equivalents=true", "also merge the outputs of gates with equal inputs"),
			technique("probe", "", "probe for failed literals"),
		},
		New: func(s *core.Search, v catalog.Values) core.Listener {
			interval := v.Number("interval")
			return &Rounds{
				search: s, interval: interval, due: s.Conflicts() + int64(interval),
				vivifying: account{share: v.Number("vivify")}, simplifying: account{share: v.Number("simplify")},
				mostGrowth: int(v.Number("growth")),
				techniques: core.Simplification{
					Subsume: true, Strengthen: true, Eliminate: v.Bool("eliminate"), Gates: v.Bool("gates"),
					Equivalents: v.Bool("equivalents"), Congruence: v.Bool("congruence"), Failed: v.Bool("probe"), MaxResolvent: 100,
				},
			}
		},
	})
}
