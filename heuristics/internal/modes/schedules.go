package modes

import (
	"math"

	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/internal/catalog"
)

// Single names the schedule of a search that has no modes.
const Single = "single"

func init() {
	opening := catalog.Param{Name: "opening", Kind: catalog.Int, Default: "10000", Min: 0, Max: 1e9, Help: "conflicts in the focused mode at the start"}
	train := func(byDefault string) catalog.Param {
		return catalog.Param{Name: "train_idle", Kind: catalog.Bool, Default: byDefault, Help: "the other mode's branching heuristic learns too"}
	}
	catalog.Add(catalog.Entry{Slot: catalog.Modes, Name: Single, Summary: "one configuration throughout"})
	catalog.Add(catalog.Entry{
		Slot: catalog.Modes, Name: "alternate", Summary: "take turns between the scopes stable: and focused:, in growing stints",
		Paper: catalog.Oh + ", chapter 3",
		Params: []catalog.Param{
			opening,
			{Name: "first", Kind: catalog.Int, Default: "100", Min: 1, Max: 1e9, Help: "conflicts in the first stable stint"},
			{Name: "ratio", Kind: catalog.Float, Default: "2", Min: 0.01, Max: 100, Help: "length of a focused stint, in stable ones"},
			{Name: "growth", Kind: catalog.Int, Default: "10", Min: 0, Max: 1000, Help: "per cent that the stints gain in each cycle"},
			train("true"),
		},
		New: func(s *core.Search, v catalog.Values) core.Listener {
			return &alternate{stint: newStint(s, v), stable: int64(v.Number("first")), ratio: v.Number("ratio"), growth: int64(v.Number("growth"))}
		},
	})
	catalog.Add(catalog.Entry{
		Slot: catalog.Modes, Name: "once", Summary: "after the opening, one stint of the scope stable:, then focused: for good",
		Paper: `Liang, Oh, Ganesh, Czarnecki and Poupart, "MapleCOMSPS, MapleCOMSPS_LRB, MapleCOMSPS_CHB", 2016`,
		Params: []catalog.Param{
			opening,
			{Name: "ticks", Kind: catalog.Int, Default: "2e12", Min: 1, Max: 1e15, Help: "ticks of the run at which the stable stint ends; the default is about 2500 s"},
			train("false"),
		},
		New: func(s *core.Search, v catalog.Values) core.Listener {
			return &once{stint: newStint(s, v), ticks: int64(v.Number("ticks"))}
		},
	})
}

// stint is what the schedules share.
type stint struct {
	search     *core.Search
	opening    int64
	trainsIdle bool
	count      int   // stints begun
	end        int64 // conflicts
}

func newStint(s *core.Search, v catalog.Values) stint {
	return stint{search: s, opening: int64(v.Number("opening")), trainsIdle: v.Bool("train_idle")}
}

func (s *stint) TrainsIdle() bool { return s.trainsIdle }
func (s *stint) Over() bool       { return s.search.Conflicts() >= s.end }

type alternate struct {
	stint
	stable, growth int64
	ratio          float64
}

func (a *alternate) Begin(mode Mode) {
	a.end = a.search.Conflicts()
	switch a.count++; {
	case a.count == 1:
		a.end += a.opening
	case mode == Stable:
		a.end += a.stable
	default:
		a.end += int64(a.ratio * float64(a.stable))
		a.stable += a.stable * a.growth / 100
	}
}

type once struct {
	stint
	ticks int64
	mode  Mode
}

func (o *once) Begin(mode Mode) {
	o.mode, o.end = mode, math.MaxInt64
	if o.count++; o.count == 1 {
		o.end = o.opening
	}
}

func (o *once) Over() bool {
	return o.stint.Over() || o.mode == Stable && o.search.Stats().Ticks >= o.ticks
}
