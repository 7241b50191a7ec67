package branch

import (
	"github.com/satlab/satlab/heuristics/registry"
	"github.com/satlab/satlab/learn"
)

// All of Liang's learners share one schedule.
var (
	stepAlpha     = registry.Float{Name: "alpha", Default: 0.4, Min: 0.001, Max: 1, Tune: registry.Log(0.02, 1), Help: "step size at the start"}
	stepDecrement = registry.Float{Name: "decrement", Default: 1e-6, Min: 0, Max: 0.001, Tune: registry.Log(1e-7, 1e-4), Help: "fall of the step size at each conflict"}
	stepFloor     = registry.Float{Name: "floor", Default: 0.06, Min: 0.001, Max: 1, Tune: registry.Log(0.005, 0.5), Help: "step size at which the fall ends"}
)

func withStepSize(more ...registry.Param) []registry.Param {
	return append([]registry.Param{stepAlpha, stepDecrement, stepFloor}, more...)
}

func stepSizeIn(v registry.Values) learn.StepSize {
	return learn.StepSize{Value: stepAlpha.In(v), Decrement: stepDecrement.In(v), Floor: stepFloor.In(v)}
}
