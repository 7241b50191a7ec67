package cnf

import (
	"math/rand/v2"
	"slices"
)

// Shuffle returns the formula with its variables, clauses and literals in an order
// that depends only on the seed. Signs are kept, and so are names, so a model or
// proof of the result holds for the original. Seed 0 returns the formula itself.
func (f *Formula) Shuffle(seed uint64) *Formula { return (&Problem{Formula: f}).Shuffle(seed).Formula }

// Shuffle is [Formula.Shuffle], except that no clause passes a query. Clauses keep their
// groups, and queries their order and that of their assumptions.
func (p *Problem) Shuffle(seed uint64) *Problem {
	if seed == 0 {
		return p
	}
	const stream = 0x73687566666c65
	random := rand.New(rand.NewPCG(seed, stream))
	f, shuffled := p.Formula, *p
	names, place := make([]uint32, f.vars), random.Perm(f.vars)
	for v, to := range place {
		names[to] = uint32(f.Name(Var(v).Lit(true)))
	}
	appendMoved := func(moved, lits []Lit) []Lit {
		moved = slices.Grow(moved, len(lits))
		for _, l := range lits {
			moved = append(moved, Var(place[l.Var()]).Lit(l.Positive()))
		}
		return moved
	}
	shuffled.Formula = &Formula{naming: naming{vars: f.vars, declared: f.declared, table: &nameTable{names: names}}}
	shuffled.Queries, shuffled.Groups = slices.Clone(p.Queries), slices.Clone(p.Groups)

	order, start := f.addresses(), 0
	shuffleUpTo := func(end int) {
		random.Shuffle(end-start, func(i, j int) {
			i, j = start+i, start+j
			order[i], order[j] = order[j], order[i]
			if p.Grouped {
				shuffled.Groups[i], shuffled.Groups[j] = shuffled.Groups[j], shuffled.Groups[i]
			}
		})
		start = end
	}
	for i, query := range p.Queries {
		shuffleUpTo(query.Clauses)
		shuffled.Queries[i].Assumptions = appendMoved(nil, query.Assumptions)
	}
	shuffleUpTo(f.clauses)

	var clause []Lit
	for _, at := range order {
		stored := f.chunks[at.chunk][at.offset:]
		clause = appendMoved(clause[:0], stored[1:1+stored[0]])
		random.Shuffle(len(clause), func(i, j int) { clause[i], clause[j] = clause[j], clause[i] })
		shuffled.Formula.add(clause)
	}
	return &shuffled
}

// address is where a clause is stored.
type address struct{ chunk, offset uint32 }

func (f *Formula) addresses() []address {
	addresses := make([]address, 0, f.clauses)
	for i, chunk := range f.chunks {
		for offset := 0; offset < len(chunk); offset += 1 + int(chunk[offset]) {
			addresses = append(addresses, address{uint32(i), uint32(offset)})
		}
	}
	return addresses
}
