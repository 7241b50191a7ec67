package simplify

import "github.com/satlab/satlab/core/cnf"

// The figures of Oh's patch.
const (
	relaxFromVars   = 10_000
	relaxBelowRatio = 10 // clauses to a variable
	firstGrowth     = 8
	growthLimit     = 10_000
)

// relax is incrementally relaxed bounded variable elimination (Oh, Improving SAT Solvers by
// Exploiting Empirical Characteristics of CDCL, 2016, patch 9). On a large, sparse formula it doubles
// the growth until clauses rise by a greater factor than variables fall, or outnumber the input's.
func (s *simplifier) relax() {
	vars, clauses := s.freeVars(), int64(s.clauses.count)
	if vars < relaxFromVars || clauses >= relaxBelowRatio*vars {
		return
	}
	for s.Growth = max(2*s.Growth, firstGrowth); s.Growth < growthLimit && s.active(); s.Growth *= 2 {
		for v := range cnf.Var(len(s.frozen)) {
			s.changed.add(v)
		}
		s.saturate()
		varsBefore, clausesBefore := vars, clauses
		vars, clauses = s.freeVars(), int64(s.clauses.count)
		if vars == varsBefore || clauses > int64(s.inputClauses) || clauses*vars > clausesBefore*varsBefore {
			return
		}
	}
}

// freeVars counts the variables that are neither fixed nor eliminated.
func (s *simplifier) freeVars() (n int64) {
	for v := range cnf.Var(len(s.frozen)) {
		if s.values[v.Lit(true)] == unassigned && !s.stack.eliminated[v] {
			n++
		}
	}
	return n
}
