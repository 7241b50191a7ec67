package core_test

import (
	"testing"

	"github.com/satlab/satlab/core"
)

func TestNotesStayWithTheirClauses(t *testing.T) {
	checked := 0
	solve(t, newSolver(t, pigeonhole(5), core.Config{Heuristics: plainWith(func(p *plain, h *core.Heuristics) {
		signature := func(c core.Clause) (sum int64) {
			for _, l := range p.s.Literals(c) {
				sum += int64(l) * int64(l)
			}
			return sum
		}
		h.Listeners = []core.Listener{
			onLearnt(func(c *core.Conflict) {
				if c.Clause != core.NoClause {
					p.s.Note(c.Clause).LastUsed = signature(c.Clause)
				}
			}),
			onCompacted(func() {
				for _, c := range p.s.Learnts() {
					if checked++; p.s.Note(c).LastUsed != signature(c) {
						t.Errorf("clause %v has another's note", p.s.Literals(c))
					}
				}
			}),
		}
	})}), core.Limits{Conflicts: 200})
	if checked < 100 {
		t.Errorf("only %d notes outlived a compaction", checked)
	}
}
