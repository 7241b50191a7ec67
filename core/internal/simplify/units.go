package simplify

import (
	"slices"

	"github.com/satlab/satlab/core/cnf"
)

type value int8

const (
	unassigned value = 0
	isTrue     value = 1
	isFalse    value = -1
)

// assign records a unit that the proof has already.
func (s *simplifier) assign(l cnf.Lit) {
	switch s.values[l] {
	case isFalse:
		s.refuted = true
	case unassigned:
		s.values[l], s.values[l.Not()] = isTrue, isFalse
		s.trail = append(s.trail, l)
		s.derived++
	}
}

func (s *simplifier) deriveUnit(l cnf.Lit) {
	if s.values[l] != isTrue && !s.refuted {
		s.assign(l)
		s.proof.Add([]cnf.Lit{l})
	}
}

// propagate removes satisfied clauses and false literals. It counts a clause's false literals
// and drops them together, since dropping them one by one would be quadratic.
func (s *simplifier) propagate() {
	for ; s.propagated < len(s.trail) && !s.refuted; s.propagated++ {
		l := s.trail[s.propagated]
		s.ticks += ticksPerPropagation
		for _, e := range s.containing(l) {
			s.discard(e.clause)
		}
		for _, e := range s.containing(l.Not()) {
			s.countFalse(e.clause)
		}
	}
	for _, c := range s.shrinking {
		*s.clauses.state(c) &^= shrinking
		size := s.clauses.size(c)
		// A long clause waits until half of it is false, for the same reason.
		if !s.refuted && !s.clauses.is(c, removed) && (size <= longClause || 2*s.falseLits(c) >= size) {
			s.dropFalse(c)
		}
	}
	s.shrinking = s.shrinking[:0]
}

func (s *simplifier) falseLits(c clause) int { return int(*s.clauses.state(c) / oneFalse) }

func (s *simplifier) countFalse(c clause) {
	s.ticks += ticksPerClauseVisit
	if !s.clauses.is(c, shrinking) {
		s.shrinking = append(s.shrinking, c)
	}
	state := s.clauses.state(c)
	*state = (*state | shrinking) + oneFalse
	if lits := s.clauses.lits(c); s.falseLits(c) == len(lits)-1 {
		if i := slices.IndexFunc(lits, func(l cnf.Lit) bool { return s.values[l] != isFalse }); i >= 0 {
			s.deriveUnit(lits[i])
		} else {
			s.refuted = true
		}
	}
}

func (s *simplifier) dropFalse(c clause) {
	lits, size := s.clauses.lits(c), 0
	for i, l := range lits {
		if s.values[l] != isFalse {
			lits[i], lits[size] = lits[size], l
			size++
		}
	}
	*s.clauses.state(c) %= oneFalse
	s.shorten(c, size)
}

// dropAllFalse cleans the long clauses that were left waiting.
func (s *simplifier) dropAllFalse() {
	if len(s.trail) == 0 {
		return
	}
	for c := range s.clauses.all() {
		if s.falseLits(c) > 0 {
			s.dropFalse(c)
		}
	}
}
