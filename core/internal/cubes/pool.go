// Package cubes keeps scored cubes, densest first.
package cubes

import (
	"cmp"
	"container/heap"
	"encoding/binary"
	"math/rand/v2"
	"slices"

	"github.com/satlab/satlab/core/cnf"
)

const capacity = 1_000_000

// Cube is a set of literals with the density that it had when first met.
type Cube struct {
	Lits    []cnf.Lit
	Density float64
	Parents [][]cnf.Lit // clauses that its negation subsumes
	lot     int64       // breaks ties
}

// Pool holds each cube once.
type Pool struct {
	random *rand.Rand
	byLits map[string]*Cube
	queue  queue
	yields int64

	heldSum, everSum float64
	ever             int

	sorted []cnf.Lit
	key    []byte
}

// NewPool returns an empty pool.
func NewPool(random *rand.Rand) *Pool { return &Pool{random: random, byLits: map[string]*Cube{}} }

func (p *Pool) keyOf(lits []cnf.Lit) []byte {
	p.sorted, p.key = append(p.sorted[:0], lits...), p.key[:0]
	slices.Sort(p.sorted)
	for _, l := range p.sorted {
		p.key = binary.LittleEndian.AppendUint32(p.key, uint32(l))
	}
	return p.key
}

// Find returns the cube of the literals in any order, or nil.
func (p *Pool) Find(lits []cnf.Lit) *Cube { return p.byLits[string(p.keyOf(lits))] }

// Add returns the cube of the literals, which keeps its density if it has one.
func (p *Pool) Add(lits []cnf.Lit, density float64) *Cube {
	cube := p.Find(lits)
	if cube != nil {
		return cube
	}
	if len(p.queue) == capacity {
		p.evict(capacity / 10)
	}
	cube = &Cube{Lits: slices.Clone(lits), Density: density, lot: p.random.Int64()}
	p.byLits[string(p.keyOf(lits))] = cube
	heap.Push(&p.queue, cube)
	p.heldSum, p.everSum, p.ever = p.heldSum+density, p.everSum+density, p.ever+1
	return cube
}

func (p *Pool) evict(count int) {
	slices.SortStableFunc(p.queue, denserFirst) // which is a heap too
	for range count {
		p.forget(p.queue.Pop().(*Cube))
	}
}

func (p *Pool) forget(cube *Cube) {
	delete(p.byLits, string(p.keyOf(cube.Lits)))
	p.heldSum -= cube.Density
}

// Densest returns nil if the pool is empty.
func (p *Pool) Densest() *Cube {
	if len(p.queue) == 0 {
		return nil
	}
	return p.queue[0]
}

// DropDensest removes the densest cube.
func (p *Pool) DropDensest() { p.forget(heap.Pop(&p.queue).(*Cube)) }

// Yield puts the densest cube behind its equals.
func (p *Pool) Yield() {
	p.yields++
	p.queue[0].lot = -p.yields
	heap.Fix(&p.queue, 0)
}

// Mean returns the mean density of the cubes now held, or of all that ever were.
func (p *Pool) Mean(held bool) float64 {
	if held {
		return p.heldSum / float64(len(p.queue))
	}
	return p.everSum / float64(p.ever)
}

// Adopt records a parent, and keeps the slice.
func (c *Cube) Adopt(parent []cnf.Lit) {
	if n := len(c.Parents); n == 0 || !slices.Equal(c.Parents[n-1], parent) {
		c.Parents = append(c.Parents, parent)
	}
}

func denserFirst(a, b *Cube) int {
	return cmp.Or(cmp.Compare(b.Density, a.Density), cmp.Compare(b.lot, a.lot))
}

type queue []*Cube

func (q *queue) Len() int           { return len(*q) }
func (q *queue) Less(i, j int) bool { return denserFirst((*q)[i], (*q)[j]) < 0 }
func (q *queue) Swap(i, j int)      { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *queue) Push(cube any)      { *q = append(*q, cube.(*Cube)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
