package phase

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/registry"
)

var savedInitial = registry.Bool{Name: "initial", Help: "the value of a variable that has had none"}

func init() {
	registry.Phase(registry.Info{
		Name: "saved", Summary: "the value that the variable had last",
		Paper:  `Pipatsrisawat and Darwiche, "A Lightweight Component Caching Scheme for Satisfiability Solvers", 2007`,
		Params: []registry.Param{savedInitial},
	}, func(s *core.Search, v registry.Values) *saved { return newSaved(s, savedInitial.In(v)) })
}

type saved struct{ values []bool }

func newSaved(s *core.Search, initial bool) *saved {
	values := make([]bool, s.NumVars())
	for v := range values {
		values[v] = initial
	}
	return &saved{values}
}

func (p *saved) Phase(v core.Var) bool { return p.values[v] }

func (p *saved) Unassigned(lits []core.Lit) { p.SavePhases(lits) }

func (p *saved) SavePhases(lits []core.Lit) {
	values := p.values
	for _, l := range lits {
		values[l.Var()] = l.Positive()
	}
}
