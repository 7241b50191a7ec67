package branch

import (
	"cmp"
	"math"
	"slices"

	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/registry"
)

func init() {
	registry.Branch(registry.Info{
		Name: "vmtf", Summary: "variable move-to-front: the variable that was in a conflict most recently",
		Paper: `Biere and Fröhlich, "Evaluating CDCL Variable Scoring Schemes", 2015`, Params: []registry.Param{bumpReasons},
	}, func(s *core.Search, v registry.Values) *vmtf {
		h := &vmtf{search: s, queue: make([]link, s.NumVars()), front: noVar, reasonSide: newReasonSide(s, v)}
		for v := range core.Var(s.NumVars()) {
			h.pushFront(v)
		}
		h.cursor = h.front
		return h
	})
}

const noVar core.Var = math.MaxUint32

type vmtf struct {
	search     *core.Search
	queue      []link
	front      core.Var
	cursor     core.Var // no variable in front of it can be decided
	stamps     int64
	moving     []stamped
	reasonSide *reasonSide
}

type link struct {
	older, newer core.Var
	stamp        int64
}

type stamped struct {
	stamp int64
	v     core.Var
}

func (h *vmtf) pushFront(v core.Var) {
	h.stamps++
	h.queue[v] = link{older: h.front, newer: noVar, stamp: h.stamps}
	if h.front != noVar {
		h.queue[h.front].newer = v
	}
	h.front = v
}

func (h *vmtf) unlink(v core.Var) {
	at := h.queue[v]
	if at.older != noVar {
		h.queue[at.older].newer = at.newer
	}
	if at.newer != noVar {
		h.queue[at.newer].older = at.older
	} else {
		h.front = at.older
	}
	if h.cursor == v {
		h.cursor = at.older
	}
}

// Learnt moves the conflict's variables to the front, and keeps their order among themselves.
func (h *vmtf) Learnt(c *core.Conflict) {
	h.moving = h.moving[:0]
	for _, l := range c.Involved {
		h.moving = append(h.moving, stamped{h.queue[l.Var()].stamp, l.Var()})
	}
	for _, v := range h.reasonSide.of(c) {
		h.moving = append(h.moving, stamped{h.queue[v].stamp, v})
	}
	slices.SortFunc(h.moving, func(a, b stamped) int { return cmp.Compare(a.stamp, b.stamp) })
	for _, m := range h.moving {
		h.unlink(m.v)
		h.pushFront(m.v)
	}
	h.search.Charge(30 * len(h.moving))
}

func (h *vmtf) Unassigned(lits []core.Lit) {
	for _, l := range lits {
		if h.cursor == noVar || h.queue[l.Var()].stamp > h.queue[h.cursor].stamp {
			h.cursor = l.Var()
		}
	}
}

func (h *vmtf) Pick() (core.Var, bool) {
	for h.cursor != noVar && !h.search.CanDecide(h.cursor) {
		h.cursor = h.queue[h.cursor].older
		h.search.Charge(3)
	}
	return h.cursor, h.cursor != noVar
}

// Score is the time of the variable's last move.
func (h *vmtf) Score(v core.Var) float64 { return float64(h.queue[v].stamp) }
