// Command recency is satlab with one more branching heuristic.
package main

import (
	"github.com/satlab/satlab/cmd"
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/registry"
	"github.com/satlab/satlab/heuristics/varheap"
	"github.com/satlab/satlab/learn"
)

var step = registry.Float{Name: "step", Default: 0.5, Min: 0.01, Max: 1, Help: "weight of the latest conflict"}

// recency branches on the variable whose conflicts are, on average, the latest.
// The embedded heap gives it Pick and Unassigned.
type recency struct {
	*varheap.Heap
	search *core.Search
	step   float64
}

func newRecency(s *core.Search, values registry.Values) *recency {
	return &recency{Heap: varheap.New(s), search: s, step: step.In(values)}
}

// Learnt is called after each conflict.
func (r *recency) Learnt(c *core.Conflict) {
	now := float64(r.search.Conflicts())
	for _, l := range c.Involved {
		r.Set(l.Var(), learn.ERWA(r.Score(l.Var()), now, r.step))
	}
}

func init() {
	registry.Branch(registry.Info{
		Name:    "recency",
		Summary: "moving average of the times at which a variable was in a conflict",
		Params:  []registry.Param{step},
	}, newRecency)
}

func main() { cmd.Execute() }
