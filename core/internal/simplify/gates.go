package simplify

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/satlab/satlab/core/cnf"
)

const (
	maxXorSize = 6 // literals in a clause
	// The searches for if-then-else and exclusive or are quadratic, and left out beyond so many clauses.
	maxGateSearch = 100
)

// gate says how many clauses at the front of a variable's two lists define it. Their resolvents
// with each other are tautologies, and those with the rest imply the rest's with each other
// (Eén and Biere, 2005).
type gate struct{ positive, negative int }

func (g gate) found() bool { return g.positive > 0 }

// partners returns the negative clauses with which positive clause i must be resolved.
func (g gate) partners(i int, negative []entry) []entry {
	switch {
	case !g.found():
		return negative
	case i < g.positive:
		return negative[g.negative:]
	}
	return negative[:g.negative]
}

// findGate looks for a definition of the pivot, and moves its clauses to the front.
func (s *simplifier) findGate(pivot cnf.Lit, positive, negative []entry) gate {
	if inputs := s.findAnd(pivot, positive, negative); inputs > 0 {
		return gate{1, inputs}
	}
	if inputs := s.findAnd(pivot.Not(), negative, positive); inputs > 0 {
		return gate{inputs, 1}
	}
	if len(positive) < 2 || len(negative) < 2 || len(positive)+len(negative) > maxGateSearch {
		return gate{}
	}
	if s.findIfThenElse(pivot, positive, negative) {
		return gate{2, 2}
	}
	n := s.findXor(positive, negative)
	return gate{n, n}
}

// findAnd looks for (out ∨ ¬a ∨ ¬b …) with (¬out ∨ a), (¬out ∨ b) …, and returns the number of
// inputs. With one input, that is an equivalence.
func (s *simplifier) findAnd(out cnf.Lit, with, against []entry) (inputs int) {
	s.markImplied(out, against)
	base := slices.IndexFunc(with, func(e entry) bool {
		lits := s.clauses.lits(e.clause)
		return len(lits) <= min(len(s.scratch)+1, longClause) && s.overlap(lits) == int64(len(lits)-1)
	})
	s.unmark(s.scratch)
	if base < 0 {
		return 0
	}
	toFront(with, 0, base)
	for _, l := range s.clauses.lits(with[0].clause) {
		s.marks[l.Not()] = same
	}
	for i, e := range against {
		if lits := s.clauses.lits(e.clause); len(lits) == 2 {
			if input := otherOf(lits, out.Not()); s.marks[input] == same {
				s.marks[input] = 0 // a second copy is no part of the gate
				toFront(against, inputs, i)
				inputs++
			}
		}
	}
	s.unmark(s.clauses.lits(with[0].clause))
	return inputs
}

// markImplied marks the negations of what out implies by a binary clause, and lists them in the scratch space.
func (s *simplifier) markImplied(out cnf.Lit, against []entry) {
	s.ticks += ticksPerClauseVisit * int64(len(against))
	s.scratch = s.scratch[:0]
	for _, e := range against {
		if lits := s.clauses.lits(e.clause); len(lits) == 2 {
			negated := otherOf(lits, out.Not()).Not()
			s.marks[negated], s.scratch = same, append(s.scratch, negated)
		}
	}
}

// A branch is a pair (out ∨ c ∨ ¬t), (¬out ∨ c ∨ t), which makes out equal to t unless c.
type branch struct {
	unless, equals     cnf.Lit
	positive, negative int // the clauses' places in their lists
}

func (b branch) complements(other branch) bool { return other.unless == b.unless.Not() }

func (s *simplifier) branches(out cnf.Lit, positive, negative []entry) iter.Seq[branch] {
	return func(yield func(branch) bool) {
		for i, p := range positive {
			lits := s.clauses.lits(p.clause)
			if len(lits) != 3 {
				continue
			}
			s.ticks += ticksPerClauseVisit + int64(len(negative))
			variables := signature(lits)
			for j, n := range negative {
				if variables&^n.hint != 0 || s.clauses.size(n.clause) != 3 {
					continue
				}
				s.ticks += 2 * ticksPerClauseVisit
				unless, ok := condition(out, lits, s.clauses.lits(n.clause))
				if ok && !yield(branch{unless, (lits[0] ^ lits[1] ^ lits[2] ^ out ^ unless).Not(), i, j}) {
					return
				}
			}
		}
	}
}

// findIfThenElse looks for two branches with opposite conditions.
func (s *simplifier) findIfThenElse(out cnf.Lit, positive, negative []entry) bool {
	met := make([]branch, 0, 16)
	for second := range s.branches(out, positive, negative) {
		if k := slices.IndexFunc(met, second.complements); k >= 0 {
			first := met[k]
			toFront(positive, 0, min(second.positive, first.positive))
			toFront(positive, 1, max(second.positive, first.positive))
			toFront(negative, 0, min(second.negative, first.negative))
			toFront(negative, 1, max(second.negative, first.negative))
			return true
		}
		met = append(met, second)
	}
	return false
}

// condition returns c if two clauses of three literals form a branch.
func condition(out cnf.Lit, with, against []cnf.Lit) (c cnf.Lit, ok bool) {
	for _, c := range with {
		if c != out && slices.Contains(against, c) {
			third := with[0] ^ with[1] ^ with[2] ^ out ^ c
			return c, slices.Contains(against, third.Not())
		}
	}
	return 0, false
}

// findXor looks for all the clauses of one parity over the same variables, and returns how many
// are in each list. With two inputs that is an if-then-else, so it starts at three.
func (s *simplifier) findXor(positive, negative []entry) int {
	for _, e := range positive {
		base := s.clauses.lits(e.clause)
		if len(base) < 4 || len(base) > maxXorSize {
			continue
		}
		if half := 1 << (len(base) - 2); half <= min(len(positive), len(negative)) &&
			s.gatherParity(base, negative) == half && s.gatherParity(base, slices.Clone(positive)) == half {
			return s.gatherParity(base, positive)
		}
	}
	return 0
}

// gatherParity moves to the front the distinct clauses that differ from base in an even number of signs.
func (s *simplifier) gatherParity(base []cnf.Lit, list []entry) (found int) {
	s.ticks += int64(len(list))
	variables := signature(base)
	var seen uint64
	for i, e := range list {
		if variables&^e.hint != 0 || s.clauses.size(e.clause) != len(base) {
			continue
		}
		s.ticks += ticksPerClauseVisit * int64(len(base))
		flips, ok := signFlips(base, s.clauses.lits(e.clause))
		if ok && bits.OnesCount(flips)%2 == 0 && seen&(1<<flips) == 0 {
			seen |= 1 << flips
			toFront(list, found, i)
			found++
		}
	}
	return found
}

// signFlips has a bit for each literal of base that is negated in lits, which must have all its variables.
func signFlips(base, lits []cnf.Lit) (flips uint, ok bool) {
	for i, l := range base {
		if slices.Contains(lits, l.Not()) {
			flips |= 1 << i
		} else if !slices.Contains(lits, l) {
			return 0, false
		}
	}
	return flips, true
}

func toFront(list []entry, place, i int) { list[place], list[i] = list[i], list[place] }

// otherOf returns the literal beside l among the first two.
func otherOf(lits []cnf.Lit, l cnf.Lit) cnf.Lit { return lits[0] ^ lits[1] ^ l }
