package core

import "slices"

// A selector has a decision level of its own, so it would make every LBD as large as the
// clause (Audemard, Lagniez and Simon, on incremental solving with assumptions, 2013).

func (s *Search) isSelector(l Lit) bool { return s.roles[l.Var()]&selector != 0 }

// hideSelectors moves them behind the other literals of the learnt clause, and keeps the heuristics from bumping them.
func (s *Search) hideSelectors(c *Conflict) {
	s.Charge(len(c.Involved) + len(c.Learnt))
	c.Involved = slices.DeleteFunc(c.Involved, s.isSelector)
	front := 1
	for i := front; i < len(c.Learnt); i++ {
		if l := c.Learnt[i]; !s.isSelector(l) {
			c.Learnt[front], c.Learnt[i] = l, c.Learnt[front]
			front++
		}
	}
}

func (s *Search) withoutSelectors(lits []Lit) []Lit {
	s.Charge(len(lits))
	s.scratch = s.scratch[:0]
	for _, l := range lits {
		if !s.isSelector(l) {
			s.scratch = append(s.scratch, l)
		}
	}
	if len(s.scratch) == 0 {
		return lits[:min(len(lits), 1)]
	}
	return s.scratch
}
