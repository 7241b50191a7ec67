package cnf

import (
	"math/rand/v2"
	"slices"
)

// Shuffle returns the formula with its variables, clauses and literals in an order
// that depends only on the seed. Signs are kept, and so are names, so a model or
// proof of the result holds for the original. Seed 0 returns the formula itself.
func (f *Formula) Shuffle(seed uint64) *Formula {
	if seed == 0 {
		return f
	}
	const stream = 0x73687566666c65
	random := rand.New(rand.NewPCG(seed, stream))
	shuffled := &Formula{naming: naming{vars: f.vars, declared: f.declared, table: &nameTable{names: make([]uint32, f.vars)}}}
	place := random.Perm(f.vars)
	for v, to := range place {
		shuffled.table.names[to] = uint32(f.Name(Var(v).Lit(true)))
	}

	type address struct{ chunk, offset uint32 }
	order := make([]address, 0, f.clauses)
	for i, chunk := range f.chunks {
		for offset := 0; offset < len(chunk); offset += 1 + int(chunk[offset]) {
			order = append(order, address{uint32(i), uint32(offset)})
		}
	}
	random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })

	var clause []Lit
	for _, at := range order {
		stored := f.chunks[at.chunk][at.offset:]
		clause = slices.Grow(clause[:0], int(stored[0]))
		for _, l := range stored[1 : 1+stored[0]] {
			clause = append(clause, Var(place[l.Var()]).Lit(l.Positive()))
		}
		random.Shuffle(len(clause), func(i, j int) { clause[i], clause[j] = clause[j], clause[i] })
		shuffled.add(clause)
	}
	return shuffled
}

// Renamed returns the same clauses with variable v named v+1. After [Formula.Shuffle],
// that is the copy to hand to another solver.
func (f *Formula) Renamed() *Formula {
	return &Formula{chunks: f.chunks, clauses: f.clauses, naming: naming{vars: f.vars}}
}
