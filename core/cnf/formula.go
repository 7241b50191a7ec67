package cnf

import (
	"fmt"
	"iter"
	"slices"
)

// Formula is an unchanging list of clauses, exactly as they were given: repeated
// literals and tautologies stay.
type Formula struct {
	chunks  [][]Lit // clauses, each as its length and then its literals
	clauses int     // in all chunks
	naming
}

// NumVars returns the number of variables. In a formula that was read or built,
// they are those that the clauses use.
func (f *Formula) NumVars() int { return f.vars }

// NumClauses returns the number of clauses.
func (f *Formula) NumClauses() int { return f.clauses }

// DeclaredVars returns the number of variables that the file's header claimed, or 0 without one.
func (f *Formula) DeclaredVars() int { return f.declared }

// Clauses yields each clause in order. The slices must not be changed.
func (f *Formula) Clauses() iter.Seq[[]Lit] {
	return func(yield func([]Lit) bool) {
		for _, chunk := range f.chunks {
			for len(chunk) > 0 {
				end := 1 + int(chunk[0])
				if !yield(chunk[1:end:end]) {
					return
				}
				chunk = chunk[end:]
			}
		}
	}
}

// With returns a formula of copies of the given clauses, over the variables of f: it keeps
// their number and names even if some are now unused. It panics on any other variable.
func (f *Formula) With(clauses iter.Seq[[]Lit]) *Formula {
	with := &Formula{naming: f.naming}
	for clause := range clauses {
		for _, l := range clause {
			if int(l.Var()) >= f.vars {
				panic(fmt.Sprintf("cnf: variable %d is not among the formula's %d", l.Var(), f.vars))
			}
		}
		with.add(clause)
	}
	return with
}

// Falsified returns the position, from 0, of the first clause in which no literal
// is true, or -1 if the assignment is a model.
func (f *Formula) Falsified(isTrue func(Lit) bool) int {
	position := 0
	for clause := range f.Clauses() {
		if !slices.ContainsFunc(clause, isTrue) {
			return position
		}
		position++
	}
	return -1
}

// add copies a clause in. Chunks never move, so a growing formula leaves no garbage.
func (f *Formula) add(clause []Lit) {
	const smallestChunk, largestChunk = 256, 1 << 20
	last := len(f.chunks) - 1
	if last < 0 || cap(f.chunks[last])-len(f.chunks[last]) <= len(clause) {
		size := min(smallestChunk<<min(len(f.chunks), 20), largestChunk)
		f.chunks = append(f.chunks, make([]Lit, 0, max(size, len(clause)+1)))
		last++
	}
	chunk := &f.chunks[last]
	*chunk = append(*chunk, Lit(len(clause)))
	*chunk = append(*chunk, clause...)
	f.clauses++
}
