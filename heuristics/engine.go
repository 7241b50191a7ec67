package heuristics

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/internal/catalog"
)

const binariesFirst = "binaries"

// The engine's own choices are slots too, so that a spec says all there is to say about a search.
func init() {
	catalog.Add(catalog.Entry{Slot: catalog.Phase, Name: string(catalog.Phase), Summary: "parameters for any phase heuristic", Params: []catalog.Param{
		{Name: "lucky", Kind: catalog.Bool, Default: "false", Help: "first try all variables true, and all false, in either order"},
	}})
	catalog.Add(catalog.Entry{Slot: catalog.Restart, Name: string(catalog.Restart), Summary: "parameters for any restart policy", Params: []catalog.Param{
		{Name: "reuse", Kind: catalog.Bool, Default: "false", Help: "keep the decisions that the branching heuristic scores above its next"},
	}})
	catalog.Add(catalog.Entry{Slot: catalog.Watches, Name: "oldest", Summary: "visit a literal's clauses in the order that they came to be watched", Paper: catalog.MiniSat})
	catalog.Add(catalog.Entry{Slot: catalog.Watches, Name: binariesFirst, Summary: "visit a literal's binary clauses first", Paper: catalog.Glucose})
	catalog.Add(catalog.Entry{
		Slot: catalog.Learning, Name: "none", Summary: "keep no clause, and flip the last decision at a conflict",
		Paper: `Davis, Logemann and Loveland, "A Machine Program for Theorem-Proving", 1962`,
		New:   func(*core.Search, catalog.Values) core.Listener { return core.Learning{Off: true} },
	})
	catalog.Add(catalog.Entry{
		Slot: catalog.Learning, Name: "uip", Summary: "learn the first-UIP clause, and backjump", Paper: catalog.MiniSat,
		Params: []catalog.Param{
			{Name: "minimise", Kind: catalog.Bool, Default: "true", Help: "drop literals that the others imply"},
			{Name: "shrink", Kind: catalog.Bool, Default: "false", Needs: "minimise=true", Help: "then replace the literals of a level by one, where that adds no other"},
			{Name: "binary", Kind: catalog.Bool, Default: "false", Help: "Glucose's further minimisation by binary clauses"},
			{Name: "binary_size", Kind: catalog.Int, Default: "30", Min: 2, Max: 1e6, Needs: "binary=true", Help: "longest clause that gets it"},
			{Name: "binary_lbd", Kind: catalog.Int, Default: "6", Min: 2, Max: 1e6, Needs: "binary=true", Help: "highest LBD that gets it"},
		},
		New: func(_ *core.Search, v catalog.Values) core.Listener {
			learning := core.Learning{Unminimised: !v.Bool("minimise"), Shrink: v.Bool("shrink")}
			if v.Bool("binary") {
				learning.BinaryMaxSize, learning.BinaryMaxLBD = int(v.Number("binary_size")), int(v.Number("binary_lbd"))
			}
			return learning
		},
	})
}
