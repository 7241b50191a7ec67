package reduce

import (
	"math"
	"slices"

	"github.com/satlab/satlab/core"
)

// ranking sorts learnt clauses for a reduction, in buffers that it keeps.
type ranking struct {
	search        *core.Search
	ranked, spare []ranked
	victims       []core.Clause
}

type ranked struct {
	worth  uint64
	clause core.Clause
}

// worthOf orders by a size or LBD, the smaller the better, and then by activity.
func worthOf(smallness int, activity float32) uint64 {
	return uint64(math.MaxUint32-uint32(smallness))<<32 | uint64(math.Float32bits(activity))
}

// worstFirst sorts the clauses that take part. Of two equals the older goes first.
func (r *ranking) worstFirst(worth func(core.Clause, *core.ClauseNote) (worth uint64, takesPart bool)) []ranked {
	const ticksPerSortedClause = 60
	r.ranked, r.victims = r.ranked[:0], r.victims[:0]
	for _, c := range r.search.Learnts() {
		if w, takesPart := worth(c, r.search.Note(c)); takesPart {
			r.ranked = append(r.ranked, ranked{w, c})
		}
	}
	r.sort()
	r.search.Charge(ticksPerSortedClause * len(r.ranked))
	return r.ranked
}

// sort is a radix sort, which is stable and has no comparison to mispredict. It passes over the bytes in which all are alike.
func (r *ranking) sort() {
	var differing uint64
	for _, entry := range r.ranked {
		differing |= entry.worth ^ r.ranked[0].worth
	}
	r.spare = slices.Grow(r.spare[:0], len(r.ranked))[:len(r.ranked)]
	for shift := 0; differing>>shift != 0; shift += 8 {
		if uint8(differing>>shift) == 0 {
			continue
		}
		var places [256]uint32
		for _, entry := range r.ranked {
			places[uint8(entry.worth>>shift)]++
		}
		var start uint32
		for digit, count := range places {
			places[digit], start = start, start+count
		}
		for _, entry := range r.ranked {
			place := &places[uint8(entry.worth>>shift)]
			r.spare[*place] = entry
			*place++
		}
		r.ranked, r.spare = r.spare, r.ranked
	}
}

// worseHalf returns the ranked clauses of the worse half that may go. A protected
// clause stays this once, and moves the cut by one.
func (r *ranking) worseHalf(mayGo func(core.Clause, *core.ClauseNote) bool) []core.Clause {
	cut := len(r.ranked) / 2
	for i, entry := range r.ranked {
		note := r.search.Note(entry.clause)
		if note.Protected {
			note.Protected = false
			cut++
		} else if i < cut && mayGo(entry.clause, note) {
			r.victims = append(r.victims, entry.clause)
		}
	}
	return r.victims
}

func (r *ranking) isBinary(c core.Clause) bool { return len(r.search.Literals(c)) == 2 }
