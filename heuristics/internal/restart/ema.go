package restart

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/registry"
	"github.com/satlab/satlab/learn"
)

var (
	emaFast   = registry.Int{Name: "fast", Default: 33, Min: 1, Max: 1e6, Help: "window of the fast average, in conflicts"}
	emaSlow   = registry.Int{Name: "slow", Default: 100_000, Min: 1, Max: 1e9, Help: "window of the slow average"}
	emaMargin = registry.Float{Name: "margin", Default: 1.1, Min: 1, Max: 3, Tune: registry.Linear(1, 1.5), Help: "restart when the fast average is this many times the slow one"}
	emaGap    = registry.Int{Name: "gap", Default: 2, Min: 1, Max: 1e6, Help: "fewest conflicts between restarts"}
)

func init() {
	registry.Restart(registry.Info{
		Name: "ema", Summary: "when a fast moving average of LBD rises above a slow one",
		Paper:  `Biere and Fröhlich, "Evaluating CDCL Restart Schemes", 2015`,
		Params: []registry.Param{emaFast, emaSlow, emaMargin, emaGap},
	}, func(_ *core.Search, v registry.Values) *ema {
		return &ema{
			fast: average{step: 1 / float64(emaFast.In(v))}, slow: average{step: 1 / float64(emaSlow.In(v))},
			margin: emaMargin.In(v), gap: emaGap.In(v),
		}
	})
}

type ema struct {
	fast, slow average
	margin     float64
	gap, since int64
	due        bool
}

func (r *ema) Learnt(c *core.Conflict) {
	fast, slow := r.fast.add(float64(c.LBD)), r.slow.add(float64(c.LBD))
	r.since++
	r.due = r.since >= r.gap && fast >= r.margin*slow
}

func (r *ema) ShouldRestart() bool { return r.due }
func (r *ema) Restarted()          { r.due, r.since = false, 0 }

// average is a moving average without the bias of having started at 0.
type average struct{ step, biased, weight float64 }

func (a *average) add(x float64) float64 {
	a.biased, a.weight = learn.ERWA(a.biased, x, a.step), learn.ERWA(a.weight, 1, a.step)
	return a.biased / a.weight
}
