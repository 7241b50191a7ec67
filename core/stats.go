package core

import "time"

// Stats are a solver's counters over all its calls. All but ProbeTime repeat exactly.
type Stats struct {
	Conflicts    int64
	Decisions    int64
	Propagations int64 // literals taken from the trail's queue
	Ticks        int64 // all work, that of the heuristics included
	Restarts     int64
	Reductions   int64
	Learnt       int64 // conflicts that were analysed
	LBDSum       int64 // of their clauses
	ProbeTicks   int64 // the part of Ticks that the brancher spent probing
	ProbeTime    time.Duration
}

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
