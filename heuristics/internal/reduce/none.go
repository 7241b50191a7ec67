package reduce

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/registry"
)

func init() {
	registry.Reduce(registry.Info{Name: "none", Summary: "keep every learnt clause"},
		func(*core.Search, registry.Values) none { return none{} })
}

type none struct{}

func (none) ShouldReduce() bool    { return false }
func (none) Reduce() []core.Clause { return nil }
