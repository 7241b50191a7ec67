package simplify

import "github.com/satlab/satlab/core/cnf"

// candidates is a queue of variables, the cheapest first, and among equals the lowest.
type candidates struct {
	heap     []uint64 // cost, then variable
	position []uint32 // by variable: one more than its place in the heap, or 0
}

func newCandidates(numVars int) candidates {
	return candidates{heap: make([]uint64, 0, numVars), position: make([]uint32, numVars)}
}

func (q *candidates) len() int { return len(q.heap) }

// offer adds a variable or lowers its cost. A cost that has risen is left for pop's caller to notice.
func (q *candidates) offer(v cnf.Var, cost uint32) {
	key, i := uint64(cost)<<32|uint64(v), int(q.position[v])-1
	if i < 0 {
		i, q.heap = len(q.heap), append(q.heap, key)
	} else if q.heap[i] <= key {
		return
	}
	q.raise(i, key)
}

func (q *candidates) pop() (v cnf.Var, cost uint32) {
	top, n := q.heap[0], len(q.heap)-1
	// The hole sinks to the bottom, where the last key most likely belongs.
	i := 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if q.heap[child+1] < q.heap[child] {
			child++
		}
		q.put(i, q.heap[child])
	}
	if i < n {
		q.raise(i, q.heap[n])
	}
	q.heap, q.position[uint32(top)] = q.heap[:n], 0
	return cnf.Var(top), uint32(top >> 32)
}

func (q *candidates) raise(i int, key uint64) {
	for ; i > 0 && key < q.heap[(i-1)/2]; i = (i - 1) / 2 {
		q.put(i, q.heap[(i-1)/2])
	}
	q.put(i, key)
}

func (q *candidates) put(i int, key uint64) {
	q.heap[i], q.position[uint32(key)] = key, uint32(i+1)
}
