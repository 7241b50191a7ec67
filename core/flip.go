package core

// flip is the reason of a flipped decision in a search without learning: the negation
// of all decisions down to it. No literal watches it, so it never propagates.
type flip struct {
	reason Clause
	level  int
}

// flipDecision backtracks chronologically: it undoes the last decision and asserts its
// opposite one level down, where the next conflict will flip the decision before.
func (s *Search) flipDecision(c *Conflict) {
	s.announceConflict(c)
	negated := c.Learnt[:0]
	for level := s.Level(); level > 0; level-- {
		if lits := s.AtLevel(level); len(lits) > 0 {
			negated = append(negated, lits[0].Not())
		}
	}
	s.Charge(s.Level())
	s.proof.Add(negated)
	if len(negated) == 1 {
		s.backjump(0)
		s.assign(negated[0], NoClause)
		return
	}
	s.backjump(s.LevelOf(negated[1].Var()))
	reason := s.clauses.add(negated, 0)
	s.flips = append(s.flips, flip{reason, s.Level()})
	s.assign(negated[0], reason)
}

func (s *Search) dropFlipsAbove(level int) {
	for last := len(s.flips) - 1; last >= 0 && s.flips[last].level > level; last-- {
		s.delete(s.flips[last].reason)
		s.flips = s.flips[:last]
	}
}
