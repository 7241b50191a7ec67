package simplify

import (
	"math"
	"slices"

	"github.com/satlab/satlab/core/cnf"
)

// enqueue has a clause tried against the others, and reports whether it takes part in subsumption.
func (s *simplifier) enqueue(c clause) bool {
	if !s.Subsume && !s.Strengthen || s.clauses.size(c) > longClause {
		return false
	}
	if !s.clauses.is(c, queued) {
		*s.clauses.state(c) |= queued
		s.subsumers = append(reserve(s.subsumers, 1), c)
	}
	return true
}

// subsume applies subsumption and self-subsuming resolution until neither applies (Eén and Biere,
// Effective Preprocessing in SAT Through Variable and Clause Elimination, 2005).
func (s *simplifier) subsume() {
	for len(s.subsumers)+len(s.fresh.vars) > 0 && s.active() {
		s.enqueueAroundFresh()
		s.subsumeWithQueued()
	}
}

// enqueueAroundFresh queues the clauses that might subsume or strengthen a new one: those whose
// variables are all in new clauses.
func (s *simplifier) enqueueAroundFresh() {
	isOld := func(l cnf.Lit) bool { return !s.fresh.has[l.Var()] }
	for _, v := range s.fresh.vars {
		if s.frequency(v) <= longList {
			for _, l := range [...]cnf.Lit{v.Lit(true), v.Lit(false)} {
				for _, e := range s.containing(l) {
					s.ticks += ticksPerClauseVisit
					if c := e.clause; !s.clauses.is(c, queued) && s.clauses.size(c) <= longClause && !slices.ContainsFunc(s.clauses.lits(c), isOld) {
						s.enqueue(c)
					}
				}
			}
			s.fresh.has[v] = false // all its clauses have had their turn
		}
	}
	s.fresh.take()
}

func (s *simplifier) subsumeWithQueued() {
	for i := 0; i < len(s.subsumers) && s.active(); i++ {
		c := s.subsumers[i]
		*s.clauses.state(c) &^= queued
		if !s.clauses.is(c, removed) {
			s.subsumeWith(c)
			if s.propagated < len(s.trail) {
				s.propagate()
			}
		}
	}
	s.subsumers = s.subsumers[:0]
}

// frequency returns the number of clauses that a variable is in.
func (s *simplifier) frequency(v cnf.Var) int {
	return s.occurrences.count(v.Lit(true)) + s.occurrences.count(v.Lit(false))
}

// subsumeWith removes the clauses that contain c, and strengthens those that contain it but for
// one sign. Either kind has all of c's variables, so the rarest one's lists hold them all.
func (s *simplifier) subsumeWith(c clause) {
	lits := s.clauses.lits(c)
	s.ticks += ticksPerAttempt/3 + 2*int64(len(lits))
	rarest, fewest := lits[0], math.MaxInt
	for _, l := range lits {
		if n := s.frequency(l.Var()); n < fewest {
			rarest, fewest = l, n
		}
	}
	if fewest > longList {
		return
	}
	bits := signature(lits)
	s.mark(lits)
	for _, l := range [...]cnf.Lit{rarest, rarest.Not()} {
		list := s.occurrences.of(l)
		if len(list) > 2*s.occurrences.count(l)+8 {
			list = s.containing(l)
		}
		s.ticks += int64(len(list))
		for _, e := range list {
			if bits&^e.hint == 0 && e.clause != c {
				s.compare(len(lits), e.clause)
			}
		}
	}
	s.unmark(lits)
}

// compare tries the marked clause, of the given size, against d.
func (s *simplifier) compare(size int, d clause) {
	lits := s.clauses.lits(d)
	if len(lits) < size || len(lits) > longClause || s.clauses.is(d, removed) || s.refuted {
		s.ticks += ticksPerClauseVisit
		return
	}
	switch overlap := s.overlap(lits); {
	case overlap == int64(size) && s.Subsume:
		s.counts.Subsumed++
		s.discard(d)
	case overlap == int64(size-1)+opposite && s.Strengthen:
		s.counts.Strengthened++
		i, last := slices.IndexFunc(lits, func(l cnf.Lit) bool { return s.marks[l] == opposite }), len(lits)-1
		lits[i], lits[last] = lits[last], lits[i]
		*s.clauses.state(d) |= strengthened
		s.shorten(d, last)
	}
}
