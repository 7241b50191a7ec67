package reduce

import (
	"cmp"
	"math"
	"slices"

	"github.com/satlab/satlab/core"
)

// ranking sorts learnt clauses for a reduction, in buffers that it keeps.
type ranking struct {
	search  *core.Search
	ranked  []ranked
	victims []core.Clause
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
	slices.SortFunc(r.ranked, func(a, b ranked) int {
		if a.worth != b.worth {
			return cmp.Compare(a.worth, b.worth)
		}
		return cmp.Compare(a.clause, b.clause)
	})
	r.search.Charge(ticksPerSortedClause * len(r.ranked))
	return r.ranked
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
