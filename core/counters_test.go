package core_test

import (
	"testing"

	"github.com/satlab/satlab/core"
)

// tally counts events for itself.
type tally struct{ learnt, lbds, restarts int64 }

func (t *tally) Learnt(c *core.Conflict) { t.learnt, t.lbds = t.learnt+1, t.lbds+int64(c.LBD) }
func (t *tally) Restarted()              { t.restarts++ }

func TestCountersAreThoseOfTheEvents(t *testing.T) {
	for _, threads := range []int{1, 3} {
		tallies := make([]tally, threads)
		limits := core.Limits{}
		if threads > 1 {
			limits.Conflicts = 90 // so that each thread has its turn
		}
		stats := solve(t, newSolver(t, pigeonhole(5), core.Config{Heuristics: plainWith(func(p *plain, h *core.Heuristics) {
			h.Portfolio.Threads, h.Listeners = threads, []core.Listener{&tallies[p.s.Thread()]}
		})}), limits).Stats
		var sum tally
		for _, own := range tallies {
			sum = tally{sum.learnt + own.learnt, sum.lbds + own.lbds, sum.restarts + own.restarts}
		}
		if got := (tally{stats.Learnt, stats.LBDSum, stats.Restarts}); got != sum || tallies[0].restarts == 0 {
			t.Errorf("%d threads count %+v, and their listeners %+v", threads, got, sum)
		}
		// The conflict that refutes the formula teaches no clause.
		if want := float64(sum.lbds) / float64(sum.learnt); stats.MeanLBD() != want || threads == 1 && stats.Conflicts != sum.learnt+1 {
			t.Errorf("mean LBD %v over %d conflicts, want %v over %d clauses", stats.MeanLBD(), stats.Conflicts, want, sum.learnt)
		}
	}
}
