package heuristics_test

import (
	"math"
	"slices"

	"github.com/satlab/satlab/core"
)

type eagerVMTF struct{ queue []core.Var } // the front is last

func newEagerVMTF(s *core.Search) *eagerVMTF {
	e := &eagerVMTF{}
	for v := range core.Var(s.NumVars()) {
		e.queue = append(e.queue, v)
	}
	return e
}

func (e *eagerVMTF) scores() []float64 {
	scores := make([]float64, len(e.queue))
	for place, v := range e.queue {
		scores[v] = float64(place)
	}
	return scores
}

func (e *eagerVMTF) Learnt(c *core.Conflict) {
	moved := varsOf(c.Involved)
	front := slices.DeleteFunc(slices.Clone(e.queue), func(v core.Var) bool { return !moved[v] })
	e.queue = append(slices.DeleteFunc(e.queue, func(v core.Var) bool { return moved[v] }), front...)
}

type eagerChaff struct {
	s        *core.Search
	counters []float64
}

func newEagerChaff(s *core.Search) *eagerChaff {
	e := &eagerChaff{s, make([]float64, 2*s.NumVars())}
	for clause := range s.Formula().Clauses() {
		for _, l := range clause {
			e.counters[l]++
		}
	}
	return e
}

func byVariable(byLiteral []float64, combine func(p, n float64) float64) (scores []float64) {
	for pair := range slices.Chunk(byLiteral, 2) {
		scores = append(scores, combine(pair[0], pair[1]))
	}
	return scores
}

func (e *eagerChaff) scores() []float64 { return byVariable(e.counters, math.Max) }

func (e *eagerChaff) Learnt(c *core.Conflict) {
	for _, l := range c.Learnt {
		e.counters[l]++
	}
	if e.s.Conflicts()%256 == 0 {
		scaleAll(e.counters, 0.5)
	}
}

type eagerBerkMin struct {
	s        *core.Search
	activity []float64
}

func (e *eagerBerkMin) scores() []float64 {
	for _, c := range slices.Backward(e.s.Learnts()) {
		if lits := e.s.Literals(c); !slices.ContainsFunc(lits, e.s.IsTrue) {
			scores := slices.Repeat([]float64{-1}, len(e.activity))
			for v := range varsOf(lits) {
				scores[v] = e.activity[v]
			}
			return scores
		}
	}
	return e.activity
}

func (e *eagerBerkMin) Learnt(c *core.Conflict) {
	for _, clause := range c.Resolved {
		for v := range varsOf(e.s.Literals(clause)) {
			e.activity[v]++
		}
	}
	if e.s.Conflicts()%256 == 0 {
		scaleAll(e.activity, 0.25)
	}
}

// recount goes through all clauses at every decision.
type recount struct {
	s       *core.Search
	learnt  bool
	weight  func(size, smallest int) float64
	combine func(p, n float64) float64
}

func counting(learnt bool, weight func(size, smallest int) float64, combine func(p, n float64) float64) func(*core.Search) oracle {
	return func(s *core.Search) oracle { return &recount{s, learnt, weight, combine} }
}

func isSmallest(size, smallest int) float64 { return map[bool]float64{true: 1}[size == smallest] }

func (r *recount) scores() []float64 {
	clauses := slices.Collect(r.s.Formula().Clauses())
	for _, c := range r.s.Learnts() {
		if r.learnt {
			clauses = append(clauses, r.s.Literals(c))
		}
	}
	var open [][]core.Lit
	smallest := math.MaxInt
	for _, clause := range clauses {
		if !slices.ContainsFunc(clause, r.s.IsTrue) {
			free := slices.DeleteFunc(slices.Clone(clause), func(l core.Lit) bool { return r.s.IsAssigned(l.Var()) })
			open, smallest = append(open, free), min(smallest, len(free))
		}
	}
	totals := make([]float64, 2*r.s.NumVars())
	for _, free := range open {
		for _, l := range free {
			totals[l] += r.weight(len(free), smallest)
		}
	}
	return byVariable(totals, r.combine)
}
