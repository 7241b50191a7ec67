// Package adapt is Glucose 4.1's one look at the search, after which its parts change strategy.
package adapt

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/internal/catalog"
)

// Findings are what the look showed. Any number of them can hold.
type Findings struct {
	FewDecisions            bool
	FewSuccessiveConflicts  bool
	ManySuccessiveConflicts bool
	ManyGlueClauses         bool
}

// Adaptive is a heuristic that reacts to findings. Only Glucose's own parts do, so a
// heuristic under test is never replaced behind the user's back.
type Adaptive interface{ Adapt(Findings) }

// published is the number of conflicts for which Glucose's thresholds are stated.
const published = 100_000

func init() {
	catalog.Add(catalog.Entry{Slot: catalog.Adapt, Name: "none", Summary: "keep the strategy"})
	catalog.Add(catalog.Entry{
		Slot: catalog.Adapt, Name: "glucose", Paper: catalog.Glucose,
		Summary: "look at the search once, and retune vsids, ggb and Glucose's phase, restarts and reduction",
		Params: []catalog.Param{{Name: "adapt_at", Kind: catalog.Int, Default: catalog.FormatNumber(published), Min: 1, Max: 1e9,
			Help: "conflicts before the look; the thresholds scale with it"}},
		New: func(s *core.Search, v catalog.Values) core.Listener {
			return &Watcher{search: s, at: int64(v.Number("adapt_at"))}
		},
	})
}

// Watcher gathers the evidence.
type Watcher struct {
	search *core.Search
	at     int64
	parts  []Adaptive

	conflicts, decisions int64
	successive           int64 // conflicts with no decision since the one before
	glue                 int64 // learnt clauses of LBD 2 that are not binary
}

// Advise makes the watcher report to those of the heuristics that adapt.
func (w *Watcher) Advise(heuristics ...core.Listener) {
	for _, h := range heuristics {
		if part, adapts := h.(Adaptive); adapts {
			w.parts = append(w.parts, part)
		}
	}
}

// Learnt counts, and reports when the time has come.
func (w *Watcher) Learnt(c *core.Conflict) {
	if w.search.Decisions() == w.decisions {
		w.successive++
	}
	w.decisions = w.search.Decisions()
	if c.LBD <= 2 && len(c.Learnt) > 2 {
		w.glue++
	}
	if w.conflicts++; w.conflicts != w.at {
		return
	}
	scaled := func(count int64) int64 { return count * published / w.at }
	found := Findings{
		FewDecisions:            float64(w.decisions)/float64(w.search.Conflicts()) <= 1.2,
		FewSuccessiveConflicts:  scaled(w.successive) < 30_000,
		ManySuccessiveConflicts: scaled(w.successive) > 54_400,
		ManyGlueClauses:         scaled(w.glue) > 20_000,
	}
	if found != (Findings{}) {
		for _, part := range w.parts {
			part.Adapt(found)
		}
	}
}
