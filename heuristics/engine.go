package heuristics

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/internal/catalog"
)

const binariesFirst = "binaries"

// The engine's own choices are slots too, so that a spec says all there is to say about a search.
func init() {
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
			{Name: "binary", Kind: catalog.Bool, Default: "false", Help: "Glucose's further minimisation by binary clauses"},
			{Name: "binary_size", Kind: catalog.Int, Default: "30", Min: 2, Max: 1e6, Needs: "binary=true", Help: "longest clause that gets it"},
			{Name: "binary_lbd", Kind: catalog.Int, Default: "6", Min: 2, Max: 1e6, Needs: "binary=true", Help: "highest LBD that gets it"},
		},
		New: func(_ *core.Search, v catalog.Values) core.Listener {
			learning := core.Learning{Unminimised: !v.Bool("minimise")}
			if v.Bool("binary") {
				learning.BinaryMaxSize, learning.BinaryMaxLBD = int(v.Number("binary_size")), int(v.Number("binary_lbd"))
			}
			return learning
		},
	})
}
