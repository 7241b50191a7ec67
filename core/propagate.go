package core

// propagate assigns what unit clauses imply, and returns a falsified clause or NoClause.
func (s *Search) propagate() Clause {
	conflict := NoClause
	start := s.propagated
	for conflict == NoClause && s.propagated < len(s.trail) {
		var overflowed int
		conflict, overflowed = visitWatches(s)
		for i := range overflowed {
			s.watches.push(s.watches.overflow[i].to, s.watches.overflow[i].watch)
		}
	}
	s.stats.Propagations += int64(s.propagated - start)
	s.Charge(ticksPerPropagation * (s.propagated - start))
	return conflict
}
