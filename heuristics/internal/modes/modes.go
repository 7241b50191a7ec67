// Package modes switches a solver between two configurations, whatever they are.
package modes

import (
	"slices"

	"github.com/satlab/satlab/core"
)

// Mode is one of the two configurations.
type Mode int

// The search opens in the focused mode.
const (
	Focused Mode = iota
	Stable
)

// Names are the modes' scopes in a spec.
var Names = [2]string{Focused: "focused", Stable: "stable"}

// A Schedule says how long the modes last.
type Schedule interface {
	// Begin starts the next stint. They alternate, from Focused.
	Begin(Mode)
	// Over reports whether the stint has had its share. It ends at the next restart.
	Over() bool
	// TrainsIdle reports whether the brancher out of use goes on hearing events.
	TrainsIdle() bool
}

// A hurrier is a restart policy that can restart sooner for a mode that is waiting to end.
type hurrier interface{ Hurry() }

// A punctual schedule does not wait for the policy's next restart.
type punctual interface{ punctual() }

// An aware phase heuristic serves the two modes differently.
type aware interface{ Enter(Mode) }

type switcher struct {
	search   *core.Search
	schedule Schedule
	modes    [2]core.Heuristics
	current  Mode
}

// Combine returns the heuristics to start with. branchers are the two modes' own, without any wrapper.
func Combine(s *core.Search, schedule Schedule, modes [2]core.Heuristics, branchers [2]core.Brancher) core.Heuristics {
	w := &switcher{search: s, schedule: schedule, modes: modes}
	for mode := range w.modes {
		h := &w.modes[mode]
		h.Listeners = slices.Clone(h.Listeners)
		if schedule.TrainsIdle() {
			h.Listeners = append(h.Listeners, branchers[1-mode])
		}
		h.Listeners = append(h.Listeners, w)
	}
	if w.begin(Focused); schedule.Over() {
		w.begin(Stable)
	}
	return w.modes[w.current]
}

func (w *switcher) begin(mode Mode) {
	w.current = mode
	w.schedule.Begin(mode)
	if phase, cares := w.modes[mode].Phase.(aware); cares {
		phase.Enter(mode)
	}
}

func (w *switcher) Learnt(*core.Conflict) {
	if _, hasty := w.schedule.(punctual); hasty && w.schedule.Over() {
		w.search.RequestRestart()
	} else if policy, can := w.modes[w.current].Restart.(hurrier); can && w.schedule.Over() {
		policy.Hurry()
	}
}

func (w *switcher) Restarted() {
	if w.schedule.Over() {
		w.begin(1 - w.current)
		w.search.Switch(w.modes[w.current])
	}
}
