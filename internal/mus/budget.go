package mus

import (
	"context"
	"time"

	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/internal/usage"
)

// budget spreads one set of limits over many calls.
type budget struct {
	limits core.Limits
	start  time.Duration
}

func newBudget(limits core.Limits) budget { return budget{limits, usage.CPUTime()} }

// left returns the limits of the next call, or why there is none. A call that propagation
// alone decides never looks at its limits, so all are checked here too.
func (b budget) left(ctx context.Context, spent core.Stats) (core.Limits, core.Stop) {
	left := b.limits
	switch {
	case ctx.Err() != nil:
		return left, core.Cancelled
	case usedUp(&left.Conflicts, spent.Conflicts):
		return left, core.ConflictLimit
	case usedUp(&left.Decisions, spent.Decisions):
		return left, core.DecisionLimit
	case usedUp(&left.Ticks, spent.Ticks):
		return left, core.TickLimit
	case left.Time > 0 && usedUp(&left.Time, usage.CPUTime()-b.start):
		return left, core.TimeLimit
	case left.Memory > 0 && usage.PeakMemory() > left.Memory:
		return left, core.MemoryLimit
	}
	return left, core.NotStopped
}

// usedUp takes what was spent from a limit, unless that is 0 for none.
func usedUp[Count ~int64](limit *Count, spent Count) bool {
	if *limit <= 0 {
		return false
	}
	*limit -= spent
	return *limit <= 0
}
