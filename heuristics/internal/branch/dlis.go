package branch

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/registry"
)

func init() {
	registry.Branch(registry.Info{
		Name: "dlis", Summary: "dynamic largest individual sum: the literal in most unsatisfied clauses",
		Paper:  `Marques-Silva, "The Impact of Branching Heuristics in Propositional Satisfiability Algorithms", 1999`,
		Params: []registry.Param{countLearnt, twoSided},
	}, func(s *core.Search, v registry.Values) *census {
		return newCensus(s, []int64{1}, rankIn(v), countLearnt.In(v))
	})
}
