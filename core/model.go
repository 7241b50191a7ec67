package core

import (
	"fmt"
	"slices"
)

func (s *Search) model() []bool {
	model := make([]bool, s.NumVars())
	for v := range model {
		model[v] = s.IsTrue(Var(v).Lit(true))
	}
	s.removed.Extend(model)
	return model
}

func (solver *Solver) checkModel(model []bool, assumptions []Lit) error {
	const blame = "a heuristic changed the solver's slices, or this is a bug to report"
	isTrue := func(l Lit) bool { return model[l.Var()] == l.Positive() }
	if clause := solver.input.Falsified(isTrue); clause >= 0 {
		return fmt.Errorf("the model falsifies clause %d of the input; %s", clause+1, blame)
	}
	if slices.ContainsFunc(solver.added, func(clause []Lit) bool { return !slices.ContainsFunc(clause, isTrue) }) ||
		slices.ContainsFunc(assumptions, func(l Lit) bool { return !isTrue(l) }) {
		return fmt.Errorf("the model falsifies an added clause or an assumption; %s", blame)
	}
	return nil
}
