package core

import "slices"

// probation holds imported clauses, each watched by its first literal alone. That finds
// every conflict among them, and no implication.
type probation struct {
	clauses  [][]Lit // nil once promoted
	watching [][]singleWatch
}

type singleWatch struct {
	blocker Lit
	clause  uint32
}

func (p *probation) add(lits []Lit, literals int) {
	p.watching = append(p.watching, make([][]singleWatch, literals-len(p.watching))...)
	p.clauses = append(p.clauses, slices.Clone(lits))
	p.watch(len(p.clauses) - 1)
}

func (p *probation) watch(clause int) {
	lits := p.clauses[clause]
	p.watching[lits[0]] = append(p.watching[lits[0]], singleWatch{lits[1], uint32(clause)})
}

// findFalsified goes on along the trail, and gives up the first clause that it finds falsified.
func (p *probation) findFalsified(s *Search) (falsified []Lit) {
	for ; s.screened < len(s.trail) && falsified == nil; s.screened++ {
		l := s.trail[s.screened].Not()
		if int(l) >= len(p.watching) || len(p.watching[l]) == 0 {
			continue
		}
		s.Charge(len(p.watching[l]))
		p.watching[l] = slices.DeleteFunc(p.watching[l], func(w singleWatch) bool {
			if falsified != nil || s.IsTrue(w.blocker) {
				return false
			}
			s.Charge(ticksPerResolution)
			lits := p.clauses[w.clause]
			if k := slices.IndexFunc(lits, func(l Lit) bool { return s.values[l] != isFalse }); k > 0 {
				lits[0], lits[k] = lits[k], lits[0]
				p.watch(int(w.clause))
			} else {
				falsified, p.clauses[w.clause] = lits, nil
			}
			return true
		})
	}
	return falsified
}

// keepShortest returns its work in ticks.
func (p *probation) keepShortest(count int) int {
	p.clauses = slices.DeleteFunc(p.clauses, func(lits []Lit) bool { return lits == nil })
	slices.SortStableFunc(p.clauses, func(a, b []Lit) int { return len(a) - len(b) })
	p.clauses = slices.Delete(p.clauses, min(count, len(p.clauses)), len(p.clauses))
	for l := range p.watching {
		p.watching[l] = p.watching[l][:0]
	}
	for clause := range p.clauses {
		p.watch(clause)
	}
	return len(p.watching) + ticksPerResolution*len(p.clauses)
}
