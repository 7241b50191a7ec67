package branch

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/internal/catalog"
	"github.com/satlab/satlab/heuristics/registry"
	"github.com/satlab/satlab/heuristics/varheap"
	"github.com/satlab/satlab/learn"
)

var (
	lrbReason    = registry.Bool{Name: "reason", Default: true, Help: "reason side extension: also reward the reasons of the learnt literals"}
	lrbRedundant = registry.Bool{Name: "redundant", Needs: "reason=true",
		Help: "count variables that minimisation found redundant as reason side, as the thesis does and its code does not"}
	lrbLocality = registry.Bool{Name: "locality", Default: true, Help: "locality extension: scores of unassigned variables decay"}
	lrbDecay    = registry.Float{Name: "decay", Default: 0.95, Min: 0.1, Max: 1, Tune: registry.NearOne(0.7, 0.999), Needs: "locality=true",
		Help: "factor on an unassigned variable's score at each conflict"}
)

func init() {
	registry.Branch(registry.Info{
		Name: "erwa", Summary: "LRB without its extensions", Paper: catalog.Liang + ", section 3.3", Params: withStepSize(),
	}, newERWA)
	registry.Branch(registry.Info{
		Name: "lrb", Summary: "learning rate: average share of conflicts that a variable takes part in while assigned",
		Paper: catalog.Liang + ", section 3.3", Params: withStepSize(lrbReason, lrbRedundant, lrbLocality, lrbDecay),
	}, func(s *core.Search, v registry.Values) *lrb {
		h := newERWA(s, v)
		h.reasonSide, h.countRedundant = lrbReason.In(v), lrbRedundant.In(v)
		if lrbLocality.In(v) {
			h.locality = lrbDecay.In(v)
		}
		return h
	})
}

// lrb plays a bandit whose arms are the variables and whose reward is the learning rate.
// The heap holds Q under locality's decay; an assigned variable's Q waits outside it.
type lrb struct {
	decaying
	search                     *core.Search
	alpha                      learn.StepSize
	locality                   float64
	reasonSide, countRedundant bool

	conflicts uint32 // wraps around; only differences matter
	intervals []interval
	counted   varSet
}

// interval is one stretch of time in which a variable is assigned.
type interval struct {
	q       float64
	start   uint32
	rewards uint32 // conflicts that it participated in, plus those that it reasoned in
}

func newERWA(s *core.Search, v registry.Values) *lrb {
	return &lrb{
		decaying: decaying{varheap.New(s), 1}, search: s, alpha: stepSizeIn(v), locality: 1,
		intervals: make([]interval, s.NumVars()), counted: newVarSet(s),
	}
}

func (h *lrb) Assigned(lits []core.Lit, _ bool) {
	perUnit := 1 / h.unit
	for _, l := range lits {
		h.intervals[l.Var()] = interval{q: h.Heap.Score(l.Var()) * perUnit, start: h.conflicts}
	}
}

func (h *lrb) Learnt(c *core.Conflict) {
	h.conflicts++
	h.alpha.Fall()
	h.decay(h.locality)
	for _, l := range c.Involved {
		h.intervals[l.Var()].rewards++
	}
	if !h.reasonSide {
		return
	}
	h.counted.addAll(c.Learnt)
	if !h.countRedundant {
		for _, v := range c.Redundant {
			h.counted.add(v)
		}
	}
	for _, v := range h.counted.addReasons(h.search, c.Learnt) {
		h.intervals[v].rewards++
	}
	h.counted.clear()
}

func (h *lrb) Unassigned(lits []core.Lit) {
	h.search.Charge(3 * len(lits))
	observed := h.search.WantsExamples()
	for _, l := range lits {
		ended := &h.intervals[l.Var()]
		if length := h.conflicts - ended.start; length > 0 {
			rate := float64(ended.rewards) / float64(length)
			if observed {
				h.search.Report(core.Example{Learner: "lrb", Var: l.Var(), HasVar: true, Prediction: ended.q, Target: rate})
			}
			h.Set(l.Var(), learn.ERWA(ended.q, rate, h.alpha.Value)*h.unit)
		} else {
			h.Set(l.Var(), h.Heap.Score(l.Var()))
		}
	}
}

// Score is Q, in the heap's unit.
func (h *lrb) Score(v core.Var) float64 {
	if h.search.IsAssigned(v) {
		return h.intervals[v].q * h.unit
	}
	return h.Heap.Score(v)
}
