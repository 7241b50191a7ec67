package core

import (
	"math"

	"github.com/satlab/satlab/core/internal/raw"
)

// watch is an entry in a literal's list, visited when that literal becomes false.
type watch struct {
	blocker Lit    // if true, the clause is satisfied; of a binary clause, the other literal
	tagged  uint32 // the clause, shifted above a bit that marks it binary
}

func newWatch(blocker Lit, c Clause, binary bool) watch {
	w := watch{blocker, uint32(c) << 1}
	if binary {
		w.tagged |= 1
	}
	return w
}

func (w watch) clause() Clause { return Clause(w.tagged >> 1) }
func (w watch) isBinary() bool { return w.tagged&1 != 0 }

// span is one list's place in the slab.
type span struct{ start, size, capacity uint32 }

// watchLists keeps all lists in one slab without pointers, which halves the list
// headers and gives the garbage collector nothing to scan.
type watchLists struct {
	spans []span // by literal
	slab  []watch

	// Scratch space for propagation, each as long as the longest list can be.
	pending  []watch
	overflow []displaced
}

// displaced is a watch on its way to a list that was full.
type displaced struct {
	to Lit
	watch
}

// layOut places the lists by the capacities in spans, and leaves room for some to outgrow theirs.
func (w *watchLists) layOut(extra int) {
	const room = 1 << 12
	total := int64(0)
	for _, list := range w.spans {
		total += int64(list.capacity)
	}
	capacity := 2*total + int64(extra) + room
	if capacity > min(math.MaxUint32, math.MaxInt) {
		panic(abort{errTooLarge})
	}
	old := w.slab
	w.slab = raw.Make[watch](int(total), int(capacity))
	start, longest := uint32(0), uint32(0)
	for i := range w.spans {
		list := &w.spans[i]
		copy(w.slab[start:], old[list.start:list.start+list.size])
		list.start = start
		start += list.capacity
		longest = max(longest, list.capacity)
	}
	w.reserveScratch(longest)
}

func (w *watchLists) reserveScratch(capacity uint32) {
	if int(capacity) >= len(w.pending) {
		w.pending = make([]watch, 2*int(capacity)+1)
		// Growth can happen while overflow is being emptied.
		w.overflow = append(w.overflow, make([]displaced, len(w.pending)-len(w.overflow))...)
	}
}

func (w *watchLists) of(l Lit) []watch {
	list := w.spans[l]
	return w.slab[list.start : list.start+list.size]
}

func (w *watchLists) push(l Lit, entry watch) {
	list := &w.spans[l]
	if list.size == list.capacity {
		w.grow(list)
	}
	w.slab[list.start+list.size] = entry
	list.size++
}

// grow moves a full list to the slab's end.
func (w *watchLists) grow(list *span) {
	capacity := 2*list.capacity + 2
	if len(w.slab)+int(capacity) >= cap(w.slab) {
		w.layOut(int(capacity))
	}
	start := len(w.slab)
	w.slab = w.slab[:start+int(capacity)]
	copy(w.slab[start:], w.slab[list.start:list.start+list.size])
	list.start, list.capacity = uint32(start), capacity
	w.reserveScratch(capacity)
}

func (s *Search) attach(c Clause) {
	lits := s.Literals(c)
	s.watches.push(lits[0], newWatch(lits[1], c, len(lits) == 2))
	s.watches.push(lits[1], newWatch(lits[0], c, len(lits) == 2))
}
