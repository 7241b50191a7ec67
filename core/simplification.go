package core

import (
	"slices"

	"github.com/satlab/satlab/core/internal/simplify"
)

// Simplification chooses what [Search.Simplify] does.
type Simplification struct {
	Subsume     bool // remove clauses that contain another
	Strengthen  bool // self-subsuming resolution
	Eliminate   bool // replace a variable's clauses by their resolvents
	Gates       bool // let Eliminate use the definitions that it finds
	Equivalents bool // substitute literals that binary clauses make equal
	Congruence  bool // let Equivalents also merge gates with equal inputs
	Pure        bool // remove the clauses of pure literals
	Blocked     bool // remove blocked clauses
	Failed      bool // probe for failed literals

	Growth       int  // clauses that one elimination may add
	MaxResolvent int  // literals; 0 is 20
	Relaxed      bool // then let Growth rise for as long as that pays
	Unbounded    bool // eliminate whatever it adds

	Ticks      int64 // bounds the effort, unless 0
	ProbeTicks int64 // bounds the part of it that Failed takes, unless 0
}

func (o Simplification) options() simplify.Options {
	bound := simplify.Fixed
	if o.Unbounded {
		bound = simplify.Unbounded
	} else if o.Relaxed {
		bound = simplify.Relaxed
	}
	return simplify.Options{
		Subsume: o.Subsume, Strengthen: o.Strengthen, Eliminate: o.Eliminate, Gates: o.Gates, Equivalents: o.Equivalents,
		Congruence: o.Congruence, Pure: o.Pure, Blocked: o.Blocked, Failed: o.Failed, Bound: bound, Growth: o.Growth, MaxResolvent: o.MaxResolvent,
		Ticks: o.Ticks, ProbeTicks: o.ProbeTicks,
	}
}

// Simplify rewrites the irredundant clauses, which learnt binary ones join. Answers, models and proofs
// stay those of the input, and what a later clause or assumption needs comes back by itself. Call it first
// in [Config.Heuristics], where [Search.Formula] becomes the result, or in [RestartListener.Restarted].
func (s *Search) Simplify(o Simplification) {
	defer s.countAsSimplifying(s.stats.Ticks)
	if s.backjump(0); s.refuted {
		return
	}
	s.logUnits()
	keep := make([]bool, s.NumVars())
	for v := range s.roles {
		keep[v] = s.has(Var(v), frozen)
	}
	for _, l := range s.decisions.assumptions {
		keep[l.Var()] = true
	}
	var stop func() bool
	options, searching := o.options(), s.heuristics.Branch != nil
	if searching {
		stop = func() bool { return s.poll() != NotStopped }
		options.ProbeFrom = uint64(s.stats.Ticks)
	}
	result := simplify.Run(s.NumVars(), s.unitsAndIrredundant, keep, options, s.proof, &s.removed, stop)
	s.stats.Ticks += result.Ticks
	for _, v := range result.Eliminated {
		s.setAside(v)
	}
	if !searching {
		s.formula = s.formula.With(result.Clauses)
	}

	old := s.clauses
	s.store(result.Clauses, len(old.words))
	for i, c := range old.learnts {
		if !old.isGarbage(c) && !s.refuted && old.size(c) > 2 {
			s.carryOver(old.literals(c), old.notes[i])
		}
	}
	if s.watchAll(); s.sharing != nil {
		s.sharing.probation = probation{}
	}
	s.Charge(ticksPerClauseVisit * len(s.clauses.words))
	s.announceCompaction()
}

func (s *Search) unitsAndIrredundant(yield func([]Lit) bool) {
	for i := range s.trail {
		if !yield(s.trail[i : i+1]) {
			return
		}
	}
	for c := range s.Originals() {
		if !yield(s.Literals(c)) {
			return
		}
	}
	for _, c := range s.clauses.learnts {
		if s.clauses.size(c) == 2 && !s.clauses.isGarbage(c) && !yield(s.Literals(c)) {
			return
		}
	}
}

// carryOver stores a learnt clause again, without watches, as far as it still has a meaning.
func (s *Search) carryOver(lits []Lit, note ClauseNote) {
	s.Charge(ticksPerResolution + 2*len(lits))
	if slices.ContainsFunc(lits, func(l Lit) bool { return s.IsTrue(l) || s.has(l.Var(), absent) }) {
		s.proof.DeleteOwn(lits)
		return
	}
	s.scratch = slices.DeleteFunc(append(s.scratch[:0], lits...), func(l Lit) bool { return s.IsAssigned(l.Var()) })
	if len(s.scratch) == 0 {
		s.refute()
		return
	}
	if len(s.scratch) < len(lits) {
		s.proof.Add(s.scratch)
		s.proof.DeleteOwn(lits)
	}
	if len(s.scratch) == 1 {
		s.assign(s.scratch[0], NoClause)
	} else {
		*s.Note(s.clauses.addLearnt(s.scratch, 0)) = note
	}
}

// bringBack makes the literals fit to be assumed, or to be in a new clause.
func (s *Search) bringBack(lits []Lit) {
	s.makePresent(lits)
	restored := s.removed.Restore(lits)
	for _, clause := range restored {
		s.makePresent(clause)
	}
	for _, clause := range restored {
		s.Charge(ticksPerInputLiteral * len(clause))
		s.addAtRoot(clause)
	}
}
