package simplify

import (
	"slices"

	"github.com/satlab/satlab/core/cnf"
)

// A clause of n literals can define n conjunctions, so a longer one is not tried.
const maxConjunction = 32

// definition says that the output is the conjunction of the inputs or, if it is a choice, that
// it is the second input if the first is true, and otherwise the third. An exclusive or is a choice.
type definition struct {
	output cnf.Lit
	inputs []cnf.Lit
	choice bool
}

// circuit returns every definition that the clauses spell out.
func (s *simplifier) circuit() (found []definition) {
	var inputs []cnf.Lit // shared, to spare an allocation for each
	add := func(output cnf.Lit, choice bool, lits ...cnf.Lit) {
		if len(inputs)+len(lits) > cap(inputs) {
			inputs = make([]cnf.Lit, 0, 1<<12)
		}
		inputs = append(inputs, lits...)
		found = append(reserve(found, 1), definition{output, slices.Clip(inputs[len(inputs)-len(lits):]), choice})
	}
	var branches []branch
	for v := cnf.Var(0); int(v) < len(s.frozen) && s.active(); v++ {
		out := v.Lit(true)
		positive, negative := s.containing(out), s.containing(out.Not())
		if len(positive) == 0 || len(negative) == 0 {
			continue
		}
		s.eachConjunction(out, positive, negative, func(lits []cnf.Lit) { add(out, false, lits...) })
		s.eachConjunction(out.Not(), negative, positive, func(lits []cnf.Lit) { add(out.Not(), false, lits...) })
		if len(positive) < 2 || len(negative) < 2 || len(positive)+len(negative) > maxGateSearch {
			continue
		}
		branches = branches[:0]
		for b := range s.branches(out, positive, negative) {
			for _, other := range branches {
				if b.complements(other) {
					add(out, true, b.unless, other.equals, b.equals)
				}
			}
			s.ticks += int64(len(branches))
			branches = append(branches, b)
		}
	}
	return found
}

func (s *simplifier) eachConjunction(out cnf.Lit, with, against []entry, visit func(inputs []cnf.Lit)) {
	s.markImplied(out, against)
	if len(s.scratch) > 1 {
		var room [maxConjunction]cnf.Lit
		for _, e := range with {
			lits := s.clauses.lits(e.clause)
			if len(lits) == 2 || len(lits) > min(len(s.scratch), maxConjunction)+1 || s.overlap(lits) != int64(len(lits)-1) {
				continue
			}
			inputs := room[:0]
			for _, l := range lits {
				if l != out {
					inputs = append(inputs, l.Not())
				}
			}
			visit(inputs)
		}
	}
	s.unmark(s.scratch)
}
