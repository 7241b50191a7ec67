package heuristics

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/internal/catalog"
)

const preprocess = "preprocess"

func init() {
	technique := func(name, byDefault, help string) catalog.Param {
		return catalog.Param{Name: name, Kind: catalog.Bool, Default: byDefault, Help: help}
	}
	catalog.Add(catalog.Entry{Slot: catalog.Simplify, Name: "none", Summary: "search the formula as it is written"})
	catalog.Add(catalog.Entry{
		Slot: catalog.Simplify, Name: preprocess, Summary: "simplify the formula before the search, by default as MiniSat does",
		Paper: `Eén and Biere, "Effective Preprocessing in SAT through Variable and Clause Elimination", 2005`,
		Params: []catalog.Param{
			technique("subsume", "true", "remove clauses that contain another"),
			technique("strengthen", "true", "self-subsuming resolution"),
			technique("eliminate", "true", "replace a variable's clauses by their resolvents"),
			{Name: "bound", Kind: catalog.Choice, Default: "fixed", Choices: []string{"fixed", "relaxed", "none"}, Needs: "eliminate=true",
				Help: "on elimination: growth and length; then more growth for as long as that pays, as Oh does; or none, as Davis and Putnam do"},
			{Name: "growth", Kind: catalog.Int, Default: "0", Min: 0, Max: 1000, Needs: "eliminate=true", Help: "clauses that one elimination may add"},
			{Name: "length", Kind: catalog.Int, Default: "20", Min: 2, Max: 1000, Needs: "eliminate=true", Help: "of the longest resolvent"},
			{Name: "gates", Kind: catalog.Bool, Default: "false", Needs: "eliminate=true", Help: "spare the resolvents that a variable's definition makes redundant"},
			technique("equivalents", "false", "substitute literals that binary clauses make equal"),
			{Name: "congruence", Kind: catalog.Bool, Default: "false", Needs: "equivalents=true", Help: "also merge the outputs of gates with equal inputs"},
			technique("pure", "false", "remove the clauses of pure literals"),
			technique("blocked", "false", "remove blocked clauses"),
			technique("failed", "false", "probe for failed literals"),
			{Name: "ticks", Kind: catalog.Int, Default: "1e10", Min: 1, Max: 1e15, Help: "bound on the effort"},
		},
		New: func(s *core.Search, v catalog.Values) core.Listener {
			if s.Thread() == 0 { // the others start from its result
				s.Simplify(simplification(v))
			}
			return nil
		},
	})
}

func simplification(v catalog.Values) core.Simplification {
	return core.Simplification{
		Subsume: v.Bool("subsume"), Strengthen: v.Bool("strengthen"), Eliminate: v.Bool("eliminate"), Gates: v.Bool("gates"),
		Equivalents: v.Bool("equivalents"), Congruence: v.Bool("congruence"), Pure: v.Bool("pure"), Blocked: v.Bool("blocked"), Failed: v.Bool("failed"),
		Relaxed: v["bound"] == "relaxed", Unbounded: v["bound"] == "none",
		Growth: int(v.Number("growth")), MaxResolvent: int(v.Number("length")), Ticks: int64(v.Number("ticks")),
	}
}

// Simplification returns what the spec's "preprocess" does, or false without that word.
func (s *Spec) Simplification() (core.Simplification, bool) {
	c := s.modes[0]
	if e := c.slots[catalog.Simplify]; e.Name == preprocess {
		return simplification(c.valuesOf(e)), true
	}
	return core.Simplification{}, false
}
