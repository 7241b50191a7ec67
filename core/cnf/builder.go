package cnf

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
)

const maxName = math.MaxInt32

// Builder collects clauses into a formula. Its zero value is ready to use.
type Builder struct {
	formula  Formula // until finished, variable v stands for the name v+1
	literals int
	largest  uint32 // name
	scratch  []Lit
}

// Add appends a clause of signed variable numbers, as in DIMACS but without the
// closing 0. It panics on 0 and on numbers beyond 31 bits.
func (b *Builder) Add(clause ...int) {
	b.scratch = b.scratch[:0]
	for _, number := range clause {
		name := max(number, -number)
		if name <= 0 || name > maxName {
			panic(fmt.Sprintf("cnf: %d is not a literal", number))
		}
		b.largest = max(b.largest, uint32(name))
		b.scratch = append(b.scratch, Var(name-1).Lit(number > 0))
	}
	b.add(b.scratch)
}

func (b *Builder) add(clause []Lit) {
	b.formula.add(clause)
	b.literals += len(clause)
}

// Formula returns the clauses added so far and empties the builder.
func (b *Builder) Formula() *Formula {
	f := b.formula
	if int(b.largest)/64 <= b.literals {
		f.renumberByBitmap(b.largest)
	} else {
		f.renumberBySorting()
	}
	*b = Builder{}
	return &f
}

// renumberByBitmap closes the gaps between names, at a bit for each possible name.
func (f *Formula) renumberByBitmap(largest uint32) {
	used := make([]uint64, largest/64+1)
	for clause := range f.Clauses() {
		for _, l := range clause {
			used[l.Var()/64] |= 1 << (l.Var() % 64)
		}
	}
	before := make([]Var, len(used))
	for i, word := range used {
		before[i] = Var(f.vars)
		f.vars += bits.OnesCount64(word)
	}
	if f.vars == int(largest) {
		return
	}
	f.table = &nameTable{names: make([]uint32, 0, f.vars)}
	for i, word := range used {
		for ; word != 0; word &= word - 1 {
			f.table.names = append(f.table.names, uint32(64*i+bits.TrailingZeros64(word)+1))
		}
	}
	f.renumber(func(v Var) Var {
		return before[v/64] + Var(bits.OnesCount64(used[v/64]&(1<<(v%64)-1)))
	})
}

// renumberBySorting serves a few clauses with huge names, where the bitmap would dwarf the formula.
func (f *Formula) renumberBySorting() {
	var names []uint32
	for clause := range f.Clauses() {
		for _, l := range clause {
			names = append(names, uint32(l.Var())+1)
		}
	}
	slices.Sort(names)
	names = slices.Clone(slices.Compact(names))
	f.vars, f.table = len(names), &nameTable{names: names}
	f.renumber(func(v Var) Var {
		position, _ := slices.BinarySearch(names, uint32(v)+1)
		return Var(position)
	})
}

func (f *Formula) renumber(to func(Var) Var) {
	for clause := range f.Clauses() {
		for i, l := range clause {
			clause[i] = to(l.Var()).Lit(l.Positive())
		}
	}
}
