package phase

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/registry"
)

var fixedValue = registry.Bool{Name: "value", Help: "the value of every decision"}

func init() {
	registry.Phase(registry.Info{Name: "fixed", Summary: "always the same value", Params: []registry.Param{fixedValue}},
		func(_ *core.Search, v registry.Values) fixed { return fixed(fixedValue.In(v)) })
}

type fixed bool

func (p fixed) Phase(core.Var) bool { return bool(p) }
