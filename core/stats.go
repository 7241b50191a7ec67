package core

import "time"

// Stats are a solver's counters over all its calls and threads. With one thread, all but ProbeTime repeat exactly.
type Stats struct {
	Conflicts     int64
	Decisions     int64
	Propagations  int64 // literals taken from the trail's queue
	Ticks         int64 // all work, that of the heuristics included
	Restarts      int64
	Reductions    int64
	Learnt        int64 // conflicts that were analysed
	LBDSum        int64 // of their clauses
	ProbeTicks    int64 // the part of Ticks that the brancher spent probing
	ProbeTime     time.Duration
	SimplifyTicks int64 // the part of Ticks that went into [Search.Simplify] and [Search.Vivify]

	Exported, Imported int64 // clauses between threads
	Promoted           int64 // imports that left their probation
}

func (s *Stats) add(t Stats) {
	s.Conflicts += t.Conflicts
	s.Decisions += t.Decisions
	s.Propagations += t.Propagations
	s.Ticks += t.Ticks
	s.Restarts += t.Restarts
	s.Reductions += t.Reductions
	s.Learnt += t.Learnt
	s.LBDSum += t.LBDSum
	s.ProbeTicks += t.ProbeTicks
	s.ProbeTime += t.ProbeTime
	s.SimplifyTicks += t.SimplifyTicks
	s.Exported += t.Exported
	s.Imported += t.Imported
	s.Promoted += t.Promoted
}

// SearchTicks returns the ticks without those of simplification.
func (s Stats) SearchTicks() int64 { return s.Ticks - s.SimplifyTicks }

// GLR returns the global learning rate: conflicts per decision, or 0 before any decision.
func (s Stats) GLR() float64 { return ratio(s.Conflicts, s.Decisions) }

// MeanLBD returns the mean LBD of the clauses when they were learnt, or 0 before any was.
func (s Stats) MeanLBD() float64 { return ratio(s.LBDSum, s.Learnt) }

func ratio(a, b int64) float64 {
	if b == 0 {
		return 0
	}
	return float64(a) / float64(b)
}
