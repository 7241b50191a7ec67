package core

// observers pass each event on. Around each of them the ticks go back to what they would
// have been without any, which also undoes the charge for hearing the event.
type observers struct {
	search *Search
	audience
	examples []ExampleListener
	example  Example // kept here, so that a report allocates nothing
}

func (s *Search) observe(build func(*Search) []Listener) {
	ticks := s.stats.Ticks
	s.observers = &observers{search: s}
	for _, l := range build(s) {
		s.observers.join(l)
		s.observers.examples = enlist(s.observers.examples, l)
		s.closers = enlist(s.closers, l)
	}
	s.stats.Ticks = ticks
}

func tellFreely[L Listener](s *Search, charged int, listeners []L, tell func(L)) {
	s.Charge(-charged)
	ticks := s.stats.Ticks
	for _, l := range listeners {
		tell(l)
		s.stats.Ticks = ticks
	}
}

func (o *observers) Assigned(lits []Lit, conflict bool) {
	tellFreely(o.search, len(lits), o.assign, func(l AssignListener) { l.Assigned(lits, conflict) })
}

func (o *observers) Unassigned(lits []Lit) {
	tellFreely(o.search, len(lits), o.unassign, func(l UnassignListener) { l.Unassigned(lits) })
}

func (o *observers) Learnt(c *Conflict) {
	tellFreely(o.search, len(c.Involved), o.learn, func(l LearnListener) { l.Learnt(c) })
}

func (o *observers) Restarted() { tellFreely(o.search, 0, o.restart, RestartListener.Restarted) }
func (o *observers) Compacted() { tellFreely(o.search, 0, o.compact, CompactListener.Compacted) }
