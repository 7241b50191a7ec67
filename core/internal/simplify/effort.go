package simplify

import "math"

// A tick is the work of reading one entry of a list or one literal. These weights put the rest
// on that scale, which is the engine's.
const (
	ticksPerClauseVisit    = 6
	ticksPerVariable       = 10
	ticksPerInputLiteral   = 12
	ticksPerAddedLiteral   = 20
	ticksPerRemovedLiteral = 8
	ticksPerAttempt        = 60 // to subsume with a clause, or to eliminate a variable
	ticksPerPropagation    = 12
	ticksBetweenPolls      = 1 << 19
)

// These limits keep a step's cost from growing with the formula.
const (
	// A longer clause is left to unit propagation, pure literals, substitution and Davis-Putnam.
	longClause = 1000
	// A longer list of occurrences is not searched for subsumed or blocked clauses.
	longList = 2000
	// Bounded elimination passes over a variable with more pairs of clauses to resolve.
	manyPairs = 1 << 20
)

// effort counts ticks and says when to give up.
type effort struct {
	ticks    int64
	limit    int64
	nextPoll int64
	stop     func() bool
	cutShort bool
}

func newEffort(limit int64, stop func() bool) effort {
	if limit == 0 {
		limit = math.MaxInt64
	}
	return effort{limit: limit, stop: stop}
}

func (e *effort) exhausted() bool { return e.ticks >= e.nextPoll && e.poll() }

func (e *effort) poll() bool {
	if e.ticks >= e.limit || e.stop != nil && e.stop() {
		e.giveUp()
		return true
	}
	e.nextPoll = min(e.ticks+ticksBetweenPolls, e.limit)
	return false
}

func (e *effort) giveUp() { e.limit, e.nextPoll, e.cutShort = 0, 0, true }

func (e *effort) left() int64 { return e.limit - e.ticks }
