package core

import (
	"cmp"
	"slices"
)

// Vivification chooses the clauses of one call of [Search.Vivify].
type Vivification struct {
	Originals      bool  // take those instead of learnt clauses
	MinLBD, MaxLBD int   // of a learnt clause
	Ticks          int64 // bounds the effort
}

// vivifier keeps its buffers from call to call.
type vivifier struct {
	*Search
	nextOriginal int // counted among them

	candidates []candidate
	ranks      []uint32 // of the candidates' literals
	counts     []uint32 // by literal: its occurrences, and then its rank
	ranked     []Lit
	own        []bool // by literal: is in the clause at hand
	met        []Var
	needed     []Lit
	doomed     []Clause
}

// candidate is a clause with its literals as ranks, the commonest first.
type candidate struct {
	clause     Clause
	start, end uint32
}

// Vivify falsifies the literals of one clause after another, and shortens or deletes the clause where
// propagation shows that it can (Li and others, "Clause Vivification by Unit Propagation in CDCL SAT Solvers", 2020).
// Clauses that have had no turn go first. Call it in [RestartListener.Restarted]. It returns how many it tried and changed.
func (s *Search) Vivify(o Vivification) (tried, changed int) {
	defer s.countAsSimplifying(s.stats.Ticks)
	if s.backjump(0); !s.settle() {
		return 0, 0
	}
	if s.vivifier == nil {
		s.vivifier = &vivifier{Search: s, counts: make([]uint32, len(s.values)), own: make([]bool, len(s.values))}
	}
	f := s.vivifier
	f.gather(o)
	f.order()
	until := s.stats.Ticks + o.Ticks
	for _, c := range f.candidates {
		if s.stats.Ticks >= until || s.refuted || s.exhausted() {
			break
		}
		if note := s.Note(c.clause); note != nil {
			note.vivified = true
		}
		tried++
		changed += int(bit(f.vivify(c)))
	}
	if o.Originals {
		f.nextOriginal += tried
	}
	f.finish()
	return tried, changed
}

func (f *vivifier) gather(o Vivification) {
	const leastTicksPerClause = 200
	most := int(o.Ticks/leastTicksPerClause) + 1
	f.candidates = f.candidates[:0]
	if o.Originals {
		f.gatherOriginals(most)
		return
	}
	a := &f.clauses
	f.Charge(2 * len(a.notes))
	for _, again := range []bool{false, true} {
		for i := len(a.notes) - 1; i >= 0 && len(f.candidates) < most; i-- {
			note := &a.notes[i]
			if lbd := int(note.LBD); lbd >= o.MinLBD && lbd <= o.MaxLBD && note.vivified == again && a.size(a.learnts[i]) > 2 {
				note.vivified = false
				f.candidates = append(f.candidates, candidate{clause: a.learnts[i]})
			}
		}
		if len(f.candidates) > 0 {
			return
		}
	}
}

func (f *vivifier) gatherOriginals(most int) {
	passed := 0
	for c := range f.Originals() {
		if f.clauses.size(c) > 2 {
			if passed++; passed > f.nextOriginal {
				if f.candidates = append(f.candidates, candidate{clause: c}); len(f.candidates) == most {
					break
				}
			}
		}
	}
	if f.Charge(4 * passed); len(f.candidates) == 0 && f.nextOriginal > 0 {
		f.nextOriginal = 0
		f.gatherOriginals(most)
	}
}

// order puts clauses that begin alike side by side, so that they share decisions.
func (f *vivifier) order() {
	const ticksPerLiteral = 12
	f.ranked, f.ranks = f.ranked[:0], f.ranks[:0]
	for _, c := range f.candidates {
		for _, l := range f.Literals(c.clause) {
			if f.counts[l]++; f.counts[l] == 1 {
				f.ranked = append(f.ranked, l)
			}
		}
	}
	slices.SortFunc(f.ranked, func(a, b Lit) int { return cmp.Or(cmp.Compare(f.counts[b], f.counts[a]), cmp.Compare(a, b)) })
	for rank, l := range f.ranked {
		f.counts[l] = uint32(rank)
	}
	for i := range f.candidates {
		c := &f.candidates[i]
		c.start = uint32(len(f.ranks))
		for _, l := range f.Literals(c.clause) {
			f.ranks = append(f.ranks, f.counts[l])
		}
		c.end = uint32(len(f.ranks))
		slices.Sort(f.ranks[c.start:])
	}
	for _, l := range f.ranked {
		f.counts[l] = 0
	}
	slices.SortFunc(f.candidates, func(a, b candidate) int {
		return cmp.Or(slices.Compare(f.ranks[a.start:a.end], f.ranks[b.start:b.end]), cmp.Compare(a.clause, b.clause))
	})
	f.Charge(ticksPerLiteral * len(f.ranks))
}

// finish deletes what was doomed. Until now those clauses were watched, and so the proof needed them.
func (f *vivifier) finish() {
	if f.retreat(0); !f.refuted {
		f.logUnits()
		for _, c := range f.doomed {
			f.logDeletion(c)
		}
		f.compact()
	}
	f.doomed = f.doomed[:0]
}
