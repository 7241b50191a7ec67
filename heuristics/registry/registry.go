package registry

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/internal/catalog"
)

// Info describes a heuristic to its users.
type Info struct {
	Name    string // the word in a spec: lower-case letters, digits, - and _
	Summary string // one line
	Paper   string // author, title and year, if it has one
	Params  []Param
}

// Branch registers a branching heuristic. If the type that build returns is also a
// [core.Phaser], the word "phase=own" lets it choose the values too.
func Branch[B core.Brancher](info Info, build func(*core.Search, Values) B) {
	add(catalog.Branch, info, build)
}

// Phase registers a phase heuristic.
func Phase[P core.Phaser](info Info, build func(*core.Search, Values) P) {
	add(catalog.Phase, info, build)
}

// Restart registers a restart policy.
func Restart[R core.Restarter](info Info, build func(*core.Search, Values) R) {
	add(catalog.Restart, info, build)
}

// Reduce registers a policy for deleting learnt clauses.
func Reduce[R core.Reducer](info Info, build func(*core.Search, Values) R) {
	add(catalog.Reduce, info, build)
}

func add[H core.Listener](slot catalog.Slot, info Info, build func(*core.Search, Values) H) {
	var zero H
	_, ownPhase := core.Listener(zero).(core.Phaser)
	entry := catalog.Entry{
		Slot: slot, Name: info.Name, Summary: info.Summary, Paper: info.Paper,
		OwnPhase: ownPhase && slot == catalog.Branch,
		New:      func(s *core.Search, values catalog.Values) core.Listener { return hearing(s, build(s, Values{values})) },
	}
	for _, p := range info.Params {
		entry.Params = append(entry.Params, p.declaration())
	}
	catalog.Add(entry)
}
