package core

import (
	"time"

	"github.com/satlab/satlab/internal/usage"
)

// A probe leaves the real watch lists alone. A watch that moves joins a temporary list,
// and the one it leaves is never visited again, as its literal stays false.
type probeState struct {
	heads []uint32 // by literal: its first temporary watch, counted from 1
	moved []movedWatch

	picking bool          // the brancher is being asked
	timing  bool          // and has probed
	since   time.Duration // CPU time
	ticksAt int64
}

// movedWatch is a temporary watch, and what it takes to put the clause back.
type movedWatch struct {
	watcher      Lit
	clause       Clause
	from, to     uint32 // positions in the clause that were swapped
	nextOfListed uint32
}

// Probe finds out what deciding an unassigned literal would lead to: whether to a
// conflict, and how many literals would be assigned on the way, itself included. Call
// it only when propagation is complete, as in [Brancher.Pick]. It fires no event and
// changes nothing but the ticks. Once a limit is reached it returns 0 and false at once.
//
// A Pick counts as probing in [Stats] from its first probe to its end.
func (s *Search) Probe(l Lit) (assigned int, conflict bool) {
	if s.IsAssigned(l.Var()) || s.propagated < len(s.trail) {
		s.mistake("Probe needs an unassigned literal and complete propagation; call it from Pick")
	}
	p := &s.probe
	if p.heads == nil {
		p.heads = make([]uint32, len(s.values))
	}
	if p.picking && !p.timing {
		p.timing, p.since, p.ticksAt = true, usage.CPUTime(), s.stats.Ticks
	}
	if s.exhausted() {
		return 0, false
	}

	base := len(s.trail)
	s.suppose(l)
	for head := base; head < len(s.trail) && !conflict; head++ {
		conflict = s.probeWatches(s.trail[head].Not())
	}

	assigned = len(s.trail) - base
	for _, l := range s.trail[base:] {
		s.values[l], s.values[l.Not()] = unassigned, unassigned
	}
	s.trail = s.trail[:base]
	for i := len(p.moved) - 1; i >= 0; i-- {
		m := p.moved[i]
		lits := s.Literals(m.clause)
		lits[m.from], lits[m.to] = lits[m.to], lits[m.from]
		p.heads[m.watcher] = 0
	}
	s.Charge(ticksPerPropagation*assigned + len(p.moved))
	p.moved = p.moved[:0]
	return assigned, conflict
}

func (s *Search) suppose(l Lit) {
	s.values[l], s.values[l.Not()] = isTrue, isFalse
	s.trail = append(s.trail, l)
}

func (s *Search) probeWatches(falsified Lit) (conflict bool) {
	watches := s.watches.of(falsified)
	s.Charge(2 * len(watches))
	for _, w := range watches {
		switch value := s.values[w.blocker]; {
		case value == isTrue:
		case !w.isBinary():
			if s.probeClause(w.clause(), falsified) {
				return true
			}
		case value == isFalse:
			return true
		default:
			s.suppose(w.blocker)
		}
	}
	for i := s.probe.heads[falsified]; i > 0; i = s.probe.moved[i-1].nextOfListed {
		if s.probeClause(s.probe.moved[i-1].clause, falsified) {
			return true
		}
	}
	return false
}

func (s *Search) probeClause(c Clause, falsified Lit) (conflict bool) {
	s.Charge(ticksPerClauseVisit)
	p, lits := &s.probe, s.Literals(c)
	own := bit(lits[1] == falsified)
	other := lits[1-own]
	if s.values[other] == isTrue {
		return false
	}
	for k := 2; k < len(lits); k++ {
		if candidate := lits[k]; s.values[candidate] != isFalse {
			lits[own], lits[k] = candidate, falsified
			p.moved = append(p.moved, movedWatch{candidate, c, own, uint32(k), p.heads[candidate]})
			p.heads[candidate] = uint32(len(p.moved))
			return false
		}
	}
	if s.values[other] == isFalse {
		return true
	}
	s.suppose(other)
	return false
}

func (s *Search) endProbing() {
	p := &s.probe
	if p.timing {
		s.stats.ProbeTime += usage.CPUTime() - p.since
		s.stats.ProbeTicks += s.stats.Ticks - p.ticksAt
	}
	p.picking, p.timing = false, false
}
