package heuristics

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/internal/adapt"
	_ "github.com/satlab/satlab/heuristics/internal/bandit" // registers itself
	"github.com/satlab/satlab/heuristics/internal/branch"
	"github.com/satlab/satlab/heuristics/internal/catalog"
	"github.com/satlab/satlab/heuristics/internal/inprocess"
	"github.com/satlab/satlab/heuristics/internal/modes"
	_ "github.com/satlab/satlab/heuristics/internal/reduce"  // registers itself
	_ "github.com/satlab/satlab/heuristics/internal/restart" // registers itself
)

// parts are one mode's heuristics by slot; nil where an entry needs no object.
type parts map[catalog.Slot]core.Listener

// Build makes fresh heuristics for a search. It fits [core.Config.Heuristics].
func (s *Spec) Build(search *core.Search) core.Heuristics {
	if own := s.threads[search.Thread()+1]; own != nil {
		return own.Build(search)
	}
	built := [2]parts{{}, {}}
	// Simplification comes first, so that the heuristics see its result.
	for _, slot := range append([]catalog.Slot{catalog.Simplify}, catalog.Slots...) {
		for mode, c := range s.modes {
			if _, done := built[mode][slot]; done {
				continue
			}
			if e := c.slots[slot]; mode > 0 && c.sameAs(s.modes[0], slot) {
				built[mode][slot] = built[0][slot] // what the modes have in common, they share
			} else if e.New != nil {
				built[mode][slot] = e.New(search, c.valuesOf(e))
			}
		}
	}
	focused := s.modes[modes.Focused].assemble(search, built[modes.Focused])
	if !s.hasModes() {
		return focused
	}
	stable := s.modes[modes.Stable].assemble(search, built[modes.Stable])
	return modes.Combine(search, built[0][catalog.Modes].(modes.Schedule), [2]core.Heuristics{focused, stable},
		[2]core.Brancher{built[0][catalog.Branch].(core.Brancher), built[1][catalog.Branch].(core.Brancher)})
}

func (c configuration) assemble(search *core.Search, built parts) core.Heuristics {
	h := core.Heuristics{
		Branch:   built[catalog.Branch].(core.Brancher),
		Restart:  built[catalog.Restart].(core.Restarter),
		Reduce:   built[catalog.Reduce].(core.Reducer),
		Learning: built[catalog.Learning].(core.Learning),

		BinariesFirst: c.slots[catalog.Watches].Name == binariesFirst,
		ReuseTrail:    c.common(catalog.Restart).Bool("reuse"),
		Lucky:         c.common(catalog.Phase).Bool("lucky"),
	}
	if h.Phase, _ = built[catalog.Phase].(core.Phaser); h.Phase == nil {
		h.Phase = ownPhase{h.Branch.(core.Phaser)}
	}
	if watcher, adapts := built[catalog.Adapt].(*adapt.Watcher); adapts {
		watcher.Advise(h.Branch, h.Phase, h.Restart, h.Reduce)
		h.Listeners = append(h.Listeners, watcher)
	}
	if rounds, inprocesses := built[catalog.Inprocess].(*inprocess.Rounds); inprocesses {
		rounds.FollowTiers(h.Reduce)
		h.Listeners = append(h.Listeners, rounds)
	}
	branch.ApplyCommon(search, &h, c.common(catalog.Branch))
	h.CubeSearch, _ = built[catalog.Cubes].(core.CubeSearch)
	if h.Portfolio, _ = built[catalog.Threads].(core.Portfolio); search.Thread() > 0 {
		branch.Scatter(search, &h)
	}
	return h
}

func (c configuration) common(slot catalog.Slot) catalog.Values {
	return c.valuesOf(catalog.Find(slot, string(slot)))
}

// ownPhase hides a brancher's other methods, so that it does not hear each event twice.
type ownPhase struct{ core.Phaser }
